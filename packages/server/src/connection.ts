import type { IncomingMessage } from "node:http";
import { Socket } from "node:net";
import type { Address } from "@starlace/types";
import { LINGER } from "./timeouts.ts";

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
  readonly isSecure: boolean;
  readonly client: Address | null;
  readonly server: Address | null;
  readonly calls: Call[] = [];
  /** How many calls it has had. */
  requests = 0;
  /** Cleared once a response has announced that it is the last. */
  takesRequests = true;
  /** Called when the socket has closed and the last call has ended. */
  onFinished: (() => void) | undefined;
  #closed = false;
  #unread: IncomingMessage | undefined;
  #unreadSince: number | undefined;

  constructor(socket: Socket) {
    const { remoteAddress, remotePort, localAddress, localPort } = socket;
    this.socket = socket;
    this.isSecure = "encrypted" in socket;
    this.client = remoteAddress ? [remoteAddress, remotePort ?? null] : null;
    this.server = localAddress ? [localAddress, localPort ?? null] : null;
    // One listener for the socket also reaches pipelined requests, whose responses are never told of a close.
    socket.once("close", () => {
      this.#closed = true;
      for (const call of [...this.calls]) call.disconnect();
      if (this.calls.length === 0) this.onFinished?.();
    });
  }

  get isIdle(): boolean {
    return !this.calls.some((call) => call.usesConnection);
  }

  add(call: Call): void {
    this.requests++;
    this.calls.push(call);
  }

  remove(call: Call): void {
    const last = this.calls.pop() as Call;
    if (last !== call) this.calls[this.calls.indexOf(call)] = last;
    if (this.#closed && this.calls.length === 0) this.onFinished?.();
  }

  /** Gives the body of an answered request a while to end, and closes the connection if it does not. */
  linger(request: IncomingMessage): void {
    const { socket } = this;
    this.#unread = request;
    this.#unreadSince = undefined;
    // After a last response Node calls this, and the reset with which it meets further bytes would hide the answer.
    socket.destroySoon = () => (request.complete ? this.close() : socket.end());
  }

  /** The server is closing. */
  drain(): void {
    for (const call of [...this.calls]) call.drain();
  }

  /** Closes once everything written has gone out. */
  close(): void {
    if (!this.socket.destroyed) Socket.prototype.destroySoon.call(this.socket);
  }

  /** Closes in a way that the client cannot take for an orderly end, where the kind of socket has one. */
  reset(): void {
    if (this.server && !this.isSecure) this.socket.resetAndDestroy();
    else this.socket.destroy();
  }

  tick(now: number): void {
    for (const call of [...this.calls]) call.tick(now);
    const request = this.#unread;
    if (!request || !this.isIdle) return;
    this.#unreadSince ??= now;
    if (!request.complete && now - this.#unreadSince < LINGER) return;
    this.#unread = undefined;
    if (!request.complete || this.socket.writableEnded) this.close();
  }
}
