import { MutableHeaders } from "@starlace/datastructures";
import type { Awaitable, Send } from "@starlace/types";

/**
 * A `send` that lets `listener` change the headers just before they go out. That includes a WebSocket's denial, and
 * its acceptance, with status 101.
 *
 * @example
 * ```ts
 * import { type Middleware, onResponseStart } from "starlace";
 *
 * const noStore: Middleware = (app) => (scope, receive, send) =>
 *   app(scope, receive, onResponseStart(send, (headers) => headers.set("cache-control", "no-store")));
 * ```
 */
export function onResponseStart(
  send: Send,
  listener: (headers: MutableHeaders, status: number) => Awaitable<void>,
): Send {
  /** Keeps the order, and the process alive, for an app that sends without waiting. */
  let waiting: Promise<void> | undefined;
  const hold = (sent: Promise<void>): Promise<void> => {
    waiting = sent;
    sent.then(
      () => {
        if (waiting === sent) waiting = undefined;
      },
      () => {},
    );
    return sent;
  };
  return (message) => {
    if (!("status" in message) && message.type !== "websocket.accept") {
      return waiting ? hold(waiting.then(() => send(message))) : send(message);
    }
    // An app may send the same message for every request, so it is never changed.
    const headers = message.headers?.slice() ?? [];
    waiting = undefined;
    const changed = listener(MutableHeaders.view(headers), "status" in message ? message.status : 101);
    if (typeof changed?.then !== "function") return send({ ...message, headers });
    return hold(changed.then(() => send({ ...message, headers })));
  };
}
