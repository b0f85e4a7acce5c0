import type { UnknownParams } from "@starlace/requests";
import {
  type AppFunction,
  type Awaitable,
  type ConnectionScope,
  type Middleware,
  type Receive,
  type Send,
  toAppFunction,
} from "@starlace/types";
import {
  type BaseRouteOptions,
  Match,
  type MatchResult,
  methodNotAllowed,
  NO_MATCH,
  withOptions,
} from "./base-route.ts";
import { type Endpoint, serveEndpoint } from "./endpoints.ts";
import { type HTTPEndpointClass, isEndpointClass, methodsOf, withHead } from "./http-endpoint.ts";
import { SHAPE, type Shape } from "./indexed-route.ts";
import type { PathParams } from "./path-params.ts";
import { PathRoute } from "./path-route.ts";

export interface RouteOptions extends BaseRouteOptions {
  /** GET brings HEAD with it. Default: GET for a function, its verbs for a class, and every method for an app. */
  methods?: readonly string[];
}

export type RouteEndpoint<Params = UnknownParams> =
  Endpoint<Params> | HTTPEndpointClass<Params> | { handle: AppFunction };

function adapt(endpoint: RouteEndpoint, source: string): { app: AppFunction; methods?: string[] } {
  if (typeof endpoint !== "function") return { app: toAppFunction(endpoint) };
  if (!isEndpointClass(endpoint, "HTTPEndpoint"))
    return { app: serveEndpoint(endpoint as Endpoint, source), methods: ["GET"] };
  const Class = endpoint as HTTPEndpointClass;
  const methods = methodsOf(new Class());
  // A class without verbs does its own dispatching.
  return {
    app: serveEndpoint<UnknownParams>((request) => new Class().dispatch(request), source),
    methods: methods.length > 0 ? methods : undefined,
  };
}

/**
 * An HTTP route. `request.pathParams` is typed from the path; to declare what a `Mount` or `Host` adds, annotate
 * the request with all of its parameters:
 *
 * ```ts
 * new Route("/tasks/{id:int}", (request: Request<{ org: string; id: number }>) => …);
 * ```
 */
export class Route<
  Path extends string | RegExp = string | RegExp,
  Params extends PathParams<Path> = PathParams<Path>,
> extends PathRoute<Path> {
  readonly endpoint: RouteEndpoint<never>;
  /** `undefined` stands for every method. */
  override readonly methods: readonly string[] | undefined;
  readonly middleware: readonly Middleware[];
  readonly #app: AppFunction;

  // The first form leaves nothing to infer from the endpoint, so that the path's types reach through a wrapper.
  constructor(path: Path, endpoint: RouteEndpoint<PathParams<Path>>, options?: RouteOptions);
  constructor(path: Path, endpoint: RouteEndpoint<Params>, options?: RouteOptions);
  constructor(path: Path, endpoint: RouteEndpoint<never>, options: RouteOptions = {}) {
    super("http", path, endpoint, options);
    if (options.methods !== undefined && (!Array.isArray(options.methods) || options.methods.length === 0)) {
      throw new TypeError(`The methods of the route "${path}" must be a list, such as ["GET", "POST"].`);
    }
    const source = `The endpoint of the route "${path}"${this.name ? ` (${this.name})` : ""}`;
    const adapted = adapt(endpoint as RouteEndpoint, source);
    const methods = options.methods ?? adapted.methods;
    this.endpoint = endpoint;
    this.methods = methods && withHead(methods);
    this.middleware = options.middleware ?? [];
    this.#app = withOptions(adapted.app, options);
  }

  matches(scope: ConnectionScope): MatchResult {
    const childScope = this.matchPath(scope);
    if (!childScope) return NO_MATCH;
    return [this.#allows(scope) ? Match.FULL : Match.PARTIAL, childScope];
  }

  dispatch(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    if (!this.#allows(scope)) throw methodNotAllowed(this.methods ?? []);
    return this.#app(scope, receive, send);
  }

  #allows(scope: ConnectionScope): boolean {
    return this.methods === undefined || (scope.type === "http" && this.methods.includes(scope.method));
  }

  [SHAPE](): Shape | undefined {
    return this.pattern && this.matches === Route.prototype.matches ? { of: "path", pattern: this.pattern } : undefined;
  }
}
