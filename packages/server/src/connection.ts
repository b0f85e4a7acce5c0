import type { Socket } from "node:net";
import type { Address } from "@starlace/types";

/** A request or a WebSocket, from its arrival until the app is done with it. */
export interface Call {
  /** Whether it still needs its connection. */
  readonly usesConnection: boolean;
  /** The server is closing: finish soon. */
  drain(): void;
  /** Its connection has closed. */
  disconnect(): void;
  /** The shutdown deadline has passed. */
  abort(): void;
  /** Called regularly, to enforce timeouts without a timer for each request. */
  tick(now: number): void;
}

/** One client's socket, and the calls that came over it. It outlives the socket while any of them runs. */
export class Connection {
  readonly socket: Socket;
  readonly client: Address | null;
  readonly server: Address | null;
  readonly calls: Call[] = [];
  readonly #onFinished: () => void;
  #closed = false;

  constructor(socket: Socket, onFinished: () => void) {
    const { remoteAddress, remotePort, localAddress, localPort } = socket;
    this.socket = socket;
    this.client = remoteAddress ? [remoteAddress, remotePort ?? null] : null;
    this.server = localAddress ? [localAddress, localPort ?? null] : null;
    this.#onFinished = onFinished;
    // One listener for the socket also reaches pipelined requests, whose responses are never told of a close.
    socket.once("close", () => {
      this.#closed = true;
      for (const call of [...this.calls]) call.disconnect();
      if (this.calls.length === 0) onFinished();
    });
  }

  get isIdle(): boolean {
    return !this.calls.some((call) => call.usesConnection);
  }

  add(call: Call): void {
    this.calls.push(call);
  }

  remove(call: Call): void {
    const last = this.calls.pop() as Call;
    if (last !== call) this.calls[this.calls.indexOf(call)] = last;
    if (this.#closed && this.calls.length === 0) this.#onFinished();
  }
}
