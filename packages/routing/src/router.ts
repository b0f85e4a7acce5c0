import type { URLPath } from "@starlace/datastructures";
import { compose, limits } from "@starlace/middleware";
import {
  type App,
  type AppFunction,
  type Awaitable,
  type ConnectionScope,
  kindOf,
  type LifespanScope,
  type Limits,
  type Middleware,
  type Receive,
  type Scope,
  type Send,
  toAppFunction,
} from "@starlace/types";
import { type BaseRoute, type BaseRouteOptions, enter, Match, methodNotAllowed, notFound } from "./base-route.ts";
import { Host } from "./host.ts";
import { finishPath, NAMES, REVERSE } from "./indexed-route.ts";
import { addMountedState, generatorStage, type Lifespan, type Stage, serveLifespan } from "./lifespan.ts";
import { Mount } from "./mount.ts";
import { NameIndex, noteRouteAdded } from "./name-index.ts";
import type { MountOptions } from "./parent-route.ts";
import type { PathParams } from "./path-params.ts";
import type { Params } from "./pattern.ts";
import { Route, type RouteEndpoint, type RouteOptions } from "./route.ts";
import { RouteIndex } from "./route-index.ts";
import { redirectTo, withOtherSlash } from "./slash-redirect.ts";
import { WebSocketRoute, type WebSocketRouteEndpoint } from "./websocket-route.ts";

type Hook = () => unknown;
type AnyPath = string | RegExp;

export interface RouterOptions<Owner = Router> extends Limits {
  routes?: readonly BaseRoute[];
  /** Outermost first. */
  middleware?: readonly Middleware[];
  /** Redirects to the path with or without its trailing slash, when only that has a route. Default: `true`. */
  redirectSlashes?: boolean;
  /** Serves what no route matches. Default: a 404. */
  default?: App;
  lifespan?: Lifespan<Owner>;
  /** Run in order, after `lifespan` has yielded. */
  onStartup?: Hook | readonly Hook[];
  /** Run in order, before `lifespan` resumes. */
  onShutdown?: Hook | readonly Hook[];
}

/** Adds a route for one method. */
interface Verb<Self> {
  <Path extends AnyPath>(path: Path, endpoint: RouteEndpoint<PathParams<Path>>, options?: BaseRouteOptions): Self;
  <Path extends AnyPath, P extends PathParams<Path>>(
    path: Path,
    endpoint: RouteEndpoint<P>,
    options?: BaseRouteOptions,
  ): Self;
}

/** Serves each connection with the first route that matches it. */
export class Router {
  readonly #routes: BaseRoute[] = [];
  readonly #middleware: Middleware[];
  readonly #redirectSlashes: boolean;
  readonly #default: App | undefined;
  readonly #stages: Stage[];
  readonly #limit: Middleware;
  #stack: AppFunction;
  #app: AppFunction;
  #index: RouteIndex | undefined;
  #names: NameIndex | undefined;

  /** Takes options, or the routes and then any options. */
  constructor(options?: RouterOptions);
  constructor(routes: readonly BaseRoute[], options?: Omit<RouterOptions, "routes">);
  constructor(first: RouterOptions | readonly BaseRoute[] = {}, second: RouterOptions = {}) {
    const options: RouterOptions = Array.isArray(first) ? { ...second, routes: first } : (first as RouterOptions);
    const { routes = [], middleware = [], lifespan, onStartup = [], onShutdown = [] } = options;
    for (const route of routes) this.#add(route);
    if (options.default) toAppFunction(options.default);
    this.#default = options.default;
    this.#redirectSlashes = options.redirectSlashes ?? true;
    this.#stages = [
      ...(lifespan ? [generatorStage(lifespan, this)] : []),
      ...[onStartup].flat().map((hook) => async () => void (await hook())),
      ...[onShutdown]
        .flat()
        .toReversed()
        .map((hook) => async () => hook),
    ];
    this.#middleware = [...middleware];
    this.#limit = limits(options);
    this.#stack = compose(middleware, (scope, receive, send) =>
      scope.type === "lifespan" ? this.#lifespan(scope, receive, send) : this.#route(scope, receive, send),
    );
    this.#app = this.#limit(this.#stack);
  }

  /** In declaration order. */
  get routes(): readonly BaseRoute[] {
    return this.#routes;
  }

  /** Outermost first. */
  get middleware(): readonly Middleware[] {
    return this.#middleware;
  }

  handle(scope: Scope, receive: Receive, send: Send): Awaitable<void> {
    if (scope.type === "lifespan") return this.#reportFailure(scope, receive, send);
    scope.mounting = { router: this, rootPath: scope.rootPath ?? "", parent: scope.mounting };
    return this.#app(scope, receive, send);
  }

  /** A named route's path. Throws `NoMatchFound` unless a route has that name and exactly these parameters. */
  urlPathFor(name: string, params: Params = {}): URLPath {
    return finishPath(this[REVERSE](name, params), name, params);
  }

  /** Adds a middleware outside all that are there. */
  addMiddleware(middleware: Middleware): this {
    this.#stack = compose([middleware], this.#stack);
    this.#app = this.#limit(this.#stack);
    this.#middleware.unshift(middleware);
    return this;
  }

  addRoute(route: BaseRoute): this;
  addRoute<Path extends AnyPath>(path: Path, endpoint: RouteEndpoint<PathParams<Path>>, options?: RouteOptions): this;
  addRoute<Path extends AnyPath, P extends PathParams<Path>>(
    path: Path,
    endpoint: RouteEndpoint<P>,
    options?: RouteOptions,
  ): this;
  addRoute(first: BaseRoute | string | RegExp, endpoint?: RouteEndpoint<never>, options?: RouteOptions): this {
    const isPath = typeof first === "string" || first instanceof RegExp;
    return this.#add(isPath ? new Route(first, endpoint as RouteEndpoint, options) : first);
  }

  addWebSocketRoute<Path extends AnyPath>(
    path: Path,
    endpoint: WebSocketRouteEndpoint<PathParams<Path>>,
    options?: BaseRouteOptions,
  ): this;
  addWebSocketRoute<Path extends AnyPath, P extends PathParams<Path>>(
    path: Path,
    endpoint: WebSocketRouteEndpoint<P>,
    options?: BaseRouteOptions,
  ): this;
  addWebSocketRoute(path: AnyPath, endpoint: WebSocketRouteEndpoint<never>, options?: BaseRouteOptions): this {
    return this.#add(new WebSocketRoute(path, endpoint as WebSocketRouteEndpoint, options));
  }

  mount(path: string, app: App | readonly BaseRoute[], options?: MountOptions): this {
    return this.#add(new Mount(path, app, options));
  }

  host(host: string, app: App | readonly BaseRoute[], options?: MountOptions): this {
    return this.#add(new Host(host, app, options));
  }

  readonly get: Verb<this> = this.#verb("GET");
  readonly head: Verb<this> = this.#verb("HEAD");
  readonly post: Verb<this> = this.#verb("POST");
  readonly put: Verb<this> = this.#verb("PUT");
  readonly patch: Verb<this> = this.#verb("PATCH");
  readonly delete: Verb<this> = this.#verb("DELETE");
  readonly options: Verb<this> = this.#verb("OPTIONS");

  #verb(method: string): Verb<this> {
    return (path: AnyPath, endpoint: RouteEndpoint<never>, options?: BaseRouteOptions) =>
      this.#add(new Route(path, endpoint as RouteEndpoint, { ...options, methods: [method] }));
  }

  #add(route: BaseRoute): this {
    if (typeof route?.matches !== "function" || typeof route.dispatch !== "function") {
      throw new TypeError(
        `A route has the methods matches and dispatch, but got ${kindOf(route)}. To add an app, use Mount.`,
      );
    }
    this.#routes.push(route);
    noteRouteAdded();
    return this;
  }

  #route(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    if (this.#index?.size !== this.#routes.length) this.#index = new RouteIndex(this.#routes);
    const candidates = this.#index.candidates(scope);
    let sawPartial = false;
    for (const { route } of candidates) {
      const result = route.matches(scope);
      sawPartial ||= result[0] === Match.PARTIAL;
      if (result[0] !== Match.FULL) continue;
      enter(scope, route, result[1]);
      return route.dispatch(scope, receive, send);
    }
    return sawPartial ? this.#wrongMethod(scope, receive, send) : this.#unmatched(scope, receive, send);
  }

  #wrongMethod(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    const partial = this.#matching(scope);
    const first = partial[0] as BaseRoute;
    enter(scope, first, first.matches(scope)[1]);
    // A route that lists no methods has a refusal of its own.
    if (!first.methods) return first.dispatch(scope, receive, send);
    throw methodNotAllowed(partial.flatMap((route) => route.methods ?? []));
  }

  #unmatched(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    const other = this.#redirectSlashes && scope.type === "http" ? withOtherSlash(scope) : undefined;
    if (other && this.#matching(other).length > 0) return redirectTo(other).handle(scope, receive, send);
    if (!this.#default) return notFound(scope, receive, send);
    addMountedState(scope, this.#default);
    return toAppFunction(this.#default)(scope, receive, send);
  }

  #matching(scope: ConnectionScope): BaseRoute[] {
    const routes = this.#index?.candidates(scope).map(({ route }) => route) ?? [];
    return routes.filter((route) => route.matches(scope)[0] !== Match.NONE);
  }

  #lifespan(scope: LifespanScope, receive: Receive, send: Send): Promise<void> {
    const apps = [...this.#routes.map((route) => (route as { app?: App }).app), this.#default];
    return serveLifespan(
      scope,
      receive,
      send,
      this.#stages,
      apps.filter((app) => app !== undefined),
    );
  }

  /** To a host, an app that throws before it receives has no lifespan. A middleware's fault must not pass for that. */
  async #reportFailure(scope: LifespanScope, receive: Receive, send: Send): Promise<void> {
    let received = false;
    const noteReceive: Receive = () => {
      received = true;
      return receive();
    };
    try {
      await this.#app(scope, noteReceive, send);
    } catch (cause) {
      if (received) throw cause;
      await receive();
      const message = `A middleware failed on the lifespan scope; pass on scopes whose type it does not handle. ${cause}`;
      await send({ type: "lifespan.startup.failed", message, error: new Error(message, { cause }) });
    }
  }

  [NAMES](): readonly string[] | undefined {
    return this.#nameIndex().names;
  }

  [REVERSE](name: string, params: Params): URLPath | undefined {
    return this.#nameIndex().reverse(name, params);
  }

  #nameIndex(): NameIndex {
    if (!this.#names?.isCurrent) this.#names = new NameIndex(this.#routes);
    return this.#names;
  }
}

/** A list of routes as a router, and an app as it is. */
export function toApp(target: App | readonly BaseRoute[], { redirectSlashes }: MountOptions): App {
  return Array.isArray(target) ? new Router(target, { redirectSlashes }) : (target as App);
}
