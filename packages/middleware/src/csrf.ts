import { Headers, parseHost } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import { HTTPConnection } from "@starlace/requests";
import { type Awaitable, andThen, type ConnectionScope, checkOptions, type Middleware } from "@starlace/types";
import { checkFunction, checkList, checkOrigin } from "./check-options.ts";
import { connectionMiddleware } from "./connection-middleware.ts";
import { isSecure } from "./https-redirect.ts";

export interface CSRFOptions {
  /** Other origins that may send unsafe requests and open WebSockets, such as `"https://admin.example"`. */
  trustedOrigins?: readonly string[];
  /** Lets a request through that would be refused, such as an identity provider's form post. */
  skip?: (request: HTTPConnection) => Awaitable<boolean>;
}

const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);

/** An `https` origin also fits an `http` scope, which is what an app sees behind a proxy that ends TLS. */
function isOwnOrigin(origin: string, host: string | null, scope: ConnectionScope): boolean {
  const [, secure, authority = null] = /^http(s?):\/\/(.*)$/i.exec(origin) ?? [];
  const [theirs, ours] = [parseHost(authority), parseHost(host)];
  if (!theirs || !ours || (isSecure(scope) && !secure)) return false;
  const usualPort = secure ? 443 : 80;
  return theirs.hostname === ours.hostname && (theirs.port ?? usualPort) === (ours.port ?? usualPort);
}

/** Whether a browser sent this from another origin, by `Sec-Fetch-Site` or else by `Origin`. The method plays no part. */
export function isCrossOrigin(scope: ConnectionScope): boolean {
  const headers = Headers.view(scope.headers);
  const [site, origin] = [headers.get("sec-fetch-site"), headers.get("origin")];
  if (site) return site !== "same-origin" && site !== "none";
  // Without either header it is not from a browser, and so carries nobody else's cookies.
  return origin !== null && !isOwnOrigin(origin, headers.get("host"), scope);
}

/** Refuses, with a 403, unsafe requests and WebSocket handshakes that a browser sends from another origin. */
export function csrf(options: CSRFOptions = {}): Middleware {
  const { trustedOrigins = [], skip } = checkOptions("csrf", options, ["trustedOrigins", "skip"]);
  const trusted = new Set(checkList("trustedOrigins", trustedOrigins));
  for (const origin of trusted) checkOrigin("trustedOrigins", origin);
  checkFunction("skip", skip);

  return connectionMiddleware((app, scope, receive, send) => {
    const isSafe = scope.type === "http" && SAFE_METHODS.has(scope.method);
    if (isSafe || !isCrossOrigin(scope)) return app(scope, receive, send);
    const request = new HTTPConnection(scope);
    if (trusted.has(request.headers.get("origin") ?? "")) return app(scope, receive, send);
    return andThen(skip?.(request), (skipped) => {
      if (skipped) return app(scope, receive, send);
      const header = request.headers.get("sec-fetch-site") ? "Sec-Fetch-Site" : "Origin";
      throw new HTTPException(403, { detail: `Cross-site request refused: its ${header} shows another origin.` });
    });
  });
}
