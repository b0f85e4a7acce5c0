import { isCrossOrigin } from "@starlace/datastructures";
import { connectionMiddleware } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { HTTPConnection } from "@starlace/requests";
import { type Awaitable, andThen, checkOptions, type Middleware } from "@starlace/types";
import { checkFunction, checkList, checkOrigin } from "../check-options.ts";

export interface CSRFOptions {
  /** Other origins that may send unsafe requests and open WebSockets, such as `"https://admin.example"`. */
  trustedOrigins?: readonly string[];
  /** Lets a request through that would be refused, such as an identity provider's form post. */
  skip?: (request: HTTPConnection) => Awaitable<boolean>;
}

const SAFE_METHODS = new Set(["GET", "HEAD", "OPTIONS"]);

/**
 * Refuses, with a 403, unsafe requests and WebSocket handshakes that a browser sends from another origin.
 *
 * @example
 * ```ts
 * import { csrf, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [csrf()] });
 * ```
 */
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
