import { connectionMiddleware } from "@starlace/dispatch";
import { HTTPException } from "@starlace/exceptions";
import { HTTPConnection } from "@starlace/requests";
import { type Awaitable, always, andThen, checkInteger, checkOptions, type Middleware } from "@starlace/types";
import { checkFunction } from "../check-options.ts";

export interface ConcurrencyLimitOptions {
  /** How many requests this process may work on at once. */
  max: number;
  /** The seconds after which a refused client should try again. Default: 1. */
  retryAfter?: number;
  /** Lets a request through uncounted, such as a health check. */
  skip?: (request: HTTPConnection) => Awaitable<boolean>;
}

/**
 * Answers 503, with `Retry-After`, while `max` requests are being worked on. A request holds its place until its
 * response and its background tasks have ended. WebSockets are not counted.
 *
 * @example
 * ```ts
 * import { concurrencyLimit, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [concurrencyLimit({ max: 200 })] });
 * ```
 */
export function concurrencyLimit(options: ConcurrencyLimitOptions): Middleware {
  const { max, retryAfter = 1, skip } = checkOptions("concurrencyLimit", options, ["max", "retryAfter", "skip"]);
  checkInteger("max", max, 1);
  checkFunction("skip", skip);
  // One for all refusals, since an overloaded process has no time for stack traces.
  const refusal = new HTTPException(503, {
    detail: "The server is busy. Try again shortly.",
    headers: { "retry-after": checkInteger("retryAfter", retryAfter, 0) },
  });
  let running = 0;
  const leave = () => {
    running--;
  };

  return connectionMiddleware((app, scope, receive, send) => {
    if (scope.type !== "http") return app(scope, receive, send);
    return andThen(skip?.(new HTTPConnection(scope)), (skipped) => {
      if (skipped) return app(scope, receive, send);
      if (running >= max) throw refusal;
      running++;
      return always(() => app(scope, receive, send), leave);
    });
  });
}
