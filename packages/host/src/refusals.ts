import { routePath } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import type { AppFunction, Header } from "@starlace/types";

/**
 * The 400 for a request that names several hosts, where a proxy and the app might each believe another one. A fetch
 * runtime joins repeated headers with a comma.
 */
export function refuseHosts(headers: readonly Header[]): Error | undefined {
  let count = 0;
  for (const header of headers) if (header[0] === "host") count += header[1].includes(",") ? 2 : 1;
  return count > 1 ? new HTTPException(400, { detail: "The request has more than one Host header." }) : undefined;
}

/** Answers 404 for a path that is not under the scope's root path, which the router would otherwise match whole. */
export function confineToRootPath(app: AppFunction): AppFunction {
  return (scope, receive, send) => {
    const isOutside = scope.type !== "lifespan" && scope.rootPath && routePath(scope).length === scope.path.length;
    if (isOutside) throw new HTTPException(404);
    return app(scope, receive, send);
  };
}
