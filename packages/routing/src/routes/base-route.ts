import { Headers, type URLPath } from "@starlace/datastructures";
import { catchErrors, compose, limits } from "@starlace/dispatch";
import { HTTPException, NoMatchFound } from "@starlace/exceptions";
import {
  type AppFunction,
  type Awaitable,
  andThen,
  type ConnectionScope,
  Exchange,
  type Limits,
  type Middleware,
  type Receive,
  type Scope,
  type Send,
} from "@starlace/types";
import { load } from "../load.ts";
import { refuseSlips } from "../mistakes/refusals.ts";
import type { Params } from "../paths/pattern.ts";

/** How well a route fits a connection. `PARTIAL` is the right path with the wrong method. */
export const Match = { NONE: 0, PARTIAL: 1, FULL: 2 } as const;
export type Match = (typeof Match)[keyof typeof Match];

/** What a matching route adds to the scope. */
export type ChildScope = Partial<Pick<ConnectionScope, "pathParams" | "rootPath" | "routeTemplate">>;
export type MatchResult = readonly [match: Match, childScope: ChildScope];

/** A route that matched, and what it adds to the scope. */
export type Found = readonly [route: BaseRoute, childScope: ChildScope];

/** The key of a route's middleware around a 405, through which `cors()` on a route gets to see its preflight. */
export const PREFLIGHT: unique symbol = Symbol("preflight");

export const NO_MATCH: MatchResult = [Match.NONE, {}];

/** The options of every kind of route. */
export interface BaseRouteOptions extends Limits {
  /** For `urlFor`. A mount's or host's name goes before those of its routes: `"api:user"`. */
  name?: string;
  /** Outermost first. */
  middleware?: readonly Middleware[];
  /** `false` keeps the route out of the OpenAPI document. */
  includeInSchema?: boolean;
}

/**
 * Extend this for a route of your own. A router asks it about every connection.
 *
 * @example
 * ```ts
 * import { PlainTextResponse } from "@starlace/responses";
 * import { BaseRoute, Match, type MatchResult } from "@starlace/routing";
 * import type { ConnectionScope, Receive, Send } from "@starlace/types";
 *
 * export class NoPhp extends BaseRoute {
 *   matches(scope: ConnectionScope): MatchResult {
 *     return [scope.path.endsWith(".php") ? Match.FULL : Match.NONE, {}];
 *   }
 *
 *   dispatch(scope: ConnectionScope, receive: Receive, send: Send) {
 *     return new PlainTextResponse("Gone", { status: 410 }).handle(scope, receive, send);
 *   }
 * }
 * ```
 */
export abstract class BaseRoute {
  declare readonly name?: string;
  /** What a 405 lists as allowed after a partial match. */
  declare readonly methods?: readonly string[];
  declare readonly [PREFLIGHT]?: AppFunction;
  #alone: AppFunction | undefined;

  abstract matches(scope: ConnectionScope): MatchResult;

  /** Serves a connection that is already matched. */
  abstract dispatch(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void>;

  /** The path of the route with this name. Throws `NoMatchFound` if that is neither this route nor one inside it. */
  urlPathFor(name: string, params: Params = {}): URLPath {
    throw new NoMatchFound(name, params);
  }

  /** Matches and serves, so that a route is an app on its own. */
  handle(scope: Scope, receive: Receive, send: Send): Awaitable<void> {
    if (scope.type === "lifespan") return;
    scope.mounting = { router: this, rootPath: scope.rootPath ?? "", parent: scope.mounting };
    this.#alone ??= catchErrors((scope, receive, send) => this.#serveAlone(scope as ConnectionScope, receive, send));
    return this.#alone(scope, receive, send);
  }

  #serveAlone(scope: ConnectionScope, receive: Receive, send: Send): Awaitable<void> {
    const [match, childScope] = this.matches(scope);
    if (match === Match.NONE) return notFound(scope, receive, send);
    if (match === Match.PARTIAL) return refuseMethod([[this, childScope]], scope, receive, send);
    enter(scope, this, childScope);
    return this.dispatch(scope, receive, send);
  }
}

/** Records a match in the scope. */
export function enter(scope: ConnectionScope, route: BaseRoute, childScope: ChildScope): void {
  // Several times faster than Object.assign.
  for (const key in childScope) scope[key as "rootPath"] = childScope[key as "rootPath"] as string;
  scope.route = route;
  // Middleware outside one that copied the scope sees the match too.
  const outermost = Exchange.of(scope).scope;
  outermost.route = route;
  outermost.routeTemplate = scope.routeTemplate;
}

export const notFound: AppFunction = /* @__PURE__ */ catchErrors((scope, _receive, send) => {
  if (scope.type === "websocket") return send({ type: "websocket.close", code: 1000 });
  if (scope.type === "http") throw new HTTPException(404);
});

function allowHeader(methods: readonly string[]): string {
  return [...new Set(methods)].sort().join(", ");
}

export function methodNotAllowed(allowed: readonly string[]): HTTPException {
  return new HTTPException(405, { headers: { allow: allowHeader(allowed) } });
}

/** The method that a CORS preflight asks about; `null` for any other connection. */
export function preflightMethod(scope: Scope): string | null {
  if (scope.type !== "http" || scope.method !== "OPTIONS") return null;
  return Headers.view(scope.headers).get("access-control-request-method");
}

/** Answers a connection that these routes, of which there is at least one, match only partly. */
export function refuseMethod(
  partial: readonly Found[],
  scope: ConnectionScope,
  receive: Receive,
  send: Send,
): Awaitable<void> {
  const asked = preflightMethod(scope);
  const [route, childScope] = (partial.find(([{ methods }]) => asked && methods?.includes(asked)) ??
    partial[0]) as Found;
  enter(scope, route, childScope);
  // A route that lists no methods has a refusal of its own.
  if (!route.methods) return route.dispatch(scope, receive, send);
  const allowed = partial.flatMap(([{ methods = [] }]) => methods);
  const preflight = route[PREFLIGHT];
  if (!asked || !preflight) throw methodNotAllowed(allowed);
  return andThen(load(), ({ onResponseStart }) => {
    const listAll = onResponseStart(send, (headers, status) => {
      if (status === 405) headers.set("allow", allowHeader(allowed));
    });
    return preflight(scope, receive, listAll);
  });
}

/** Puts a route's limits and middleware around its app. */
export function withOptions(app: AppFunction, options: BaseRouteOptions): AppFunction {
  refuseSlips(options);
  return limits(options)(options.middleware ? compose(options.middleware, app) : app);
}
