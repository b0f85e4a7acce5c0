import { connectionMiddleware, errorResponder } from "@starlace/dispatch";
import { ClientDisconnect, HTTPException } from "@starlace/exceptions";
import {
  type Awaitable,
  always,
  checkInteger,
  checkOptions,
  Exchange,
  handled,
  type Middleware,
  rejected,
  type Send,
} from "@starlace/types";

export interface TimeoutOptions {
  /** The milliseconds within which a response must start. */
  ms: number;
}

/** A timer that is set for longer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;

/**
 * Answers 504 and aborts `request.signal` when no response has started in time. The endpoint runs on until it ends, and
 * its late answer is dropped. A response that has started is left alone.
 *
 * @example
 * ```ts
 * import { Starlace, timeout } from "starlace";
 *
 * const app = new Starlace({ middleware: [timeout({ ms: 10_000 })] });
 * ```
 */
export function timeout(options: TimeoutOptions): Middleware {
  const ms = checkInteger("ms", checkOptions("timeout", options, ["ms"]).ms, 1, LONGEST_TIMER);

  return connectionMiddleware((app, scope, receive, send) => {
    if (scope.type !== "http") return app(scope, receive, send);
    const deadline = performance.now() + ms;
    const refuse = errorResponder(scope, receive, send);
    let hasStarted = false;
    let isLate = false;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let refusal: Promise<void> | undefined;

    const sendInTime: Send = (message) => {
      // To the app it is as if the client had left, which closes a stream and is not logged.
      if (isLate) return rejected(new ClientDisconnect("The response came after the deadline."));
      if (message.type === "http.response.start") {
        hasStarted = true;
        clearTimeout(timer);
      }
      return send(message);
    };
    const expire = () => {
      isLate = true;
      const detail = `No response within ${ms} ms.`;
      Exchange.of(scope).expire(new DOMException(detail, "TimeoutError"));
      // A failure comes out when the app has ended.
      refusal = handled((async () => refuse(new HTTPException(504, { detail })))());
    };

    const running = app(scope, receive, sendInTime);
    if (!running || hasStarted) return running;
    timer = setTimeout(expire, Math.max(deadline - performance.now(), 0));
    return always(
      () => running,
      (): Awaitable<void> => {
        clearTimeout(timer);
        return refusal;
      },
    );
  });
}
