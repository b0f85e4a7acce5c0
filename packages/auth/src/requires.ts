import { catchErrors } from "@starlace/dispatch";
import { HTTPException, WebSocketException } from "@starlace/exceptions";
import { HTTPConnection } from "@starlace/requests";
import { annotate, checkOptions, kindOf, type Middleware, warnOnce } from "@starlace/types";
import { challengeHeaders } from "./authentication-error.ts";
import { challengeOf } from "./credentials.ts";
import { checkRedirect, loginUrl, redirectToLogin } from "./next.ts";

export interface RequiresOptions {
  /** All of these are needed. Default: `"authenticated"`, unless there is `anyOf`. */
  scopes?: string | readonly string[];
  /** At least one of these is needed. */
  anyOf?: readonly string[];
  /** The refusal. 401 adds the backend's challenge, and 404 hides the route. Default: 403. */
  status?: number;
  /** A route name or a URL to send the refused to, with `next`. */
  redirect?: string;
}

/** One scope, a list of which all are needed, or options. */
export type Requirement = string | readonly string[] | RequiresOptions;

export interface Rule {
  readonly scopes: readonly string[];
  readonly anyOf: readonly string[];
  readonly status: number;
  readonly redirect: string | undefined;
}

function toScopes(given: string | readonly string[]): string[] {
  const scopes = [given].flat();
  if (scopes.every((scope) => typeof scope === "string" && scope !== "")) return scopes;
  throw new TypeError(`A scope is text that is not empty, but got ${JSON.stringify(given)}.`);
}

export function toRule(owner: string, requirement: Requirement): Rule {
  if (typeof requirement === "function" || requirement === undefined) {
    const usage =
      owner === "requires"
        ? 'requires("authenticated", endpoint)'
        : `${owner}(${owner === "guard" ? "" : "request, "}"authenticated")`;
    throw new TypeError(
      `${owner}() needs a scope, a list of scopes or options, but got ${kindOf(requirement)}. Write ${usage}.`,
    );
  }
  const isScopes = typeof requirement === "string" || Array.isArray(requirement);
  const options = (isScopes ? { scopes: requirement } : requirement) as RequiresOptions;
  checkOptions(owner, options, ["scopes", "anyOf", "status", "redirect"]);
  const { status = 403, redirect } = options;
  const scopes = toScopes(options.scopes ?? []);
  const anyOf = toScopes(options.anyOf ?? []);
  if (options.anyOf?.length === 0) throw new TypeError("An empty anyOf can never be met. List at least one scope.");
  if (!(Number.isInteger(status) && status >= 400 && status <= 599)) {
    throw new RangeError(`A refusal's status is from 400 to 599, but got ${status}. To redirect, use redirect.`);
  }
  if (redirect !== undefined) checkRedirect(redirect);
  return { scopes: scopes.length + anyOf.length > 0 ? scopes : ["authenticated"], anyOf, status, redirect };
}

export function annotationFor({ scopes, anyOf, status, redirect }: Rule) {
  return { requires: { scopes, anyOf, status: redirect ? 303 : status } };
}

export function isMet({ scopes, anyOf }: Rule, connection: HTTPConnection<unknown>): boolean {
  const granted = connection.auth.scopes;
  for (const scope of scopes) if (!granted.includes(scope)) return false;
  return anyOf.length === 0 || anyOf.some((scope) => granted.includes(scope));
}

export function refusal({ status, redirect }: Rule, connection: HTTPConnection<unknown>): Error {
  const { scope } = connection;
  if (redirect && scope.type === "http") return redirectToLogin(connection, loginUrl(connection, redirect));
  // This is how the router refuses a WebSocket for which it has no route.
  if (status === 404 && scope.type === "websocket") return new WebSocketException(1000);
  return new HTTPException(status, { headers: status === 401 ? challengeHeaders(challengeOf(scope)) : {} });
}

/**
 * Whether the request meets a requirement, for a decision inside an endpoint or a template.
 *
 * @example
 * ```ts
 * import { hasRequiredScope } from "@starlace/auth";
 * import type { Request } from "@starlace/requests";
 *
 * const mayEdit = (request: Request) => hasRequiredScope(request, "editor");
 * ```
 */
export function hasRequiredScope(request: HTTPConnection<unknown>, requirement: Requirement): boolean {
  return isMet(toRule("hasRequiredScope", requirement), request);
}

/**
 * Lets only requests with the right scopes reach an endpoint or a WebSocket handler.
 *
 * @example
 * ```ts
 * import { requires } from "@starlace/auth";
 * import { JSONResponse } from "@starlace/responses";
 * import { Route } from "@starlace/routing";
 *
 * const route = new Route("/admin", requires("admin", (request) => new JSONResponse(request.user.displayName)));
 * ```
 */
export function requires<Connection extends HTTPConnection<unknown>, Rest extends unknown[], Result>(
  requirement: Requirement,
  endpoint: (request: Connection, ...rest: Rest) => Result,
): (request: Connection, ...rest: Rest) => Result {
  const rule = toRule("requires", requirement);
  if (typeof endpoint !== "function" || typeof endpoint.prototype?.dispatch === "function") {
    const got = typeof endpoint === "function" ? "a class" : kindOf(endpoint);
    const fix =
      typeof endpoint === "string"
        ? 'List several scopes: requires(["a", "b"], endpoint).'
        : "As middleware, use guard().";
    throw new TypeError(`requires() takes a function second, but got ${got}. ${fix}`);
  }
  function guarded(this: unknown, request: Connection, ...rest: Rest): Result {
    if (!isMet(rule, request)) throw refusal(rule, request);
    return endpoint.call(this, request, ...rest);
  }
  return annotate(guarded, annotationFor(rule), endpoint);
}

/**
 * The check of `requires` as middleware, for a mount, a route or any app.
 *
 * @example
 * ```ts
 * import { guard } from "@starlace/auth";
 * import { Mount } from "@starlace/routing";
 *
 * const admin = new Mount("/admin", [], { middleware: [guard({ anyOf: ["admin", "auditor"] })] });
 * ```
 */
export function guard(requirement: Requirement): Middleware {
  // biome-ignore lint/complexity/noArguments: a rest parameter would let the mistake compile.
  if (arguments.length > 1) {
    warnOnce(
      'guard() ignores its second argument. Write guard(["a", "b"]), or requires(scope, endpoint) for an endpoint.',
    );
  }
  const rule = toRule("guard", requirement);
  const middleware: Middleware = (app) =>
    catchErrors((scope, receive, send) => {
      if (scope.type === "lifespan") return app(scope, receive, send);
      const connection = new HTTPConnection(scope);
      if (!isMet(rule, connection)) throw refusal(rule, connection);
      return app(scope, receive, send);
    });
  return annotate(middleware, annotationFor(rule));
}
