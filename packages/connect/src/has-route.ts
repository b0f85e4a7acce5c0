import { Headers, routePath } from "@starlace/datastructures";
import { type BaseRoute, Match } from "@starlace/routing";
import type { ConnectionScope } from "@starlace/types";

function withOtherSlash(scope: ConnectionScope): ConnectionScope {
  const toggle = (path: string) => (scope.path.endsWith("/") ? path.slice(0, -1) : `${path}/`);
  return { ...scope, path: toggle(scope.path), rawPath: toggle(scope.rawPath) };
}

function matches(target: object, scope: ConnectionScope, isRedirected = false): boolean {
  const { routes, redirectSlashes } = target as { routes?: readonly BaseRoute[]; redirectSlashes?: boolean };
  if (!Array.isArray(routes)) return true;
  let mayRedirect = redirectSlashes && !isRedirected && scope.type === "http" && routePath(scope) !== "/";
  for (const route of routes as readonly BaseRoute[]) {
    const [match, childScope] = route.matches(scope);
    if (match === Match.FULL)
      return matches((route as { app?: object }).app ?? {}, { ...scope, ...childScope }, isRedirected);
    // The router would answer 405.
    if (match === Match.PARTIAL) mayRedirect = false;
  }
  return Boolean(mayRedirect) && matches(target, withOtherSlash(scope), true);
}

/**
 * Whether an app has a route for this path and method, or redirects to one. One that lists no routes takes everything.
 * It is asked before the app runs, so that the app's middleware never acts on what Express will serve.
 */
export function hasRoute(app: object, scope: ConnectionScope): boolean {
  if (matches(app, scope)) return true;
  if (scope.type !== "http" || scope.method !== "OPTIONS") return false;
  // A preflight goes where the request that it asks about will.
  const method = Headers.view(scope.headers).get("access-control-request-method");
  return method !== null && matches(app, { ...scope, method: method.toUpperCase() });
}
