import { routePath, type URLPath } from "@starlace/datastructures";
import { CATCHES_ERRORS, compose, limits } from "@starlace/dispatch";
import {
  type App,
  type AppFunction,
  type Awaitable,
  advise,
  andThen,
  type ConnectionScope,
  type LifespanScope,
  type Limits,
  type Middleware,
  type Receive,
  type Scope,
  type Send,
} from "@starlace/types";
import { load } from "../load.ts";
import { NameIndex, noteRouteAdded } from "../lookup/name-index.ts";
import { ask, type Candidate, RouteIndex } from "../lookup/route-index.ts";
import { advice } from "../mistakes/advice.ts";
import { checkRoutes, refuseSlips } from "../mistakes/refusals.ts";
import type { Params } from "../paths/pattern.ts";
import { type BaseRoute, enter, type Found, Match, notFound, refuseMethod } from "../routes/base-route.ts";
import { finishPath, NAMES, OWN_URL_PATH_FOR, REVERSE } from "../routes/indexed-route.ts";
import { type Hooks, hooksOf, type LifespanOptions, mounted, serveLifespan } from "./lifespan.ts";
import { withOtherSlash } from "./other-slash.ts";

export interface BaseRouterOptions<Owner> extends LifespanOptions<Owner>, Limits {
  routes?: readonly BaseRoute[];
  /** Outermost first. */
  middleware?: readonly Middleware[];
  /** Redirects to the path with or without its trailing slash, when only that has a route. Default: `true`. */
  redirectSlashes?: boolean;
  /** Serves what no route matches. Default: a 404. */
  default?: App;
}

function isApp(value: unknown): value is App {
  return typeof value === "function" || typeof Object(value).handle === "function";
}

/** A router that knows no kind of route, so that a `Mount` can hold one and a `Router` can build a `Mount`. */
export class BaseRouter {
  static {
    Object.assign(BaseRouter.prototype.handle, { [CATCHES_ERRORS]: true });
  }

  readonly redirectSlashes: boolean;
  readonly #routes: BaseRoute[];
  readonly #middleware: Middleware[];
  readonly #default: App | undefined;
  readonly #serveDefault: AppFunction;
  readonly #hooks: Hooks;
  readonly #limit: Middleware;
  readonly #hidden = advice && new advice.HiddenRoutes();
  /** How many of the middleware are in the stack. */
  #stacked: number;
  #stack: AppFunction;
  #app: AppFunction;
  #index: RouteIndex | undefined;
  #names: NameIndex | undefined;

  constructor(options: BaseRouterOptions<BaseRouter>) {
    const { routes = [], middleware = [], redirectSlashes = true } = options;
    checkRoutes(routes);
    refuseSlips(options);
    this.#routes = [...routes];
    for (const route of this.#routes) this.#hidden?.check(route);
    this.#default = options.default;
    this.#serveDefault = options.default ? mounted(options.default) : notFound;
    this.redirectSlashes = redirectSlashes;
    this.#hooks = hooksOf(options, this);
    this.#limit = limits(options);
    this.#stack = compose(middleware, this.#route);
    this.#middleware = [...middleware];
    this.#stacked = middleware.length;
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
  addMiddleware(middleware: Middleware): this;
  addMiddleware(middleware: Middleware, extra?: unknown): this {
    this.#stack = compose([middleware], this.#stack);
    this.#app = this.#limit(this.#stack);
    this.#middleware.unshift(middleware);
    this.#stacked++;
    /* @__PURE__ */ advise(() => {
      advice?.warnOfExtraMiddleware(extra);
    });
    return this;
  }

  /** The first route that fully matches a connection, and what it would add to the scope. Nothing is served. */
  match(scope: ConnectionScope): Found | undefined {
    const path = routePath(scope);
    for (const candidate of this.#candidates(scope, path)) {
      const result = ask(candidate, scope, path);
      if (result[0] === Match.FULL) return [candidate.route, result[1]];
    }
  }

  protected add(route: BaseRoute): this {
    checkRoutes([route]);
    this.#routes.push(route);
    this.#hidden?.check(route);
    noteRouteAdded();
    return this;
  }

  #candidates(scope: ConnectionScope, path: string): readonly Candidate[] {
    if (this.#index?.size !== this.#routes.length) this.#index = this.#buildIndex();
    return this.#index.candidates(scope, path);
  }

  #buildIndex(): RouteIndex {
    /* @__PURE__ */ advise(() => {
      if (this.#stacked !== this.#middleware.length) advice?.warnOfPushedMiddleware();
    });
    return new RouteIndex(this.#routes);
  }

  /** Every route that matches, fully or partly. */
  #matchAll(scope: ConnectionScope): Found[] {
    const path = routePath(scope);
    return this.#candidates(scope, path).flatMap((candidate) => {
      const [fit, childScope] = ask(candidate, scope, path);
      return fit === Match.NONE ? [] : [[candidate.route, childScope] as const];
    });
  }

  /** The app inside the middleware. */
  readonly #route: AppFunction = (scope, receive, send) => {
    if (scope.type === "lifespan") return this.#lifespan(scope, receive, send);
    const found = this.match(scope);
    if (!found) return this.#refuse(scope, receive, send);
    enter(scope, found[0], found[1]);
    return found[0].dispatch(scope, receive, send);
  };

  /** Answers what no route fully matches: with a 405, else a redirect, else the default app or a 404. */
  #refuse(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    const partial = this.#matchAll(scope);
    if (partial.length > 0) return refuseMethod(partial, scope, receive, send);
    const other = this.redirectSlashes && scope.type === "http" ? withOtherSlash(scope) : undefined;
    if (other && this.#matchAll(other).length > 0) {
      return andThen(load(), ({ redirectTo }) => redirectTo(other).handle(scope, receive, send));
    }
    return this.#serveDefault(scope, receive, send);
  }

  #lifespan(scope: LifespanScope, receive: Receive, send: Send): Promise<void> {
    const inside = () => [...this.#routes.map((route) => (route as { app?: unknown }).app), this.#default];
    return serveLifespan(scope, receive, send, () => inside().filter(isApp), this.#hooks);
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

  get [OWN_URL_PATH_FOR](): boolean {
    return this.urlPathFor !== BaseRouter.prototype.urlPathFor;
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
