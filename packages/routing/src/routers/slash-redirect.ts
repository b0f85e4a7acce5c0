import { encodedPath, routePath } from "@starlace/datastructures";
import { RedirectResponse } from "@starlace/responses";
import type { ConnectionScope } from "@starlace/types";

function toggleSlash(path: string, remove: boolean): string {
  if (!remove) return `${path}/`;
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
}

/** The scope with one slash added to its path or all trailing ones removed; `undefined` for the root. */
export function withOtherSlash(scope: ConnectionScope): ConnectionScope | undefined {
  const path = routePath(scope);
  if (path === "/") return undefined;
  const rawPath = toggleSlash(encodedPath(scope), path.endsWith("/"));
  const change = toggleSlash(path, path.endsWith("/")).length - path.length;
  return { ...scope, rawPath, path: change > 0 ? `${scope.path}/` : scope.path.slice(0, change) };
}

/** A redirect to the scope's own path and query. It is relative, so that it survives any proxy. */
export function redirectTo(scope: ConnectionScope): RedirectResponse {
  const path = encodedPath(scope) || "/";
  // "//x" would name a host. "/.//x" is the same path on this one.
  const location = path.startsWith("//") ? `/.${path}` : path;
  return new RedirectResponse(scope.queryString ? `${location}?${scope.queryString}` : location);
}
