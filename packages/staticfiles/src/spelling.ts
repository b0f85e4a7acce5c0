import { encodedRootPath, encodePath } from "@starlace/datastructures";
import { RedirectResponse } from "@starlace/responses";
import type { HTTPScope } from "@starlace/types";

/** What the router takes as it stands, and a file system skips or resolves: an empty, `.` or `..` segment. */
export const UNUSUAL_SEGMENT: RegExp = /\/\/|\/\.\.?(?:\/|$)/;

interface Matcher {
  match?(scope: HTTPScope): readonly [route: unknown, ...rest: unknown[]] | undefined;
}

/** Sends the client to the plain path of a name in the directory, so that the router gets to read that path. */
export function redirectTo(scope: HTTPScope, name: string, { slash }: { slash: boolean }): RedirectResponse {
  const below = encodePath(name);
  const path = `${encodedRootPath(scope, scope.rootPath)}/${below}${slash && name ? "/" : ""}`;
  // With two leading slashes, the location would name a host.
  const location = path.replace(/^\/+/, "/");
  return new RedirectResponse(scope.queryString ? `${location}?${scope.queryString}` : location);
}

/** Whether any router on the way here would choose another route for the path without its trailing slash. */
export function isRoutedElsewhereWithoutSlash(scope: HTTPScope): boolean {
  const plain = { ...scope, path: scope.path.slice(0, -1), rawPath: scope.rawPath?.slice(0, -1) };
  for (let mounting = scope.mounting; mounting; mounting = mounting.parent) {
    const { router, rootPath } = mounting;
    const routeOf = (each: HTTPScope) => (router as Matcher).match?.({ ...each, rootPath })?.[0];
    if (routeOf(scope) !== routeOf(plain)) return true;
  }
  return false;
}
