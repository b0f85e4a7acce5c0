import { routePath, URLPath } from "@starlace/datastructures";
import type { App, ConnectionScope } from "@starlace/types";
import { type BaseRoute, checkPath, Match, type MatchResult, NO_MATCH } from "./base-route.ts";
import { tokenize } from "./compile-path.ts";
import { BUILT_IN } from "./converters.ts";
import { SHAPE, type Shape } from "./indexed-route.ts";
import { type MountOptions, ParentRoute } from "./parent-route.ts";
import { type Params, Pattern } from "./pattern.ts";
import { toApp } from "./router.ts";

/** The name of what follows the prefix. No template can spell it. */
const REST = "*";

/** Hands every path below a prefix to an app, or to a list of routes. */
export class Mount extends ParentRoute {
  /** Without a trailing slash. */
  readonly path: string;
  readonly #withRest: Pattern;

  constructor(path: string, app: App | readonly BaseRoute[], options: MountOptions = {}) {
    if (path !== "") checkPath(path);
    const prefix = path.replace(/\/+$/, "");
    super(new Pattern(prefix, tokenize(prefix)), toApp(app, options), options);
    this.path = prefix;
    this.#withRest = new Pattern(prefix, [...tokenize(`${prefix}/`), { name: REST, converter: BUILT_IN.path }]);
  }

  matches(scope: ConnectionScope): MatchResult {
    const matched = this.#withRest.match(routePath(scope), scope.pathParams);
    if (!matched) return NO_MATCH;
    const { [REST]: rest, ...pathParams } = matched;
    const rootPath = scope.path.slice(0, -(rest as string).length - 1);
    return [Match.FULL, { pathParams, rootPath, routeTemplate: (scope.routeTemplate ?? "") + this.path }];
  }

  protected locate(inner: URLPath, params: Params): URLPath {
    return new URLPath(this.pattern.format(params) + inner.path, inner);
  }

  [SHAPE](): Shape | undefined {
    return this.matches === Mount.prototype.matches ? { of: "path", pattern: this.#withRest } : undefined;
  }
}
