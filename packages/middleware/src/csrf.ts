import { Headers, parseHost } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import { HTTPConnection } from "@starlace/requests";
import { type Awaitable, andThen, type ConnectionScope, type Middleware } from "@starlace/types";
import { checkFunction, checkList, checkOptions, checkOrigin } from "./check-options.ts";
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

/** Why the request is taken for a forgery, if it is. */
function objection(scope: ConnectionScope, trusted: ReadonlySet<string>): string | undefined {
  const headers = Headers.view(scope.headers);
  const [site, origin] = [headers.get("sec-fetch-site"), headers.get("origin")];
  if (site === "same-origin" || site === "none" || (origin !== null && trusted.has(origin))) return undefined;
  if (site) return "Sec-Fetch-Site shows that it comes from another origin";
  // Without either header it is not from a browser, and so carries nobody else's cookies.
  if (origin === null || isOwnOrigin(origin, headers.get("host"), scope)) return undefined;
  return "its Origin is not this host";
}

/** Refuses, with a 403, unsafe requests and WebSocket handshakes that a browser sends from another origin. */
export function csrf(options: CSRFOptions = {}): Middleware {
  const { trustedOrigins = [], skip } = checkOptions("csrf", options);
  const trusted = new Set(checkList("trustedOrigins", trustedOrigins));
  for (const origin of trusted) checkOrigin("trustedOrigins", origin);
  checkFunction("skip", skip);

  return connectionMiddleware((app, scope, receive, send) => {
    const reason = scope.type === "http" && SAFE_METHODS.has(scope.method) ? undefined : objection(scope, trusted);
    if (reason === undefined) return app(scope, receive, send);
    return andThen(skip?.(new HTTPConnection(scope)), (skipped) => {
      if (!skipped) throw new HTTPException(403, { detail: `Cross-site request refused: ${reason}.` });
      return app(scope, receive, send);
    });
  });
}
