import { Headers } from "@starlace/datastructures";
import { type BaseRoute, Match } from "@starlace/routing";
import type { ConnectionScope } from "@starlace/types";

function matches(target: object, scope: ConnectionScope): boolean {
  const { routes } = target as { routes?: readonly BaseRoute[] };
  if (!Array.isArray(routes)) return true;
  for (const route of routes as readonly BaseRoute[]) {
    const [match, childScope] = route.matches(scope);
    if (match === Match.FULL) return matches((route as { app?: object }).app ?? {}, { ...scope, ...childScope });
  }
  return false;
}

/**
 * Whether an app has a route for this path and method. One that lists no routes takes everything.
 * It is asked before the app runs, so that the app's middleware never acts on what Express will serve.
 */
export function hasRoute(app: object, scope: ConnectionScope): boolean {
  if (matches(app, scope)) return true;
  if (scope.type !== "http" || scope.method !== "OPTIONS") return false;
  // A preflight goes where the request that it asks about will.
  const method = Headers.view(scope.headers).get("access-control-request-method");
  return method !== null && matches(app, { ...scope, method: method.toUpperCase() });
}
