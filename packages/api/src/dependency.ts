import type { HTTPConnection, Request } from "@starlace/requests";
import type { Response } from "@starlace/responses";
import { type Awaitable, annotate, annotationsOf, kindOf } from "@starlace/types";
import {
  type Definition,
  type Dependency,
  type DependencyOptions,
  type InputArgs,
  type NeedsOf,
  type OnlyKnown,
  readInputs,
} from "./inputs.ts";

/** A value, or a generator that yields it once and is resumed with the response. */
export type Provided<Value> =
  AsyncGenerator<Value, unknown, Response> | Generator<Value, unknown, Response> | Awaitable<Value>;

/**
 * A value that endpoints and other dependencies ask for in `use`. The handler runs once a request. A generator yields
 * the value, and its code after `yield` cleans up: it is resumed with the response, or with the endpoint's error.
 *
 * @example
 * ```ts
 * import { dependency, endpoint } from "@starlace/api";
 * import { z } from "zod";
 *
 * const page = dependency({ query: z.object({ page: z.int().default(1) }) }, (_request, { query }) => query.page);
 * const stopwatch = dependency(function* (request) {
 *   const started = performance.now();
 *   try {
 *     yield started;
 *   } finally {
 *     console.log(request.url.path, performance.now() - started);
 *   }
 * });
 *
 * export const list = endpoint({ use: { page, stopwatch } }, (_request, { page }) => ({ page }));
 * ```
 */
export function dependency<Value, R extends HTTPConnection<unknown> = Request>(
  handler: (request: R) => Provided<Value>,
): Dependency<Value, never>;
export function dependency<Options extends DependencyOptions, Value, R extends HTTPConnection<unknown> = Request>(
  options: Options & NoInfer<OnlyKnown<Options, DependencyOptions>>,
  handler: (request: R, args: InputArgs<Options>) => Provided<Value>,
): Dependency<Value, NeedsOf<Options>>;
export function dependency(first: DependencyOptions | Definition["resolve"], second?: unknown): Dependency {
  const [options, handler] = typeof first === "function" && second === undefined ? [{}, first] : [first, second];
  if (typeof options === "function" || typeof handler !== "function") {
    throw new TypeError(
      `Write dependency(handler) or dependency(options, handler), but got ${kindOf(first)} and then ${kindOf(second)}.`,
    );
  }
  const { inputs, annotations } = readInputs("dependency", options);
  const own = annotationsOf(handler);
  const isGuard = own.some(({ requires }) => requires);
  const made: Dependency = { "~dependency": { ...inputs, resolve: handler as Definition["resolve"], isGuard } };
  for (const annotation of [...annotations, ...own].reverse()) annotate(made, annotation);
  return made;
}
