import { URL } from "@starlace/datastructures";
import { connectionMiddleware } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { RedirectResponse } from "@starlace/responses";
import { checkOptions, type Middleware } from "@starlace/types";
import { isSecure } from "../is-secure.ts";

/**
 * Redirects `http` to `https` and `ws` to `wss`, with a 307. Behind a proxy, list `proxyHeaders` before it.
 *
 * @example
 * ```ts
 * import { httpsRedirect, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [httpsRedirect()] });
 * ```
 */
export function httpsRedirect(options: Record<string, never> = {}): Middleware {
  checkOptions("httpsRedirect", options, []);
  return connectionMiddleware((app, scope, receive, send) => {
    if (isSecure(scope)) return app(scope, receive, send);
    const url = URL.fromScope(scope);
    if (url.hostname === null) throw new HTTPException(400, { detail: "Invalid host header" });
    const secure = url.replace({ scheme: scope.type === "http" ? "https" : "wss" });
    const hasUsualPort = url.port === 80 || url.port === 443;
    const location = hasUsualPort ? secure.replace({ hostname: url.hostname, port: null }) : secure;
    return new RedirectResponse(location).handle(scope, receive, send);
  });
}
