// A module of its own, so that a bundler can leave this out of the start-up of an app that never needs it.
import { encodedPath } from "@starlace/datastructures";
import { RedirectResponse, type Response, toResponse } from "@starlace/responses";
import type { ConnectionScope } from "@starlace/types";

export { onResponseStart } from "@starlace/dispatch";
export { runLifespan, withOwn } from "./routers/run-lifespan.ts";

/** What an endpoint returned, when that is not one of Starlace's responses. */
export function convert(result: unknown, source: string): Response {
  if (typeof result !== "function") return toResponse(result, source);
  throw new TypeError(`${source} returned a function, not a Response. Middleware goes in the route's options.`);
}

/** A redirect to the scope's own path and query. It is relative, so that it survives any proxy. */
export function redirectTo(scope: ConnectionScope): RedirectResponse {
  const path = encodedPath(scope) || "/";
  // "//x" would name a host. "/.//x" is the same path on this one.
  const location = path.startsWith("//") ? `/.${path}` : path;
  return new RedirectResponse(scope.queryString ? `${location}?${scope.queryString}` : location);
}
