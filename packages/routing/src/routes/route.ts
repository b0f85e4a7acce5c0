import type { UnknownParams } from "@starlace/requests";
import {
  type AppFunction,
  type Awaitable,
  advise,
  type ConnectionScope,
  type Receive,
  type Send,
  toAppFunction,
} from "@starlace/types";
import { type Endpoint, serveEndpoint } from "../endpoints/endpoints.ts";
import { type HTTPEndpointClass, isEndpointClass, methodsOf, withHead } from "../endpoints/http-endpoint.ts";
import { advice } from "../mistakes/advice.ts";
import type { PathParams } from "../paths/path-params.ts";
import {
  type BaseRouteOptions,
  Match,
  methodNotAllowed,
  PREFLIGHT,
  preflightMethod,
  withOptions,
} from "./base-route.ts";
import type {
  Captured,
  Declared,
  DeclaredEndpoint,
  DeclaredOptions,
  Distinct,
  MethodsOf,
  ParamsOr,
} from "./declared.ts";
import { SHAPE, type Shape } from "./indexed-route.ts";
import { PathRoute } from "./path-route.ts";

export interface RouteOptions extends BaseRouteOptions {
  /** GET brings HEAD with it. Default: GET for a function, its verbs for a class, and every method for an app. */
  methods?: readonly string[];
}

export type RouteEndpoint<Params = UnknownParams> =
  Endpoint<Params> | HTTPEndpointClass<Params> | { handle: AppFunction };

function isMethodList(methods: unknown): boolean {
  const isMethod = (method: unknown) => typeof method === "string" && /^[a-z][\w-]*$/i.test(method);
  return Array.isArray(methods) && methods.length > 0 && methods.every(isMethod);
}

function adapt(endpoint: RouteEndpoint, source: string): { app: AppFunction; methods?: string[] } {
  if (typeof endpoint !== "function") return { app: toAppFunction(endpoint) };
  if (!isEndpointClass(endpoint, "HTTPEndpoint"))
    return { app: serveEndpoint(endpoint as Endpoint, source), methods: ["GET"] };
  const Class = endpoint as HTTPEndpointClass;
  const instance = new Class();
  const methods = methodsOf(instance);
  // A class without verbs does its own dispatching.
  /* @__PURE__ */ advise(() => {
    if (methods.length === 0) advice?.warnOfNoVerbs(instance);
  });
  return {
    app: serveEndpoint<UnknownParams>((request) => new Class().dispatch(request), source),
    methods: methods.length > 0 ? methods : undefined,
  };
}

/**
 * An HTTP route. `request.pathParams` is typed from the path. To declare what a `Mount` or `Host` adds, annotate
 * the request with all of its parameters, as in `(request: Request<{ org: string; id: number }>) => …`.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 * import { Route } from "@starlace/routing";
 *
 * export const routes = [
 *   new Route("/tasks/{id:int}", (request) => new JSONResponse({ id: request.pathParams.id })),
 *   new Route("/tasks", async (request) => new JSONResponse(await request.json()), { methods: ["POST"] }),
 * ];
 * ```
 */
export class Route<
  Path extends string | RegExp = string | RegExp,
  Params extends PathParams<Path> = PathParams<Path>,
  Served = unknown,
  const Methods extends readonly string[] | undefined = readonly string[] | undefined,
  Name extends string | undefined = string | undefined,
  Listed extends boolean = boolean,
> extends PathRoute<Path> {
  declare readonly "~declared"?: Declared<{
    path: Path;
    endpoint: Served;
    method: MethodsOf<Methods, Served>;
    name: Name;
    listed: Listed;
  }>;
  declare readonly "~distinct"?: Distinct<MethodsOf<Methods, Served>>;
  readonly endpoint: RouteEndpoint<never>;
  /** `undefined` stands for every method. */
  override readonly methods: readonly string[] | undefined;
  override readonly [PREFLIGHT]: AppFunction | undefined;
  readonly #app: AppFunction;

  constructor(
    path: Path,
    endpoint: DeclaredEndpoint<ParamsOr<Params, PathParams<Path>>> & Captured<Served>,
    options?: DeclaredOptions<Name, Listed> & { methods?: Methods },
  );
  constructor(path: Path, endpoint: RouteEndpoint<never>, options: RouteOptions = {}) {
    super("http", path, endpoint, options);
    if (options.methods !== undefined && !isMethodList(options.methods)) {
      throw new TypeError(`The methods of the route "${path}" must be a list, such as ["GET", "POST"].`);
    }
    const source = `The endpoint of the route "${path}"${this.name ? ` (${this.name})` : ""}`;
    const adapted = adapt(endpoint as RouteEndpoint, source);
    const methods = options.methods ?? adapted.methods;
    this.endpoint = endpoint;
    this.methods = methods && withHead(methods);
    const isWrapped = this.middleware.length > 0;
    this.#app = withOptions(isWrapped ? this.#refusingPreflights(adapted.app) : adapted.app, options);
    this[PREFLIGHT] = isWrapped ? this.#app : undefined;
    /* @__PURE__ */ advise(() => {
      advice?.warnOfMethods(path, this.methods);
      if (new.target === Route) advice?.warnOfRouteOptions(`The route "${path}"`, options, "methods");
    });
  }

  dispatch(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    if (this.fit(scope) !== Match.FULL) throw methodNotAllowed(this.methods ?? []);
    return this.#app(scope, receive, send);
  }

  #refusingPreflights(app: AppFunction): AppFunction {
    return (scope, receive, send) => {
      const isRefused = preflightMethod(scope) && this.methods?.includes("OPTIONS") === false;
      if (isRefused) throw methodNotAllowed(this.methods ?? []);
      return app(scope, receive, send);
    };
  }

  protected fit(scope: ConnectionScope): Match {
    if (this.methods === undefined) return Match.FULL;
    if (scope.type === "http") for (const method of this.methods) if (method === scope.method) return Match.FULL;
    return Match.PARTIAL;
  }

  override [SHAPE](): Shape | undefined {
    return this.fit === Route.prototype.fit ? super[SHAPE]() : undefined;
  }
}
