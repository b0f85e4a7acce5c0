import type { Awaitable } from "@starlace/types";
import type { HostedWebSocket, WebSocketTransport } from "@starlace/websockets";
import type { Invocation } from "../runtime.ts";

/** An accepted WebSocket. */
export interface Upgraded extends Pick<WebSocketTransport, "send" | "close"> {
  /** Completes the handshake once the runtime has it. */
  readonly response: Response;
  /** Resolves when messages can be sent. */
  readonly opened?: Awaitable<void>;
}

/** Accepts a request's WebSocket in one runtime's way, and passes its messages and its end to `hosted`. */
export type Upgrade = (hosted: HostedWebSocket, headers: [string, string][], invocation: Invocation) => Upgraded;

/** The part of the standard `WebSocket` that Deno and workerd share. */
export interface StandardSocket {
  binaryType: string;
  send(data: string | Uint8Array): void;
  close(code?: number, reason?: string): void;
  addEventListener(type: "message", listener: (event: { data: string | ArrayBuffer }) => void): void;
  addEventListener(type: "close", listener: (event: { code: number; reason: string }) => void): void;
  addEventListener(type: "open" | "error", listener: () => void): void;
}

export function forwardEvents(socket: StandardSocket, hosted: HostedWebSocket): void {
  socket.binaryType = "arraybuffer";
  socket.addEventListener("message", ({ data }) => hosted.push(typeof data === "string" ? data : new Uint8Array(data)));
  socket.addEventListener("close", ({ code, reason }) => hosted.disconnect(code || 1006, reason));
  socket.addEventListener("error", () => hosted.disconnect(1006));
}
