import { routePath, URLPath } from "@starlace/datastructures";
import type { App, ConnectionScope } from "@starlace/types";
import { advise } from "@starlace/types";
import { advice } from "../mistakes/advice.ts";
import { checkPath } from "../mistakes/refusals.ts";
import { tokenize } from "../paths/compile-path.ts";
import { BUILT_IN } from "../paths/converters.ts";
import { type Params, Pattern } from "../paths/pattern.ts";
import { type BaseRoute, Match, type MatchResult, NO_MATCH } from "./base-route.ts";
import type { Captured, Declared, DeclaredOptions, Distinct, Mountable } from "./declared.ts";
import { MATCH, SHAPE, type Shape } from "./indexed-route.ts";
import { type MountOptions, ParentRoute } from "./parent-route.ts";

/** The name of what follows the prefix. No template can spell it. */
const REST = "*";

/**
 * Hands every path below a prefix to an app, or to a list of routes.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 * import { Mount, Route } from "@starlace/routing";
 *
 * // Serves /api/tasks, whose name for urlFor is "api:tasks".
 * export const api = new Mount("/api", [new Route("/tasks", () => new JSONResponse([]), { name: "tasks" })], { name: "api" });
 * ```
 */
export class Mount<
  Prefix extends string = string,
  Inside = unknown,
  Name extends string | undefined = string | undefined,
  Listed extends boolean = boolean,
> extends ParentRoute {
  declare readonly "~declared"?: Declared<{ prefix: Prefix; inside: Inside; name: Name; listed: Listed }>;
  declare readonly "~distinct"?: Distinct<Prefix>;
  /** Without a trailing slash. */
  readonly path: string;
  readonly #withRest: Pattern;

  constructor(path: Prefix, app: Mountable & Captured<Inside>, options?: MountOptions & DeclaredOptions<Name, Listed>);
  constructor(path: string, app: App | readonly BaseRoute[], options: MountOptions = {}) {
    if (path !== "") checkPath(path);
    const prefix = path.replace(/\/+$/, "");
    super(new Pattern(prefix, tokenize(prefix)), app, options);
    this.path = prefix;
    this.#withRest = new Pattern(prefix, [...tokenize(`${prefix}/`), { name: REST, converter: BUILT_IN.path }]);
    /* @__PURE__ */ advise(() => {
      advice?.warnOfSyntax(path);
      if (new.target === Mount) advice?.warnOfRouteOptions(`The mount "${path}"`, options, "redirectSlashes");
    });
  }

  matches(scope: ConnectionScope): MatchResult {
    return this.#result(scope, this.#withRest.match(routePath(scope), scope.pathParams));
  }

  #result(scope: ConnectionScope, matched: Record<string, unknown> | undefined): MatchResult {
    if (!matched) return NO_MATCH;
    const { [REST]: rest, ...pathParams } = matched;
    return this.#enter(scope, pathParams, (rest as string).length + 1);
  }

  #enter(scope: ConnectionScope, pathParams: Record<string, unknown>, restLength: number): MatchResult {
    const rootPath = scope.path.slice(0, -restLength);
    return [Match.FULL, { pathParams, rootPath, routeTemplate: (scope.routeTemplate ?? "") + this.path }];
  }

  protected locate(inner: URLPath, params: Params): URLPath {
    return new URLPath(this.pattern.format(params) + inner.path, inner);
  }

  [SHAPE](): Shape | undefined {
    if (this.matches !== Mount.prototype.matches) return undefined;
    return { of: "path", tokens: this.#withRest.tokens };
  }

  override [MATCH](scope: ConnectionScope, path: string): MatchResult {
    if (this.pattern.parameters.length > 0) return this.#result(scope, this.#withRest.matchIndexed(path, scope));
    return this.#enter(scope, scope.pathParams ? { ...scope.pathParams } : {}, path.length - this.path.length);
  }
}
