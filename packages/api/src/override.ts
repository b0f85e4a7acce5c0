import type { HTTPConnection, Request } from "@starlace/requests";
import { type ConnectionScope, kindOf, type Middleware } from "@starlace/types";
import type { Provided } from "./dependency.ts";
import { type Definition, type Dependency, isDependency } from "./inputs.ts";
import type { LiteralsUntil } from "./literals.ts";

const OVERRIDES = Symbol.for("starlace.overrides");

export type Overrides = ReadonlyMap<Dependency, Definition>;
type WithOverrides = ConnectionScope & { [OVERRIDES]?: Overrides };

export function overridesOf(scope: WithOverrides): Overrides | undefined {
  return scope[OVERRIDES];
}

/**
 * A middleware inside which a dependency is replaced, at any depth, by a handler or by another dependency. What the
 * original reads and uses is left out with it.
 *
 * @example
 * ```ts
 * import { dependency, override } from "@starlace/api";
 *
 * const now = dependency(() => new Date());
 * export const middleware = [override(now, () => new Date("2030-01-01"))];
 * ```
 */
export function override<Value, R extends HTTPConnection<unknown> = Request>(
  original: Dependency<Value>,
  replacement: Dependency<NoInfer<Value>> | ((request: R) => Provided<NoInfer<Value>> | LiteralsUntil<Value>),
): Middleware {
  if (!isDependency(original)) {
    throw new TypeError(`override takes the dependency to replace first, but got ${kindOf(original)}.`);
  }
  if (typeof replacement !== "function" && !isDependency(replacement)) {
    throw new TypeError(
      `override takes a function or a dependency second, but got ${kindOf(replacement)}. Write () => value.`,
    );
  }
  const definition = isDependency(replacement) ? replacement["~dependency"] : { resolve: replacement };
  return (app) => (scope, receive, send) => {
    if (scope.type !== "lifespan") {
      (scope as WithOverrides)[OVERRIDES] = new Map(overridesOf(scope)).set(original, definition);
    }
    return app(scope, receive, send);
  };
}
