import { URLPath } from "@starlace/datastructures";
import {
  type App,
  type AppFunction,
  type Awaitable,
  advise,
  type ConnectionScope,
  kindOf,
  type Receive,
  type Scope,
  type Send,
} from "@starlace/types";
import { tokenize } from "../paths/compile-path.ts";
import { type Params, Pattern } from "../paths/pattern.ts";
import { BaseRouter } from "../routers/base-router.ts";
import { mounted, serveLifespan } from "../routers/lifespan.ts";
import { type BaseRoute, type BaseRouteOptions, withOptions } from "./base-route.ts";
import { IndexedRoute, NAMES, namesOf, REVERSE, reverse } from "./indexed-route.ts";

export interface MountOptions extends BaseRouteOptions {
  /** For a list of routes. Default: `true`. */
  redirectSlashes?: boolean;
}

const ANY_PATH = /* @__PURE__ */ new Pattern("/{path:path}", /* @__PURE__ */ tokenize("/{path:path}"));

function toApp(inside: App | readonly BaseRoute[], { redirectSlashes }: MountOptions): App {
  if (Array.isArray(inside)) return new BaseRouter({ routes: inside, redirectSlashes });
  /* @__PURE__ */ advise(() => {
    if (typeof inside === "function" || "handle" in Object(inside)) return;
    const fix = "fetch" in Object(inside) ? " Wrap a Hono app in fromFetchHandler(app.fetch)." : "";
    throw new TypeError(
      `A Mount or Host takes an app or a list of routes second, and then its options, but got ${kindOf(inside)}.${fix}`,
    );
  });
  return inside as App;
}

/** What `Mount` and `Host` share: an app inside, whose names are reached through this route's. */
export abstract class ParentRoute extends IndexedRoute {
  readonly app: App;
  /** The part of the URL that is this route's own. */
  protected readonly pattern: Pattern;
  readonly #app: AppFunction;

  constructor(pattern: Pattern, inside: App | readonly BaseRoute[], options: MountOptions) {
    super(options);
    const app = toApp(inside, options);
    this.pattern = pattern;
    this.app = app;
    this.#app = withOptions(mounted(app), options);
  }

  /** The routes inside; none for an app that is not a router. */
  get routes(): readonly BaseRoute[] {
    const { routes } = this.app as { routes?: unknown };
    return Array.isArray(routes) ? routes : [];
  }

  dispatch(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    return this.#app(scope, receive, send);
  }

  override handle(scope: Scope, receive: Receive, send: Send): Awaitable<void> {
    if (scope.type === "lifespan") return serveLifespan(scope, receive, send, () => [this.app]);
    return super.handle(scope, receive, send);
  }

  /** Puts this route's own part before a path inside it. */
  protected abstract locate(inner: URLPath, params: Params): URLPath;

  [NAMES](): readonly string[] | undefined {
    const { name } = this;
    const inner = namesOf(this.app);
    return name === undefined ? inner : inner && [name, ...inner.map((each) => `${name}:${each}`)];
  }

  [REVERSE](name: string, params: Params): URLPath | undefined {
    if (!this.pattern.isFilledBy(params)) return undefined;
    const inner = this.#reverseInside(name, this.pattern.leftover(params));
    return inner && this.locate(inner, params);
  }

  #reverseInside(name: string, params: Params): URLPath | undefined {
    if (this.name === undefined) return reverse(this.app, name, params);
    if (name.startsWith(`${this.name}:`)) return reverse(this.app, name.slice(this.name.length + 1), params);
    if (name !== this.name || Object.keys(params).join() !== "path") return undefined;
    const { path } = params;
    return new URLPath(ANY_PATH.format({ path: typeof path === "string" ? path.replace(/^\/+/, "") : path }));
  }
}
