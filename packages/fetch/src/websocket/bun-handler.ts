import type { Chunk } from "@starlace/types";

export interface BunSocket {
  readonly data: unknown;
  /** Gives -1 when the message had to be queued, and 0 when nothing was sent. */
  send(data: Chunk): number;
  close(code: number, reason: string): void;
}

/** The `websocket` option of `Bun.serve`. */
export interface BunWebSocketHandler {
  readonly closeOnBackpressureLimit: boolean;
  open(socket: BunSocket): void;
  message(socket: BunSocket, data: Chunk): void;
  drain(socket: BunSocket): void;
  close(socket: BunSocket, code: number, reason: string): void;
}

/** Bun has one handler for all sockets, which finds each one's app through the socket's `data`. */
export interface Link {
  /** The socket has opened or drained. */
  wake(socket: BunSocket): void;
  push(data: Chunk): void;
  close(socket: BunSocket, code: number, reason: string): void;
}

export const bunWebSocketHandler: BunWebSocketHandler = {
  // Bun would otherwise drop messages without a word.
  closeOnBackpressureLimit: true,
  open: (socket) => (socket.data as Link).wake(socket),
  drain: (socket) => (socket.data as Link).wake(socket),
  message: (socket, data) => (socket.data as Link).push(data),
  close: (socket, code, reason) => (socket.data as Link).close(socket, code, reason),
};
