import type { Address, Awaitable } from "@starlace/types";
import type { HostedWebSocket, WebSocketTransport } from "@starlace/websockets";

/** An accepted WebSocket. */
export interface Upgraded extends Pick<WebSocketTransport, "send" | "close"> {
  /** Completes the handshake once the runtime has it. */
  readonly response: Response;
  /** Resolves when messages can be sent. */
  readonly opened?: Awaitable<void>;
}

/** What the fetch standard leaves out, as one runtime offers it for one request. */
export interface Runtime {
  readonly client: Address | null;
  /** Accepts the request's WebSocket, and passes its messages and its end to `hosted`. */
  upgrade?(hosted: HostedWebSocket, headers: [string, string][]): Upgraded;
  /** Resolves when the request's timers and streams may be thrown away, on a runtime that does so. */
  linger?(): Promise<void>;
  /** Readies a response for the runtime, so that it goes out as the app sent it. */
  prepare?(response: Response, isStream: boolean): Response;
}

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

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
