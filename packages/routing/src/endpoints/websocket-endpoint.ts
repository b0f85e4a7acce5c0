import { HTTPException, WebSocketDisconnect, WebSocketException } from "@starlace/exceptions";
import type { WebSocket } from "@starlace/websockets";

/**
 * A WebSocket handler as three callbacks. Every connection gets its own instance.
 *
 * @example
 * ```ts
 * import { WebSocketEndpoint, WebSocketRoute } from "@starlace/routing";
 * import type { WebSocket } from "@starlace/websockets";
 *
 * class Echo extends WebSocketEndpoint {
 *   override encoding = "json";
 *
 *   override onReceive(socket: WebSocket, data: unknown) {
 *     return socket.sendJson(data);
 *   }
 * }
 *
 * export const route = new WebSocketRoute("/echo", Echo);
 * ```
 */
export class WebSocketEndpoint {
  /** What `onReceive` gets. Without one it gets text or bytes, as they were sent. */
  encoding: "text" | "bytes" | "json" | (string & {}) | undefined;

  /** Accepts, unless overridden. */
  onConnect(socket: WebSocket): unknown {
    return socket.accept();
  }

  onReceive(_socket: WebSocket, _data: unknown): unknown {
    return;
  }

  /** Runs once for every accepted socket, however it ends. */
  onDisconnect(_socket: WebSocket, _code: number): unknown {
    return;
  }

  async dispatch(socket: WebSocket): Promise<void> {
    const receive = receiverFor(socket, this.encoding);
    let code = 1011;
    try {
      await this.onConnect(socket);
      while (socket.wasAccepted) await this.onReceive(socket, await receive());
    } catch (error) {
      const isOwnEnd = error instanceof WebSocketDisconnect && socket.readyState === "closed";
      if (isOwnEnd || error instanceof WebSocketException) code = error.code;
      else if (error instanceof HTTPException && error.status < 500) code = 1008;
      if (!isOwnEnd) throw error;
    } finally {
      if (socket.wasAccepted) await this.onDisconnect(socket, code);
    }
  }
}

function receiverFor(socket: WebSocket, encoding: string | undefined): () => Promise<unknown> {
  if (encoding === undefined) return () => socket.receiveData();
  if (encoding === "text") return () => socket.receiveText();
  if (encoding === "bytes") return () => socket.receiveBytes();
  if (encoding === "json") return () => socket.receiveJson();
  throw new TypeError(`A WebSocketEndpoint's encoding is "text", "bytes" or "json", but got "${encoding}".`);
}
