import { WebSocket } from "@starlace/websockets";
import type { Site } from "./site.ts";

/** A `WebSocket` object that knows whether the handshake is already over. */
export async function socketAt({ scope, receive, send, phase }: Site): Promise<WebSocket> {
  if (phase !== "open") return new WebSocket(scope, receive, send);
  const socket = new WebSocket(scope, receive, (message) =>
    message.type === "websocket.accept" ? undefined : send(message),
  );
  await socket.send({ type: "websocket.accept" });
  return socket;
}
