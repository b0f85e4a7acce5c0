import { encodedPath, routePath } from "@starlace/datastructures";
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
