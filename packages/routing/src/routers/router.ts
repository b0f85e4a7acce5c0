import { type App, advise, DEFAULT_LIMITS, warnOfOptions } from "@starlace/types";
import { advice } from "../mistakes/advice.ts";
import type { PathParams } from "../paths/path-params.ts";
import type { BaseRoute, BaseRouteOptions } from "../routes/base-route.ts";
import type { Declared, DeclaredEndpoint, ParamsOr } from "../routes/declared.ts";
import { Host } from "../routes/host.ts";
import { Mount } from "../routes/mount.ts";
import type { MountOptions } from "../routes/parent-route.ts";
import { Route, type RouteEndpoint, type RouteOptions } from "../routes/route.ts";
import { type DeclaredSocketEndpoint, WebSocketRoute, type WebSocketRouteEndpoint } from "../routes/websocket-route.ts";
import { BaseRouter, type BaseRouterOptions } from "./base-router.ts";

type AnyPath = string | RegExp;

export interface RouterOptions<Owner = Router, Routes extends readonly BaseRoute[] = readonly BaseRoute[]>
  extends BaseRouterOptions<Owner> {
  routes?: Routes;
}

/** Adds a route for one method. */
type Verb<Self> = <Path extends AnyPath, P extends PathParams<Path> = PathParams<Path>>(
  path: Path,
  endpoint: DeclaredEndpoint<ParamsOr<P, PathParams<Path>>>,
  options?: BaseRouteOptions,
) => Self;

/**
 * Serves each connection with the first route that matches it.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 * import { Route, Router } from "@starlace/routing";
 *
 * export const router = new Router([new Route("/", () => new JSONResponse({ hello: "world" }))]);
 * router.post("/echo", async (request) => new JSONResponse(await request.json()));
 * ```
 */
export class Router<const Routes extends readonly BaseRoute[] = readonly BaseRoute[]> extends BaseRouter {
  declare readonly "~declared"?: Declared<{ routes: Routes }>;

  /** The options that this very class knows. A subclass that lists none of its own may be given any. */
  declare protected static optionNames: readonly string[];

  static {
    /* @__PURE__ */ advise(() => {
      const own = ["routes", "middleware", "lifespan", "onStartup", "onShutdown", "redirectSlashes", "default"];
      Router.optionNames = [...own, ...Object.keys(DEFAULT_LIMITS)];
      advice?.explainForeignMethods(Router.prototype);
    });
  }

  /** Takes options, or the routes and then any options. */
  constructor(options?: RouterOptions<Router, Routes>);
  constructor(routes: Routes, options?: Omit<RouterOptions, "routes">);
  constructor(first: RouterOptions | readonly BaseRoute[] = {}, second: RouterOptions = {}) {
    const options = Array.isArray(first) ? { ...second, routes: first } : first;
    super(options as BaseRouterOptions<BaseRouter>);
    /* @__PURE__ */ advise(() => {
      if (Object.hasOwn(new.target, "optionNames")) warnOfOptions(new.target.name, options, new.target.optionNames);
    });
  }

  addRoute(route: BaseRoute): this;
  addRoute<Path extends AnyPath, P extends PathParams<Path> = PathParams<Path>>(
    path: Path,
    endpoint: DeclaredEndpoint<ParamsOr<P, PathParams<Path>>>,
    options?: RouteOptions,
  ): this;
  addRoute(first: BaseRoute | string | RegExp, endpoint?: RouteEndpoint<never>, options?: RouteOptions): this {
    const isPath = typeof first === "string" || first instanceof RegExp;
    return this.add(isPath ? new Route(first, endpoint as RouteEndpoint, options) : first);
  }

  addWebSocketRoute<Path extends AnyPath, P extends PathParams<Path> = PathParams<Path>>(
    path: Path,
    endpoint: DeclaredSocketEndpoint<ParamsOr<P, PathParams<Path>>>,
    options?: BaseRouteOptions,
  ): this;
  addWebSocketRoute(path: AnyPath, endpoint: WebSocketRouteEndpoint<never>, options?: BaseRouteOptions): this {
    return this.add(new WebSocketRoute(path, endpoint as WebSocketRouteEndpoint, options));
  }

  mount(path: string, app: App | readonly BaseRoute[], options?: MountOptions): this {
    return this.add(new Mount(path, app, options));
  }

  host(host: string, app: App | readonly BaseRoute[], options?: MountOptions): this {
    return this.add(new Host(host, app, options));
  }

  readonly get: Verb<this> = this.#verb("GET");
  readonly head: Verb<this> = this.#verb("HEAD");
  readonly post: Verb<this> = this.#verb("POST");
  readonly put: Verb<this> = this.#verb("PUT");
  readonly patch: Verb<this> = this.#verb("PATCH");
  readonly delete: Verb<this> = this.#verb("DELETE");
  readonly options: Verb<this> = this.#verb("OPTIONS");

  #verb(method: string): Verb<this> {
    return (path: AnyPath, endpoint: RouteEndpoint<never>, options?: RouteOptions) => {
      /* @__PURE__ */ advise(() => {
        advice?.warnOfVerbOptions(method, path, options);
      });
      const given = typeof options === "object" && !Array.isArray(options) && options;
      return this.add(new Route(path, endpoint as RouteEndpoint, { ...given, methods: [method] }));
    };
  }
}
