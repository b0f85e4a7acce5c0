import { MutableHeaders } from "@starlace/datastructures";
import { type Awaitable, andThen, type Send } from "@starlace/types";

/**
 * A `send` that lets `listener` change the headers just before they go out. That includes a WebSocket's denial, and
 * its acceptance, with status 101.
 */
export function onResponseStart(
  send: Send,
  listener: (headers: MutableHeaders, status: number) => Awaitable<void>,
): Send {
  return (message) => {
    if (!("status" in message) && message.type !== "websocket.accept") return send(message);
    // An app may send the same message for every request, so it is never changed.
    const headers = message.headers?.slice() ?? [];
    const changed = listener(MutableHeaders.view(headers), "status" in message ? message.status : 101);
    return andThen(changed, () => send({ ...message, headers }));
  };
}
