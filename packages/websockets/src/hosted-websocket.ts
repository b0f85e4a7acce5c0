import { byteLength } from "@starlace/datastructures";
import { WebSocketDisconnect } from "@starlace/exceptions";
import {
  type Awaitable,
  type Chunk,
  Exchange,
  type Header,
  type ReceivedMessage,
  rejected,
  type Send,
  type WebSocketScope,
} from "@starlace/types";

/** What a host does on the wire for a `HostedWebSocket`. */
export interface WebSocketTransport {
  accept(subprotocol: string | undefined, headers: readonly Header[]): Awaitable<void>;
  /** Takes the messages of the HTTP response that refuses the handshake. */
  deny: Send;
  send(data: Chunk): Awaitable<void>;
  close(code: number, reason: string): void;
  /** Stops and resumes reading. A host that cannot has its client dropped, with 1008, when the queue is far overrun. */
  pause?(): void;
  resume?(): void;
}

const QUEUE_LENGTH = 64;
const QUEUE_SIZE = 1024 * 1024;
/** How many times over a host that cannot pause may fill the queue. */
const OVERRUN = 64;

function isSendableCode(code: number): boolean {
  return (code >= 1000 && code <= 1014 && ![1004, 1005, 1006].includes(code)) || (code >= 3000 && code <= 4999);
}

function fitReason(reason: string): string {
  return reason.slice(0, new TextEncoder().encodeInto(reason, new Uint8Array(123)).read);
}

/**
 * The host's side of one WebSocket: the order of its messages and its bounded queue, the same on every host.
 *
 * @category For package authors
 */
export class HostedWebSocket {
  readonly exchange: Exchange;
  readonly #scope: WebSocketScope;
  readonly #transport: WebSocketTransport;
  #phase: "connecting" | "denying" | "open" = "connecting";
  #closed: { type: "websocket.disconnect"; code: number; reason: string } | undefined;
  readonly #queue: { message: ReceivedMessage; size: number }[] = [{ message: { type: "websocket.connect" }, size: 0 }];
  #queuedSize = 0;
  #paused = false;
  readonly #receivers: ((message: ReceivedMessage) => void)[] = [];

  constructor(scope: WebSocketScope, transport: WebSocketTransport) {
    this.#scope = scope;
    this.#transport = transport;
    this.exchange = Exchange.open(scope, () => this.#receive());
  }

  /** Hands the app a message from the client. */
  push(data: Chunk): void {
    if (this.#closed) return;
    const { maxMessageSize } = this.exchange.limits;
    // A character takes at most three bytes, so most text needs no measuring.
    if (data.length * 3 > maxMessageSize && byteLength(data) > maxMessageSize) {
      return this.close(1009, `The message is larger than the limit of ${maxMessageSize} bytes (maxMessageSize).`);
    }
    const type = "websocket.receive";
    const message: ReceivedMessage = typeof data === "string" ? { type, text: data } : { type, bytes: data };
    const receiver = this.#receivers.shift();
    if (receiver) return receiver(message);
    this.#queue.push({ message, size: data.length });
    this.#queuedSize += data.length;
    if (!this.#transport.pause) {
      if (this.#isFull(OVERRUN)) this.close(1008, "Messages arrive faster than they are read.");
    } else if (!this.#paused && this.#isFull(1)) {
      this.#paused = true;
      this.#transport.pause();
    }
  }

  /** Records that the connection has ended. The app still gets the messages that came before. */
  disconnect(code: number, reason = ""): void {
    if (this.#closed) return;
    this.#end(code, reason);
    this.exchange.abort();
  }

  /** Closes from this side. To whatever still waits on the socket or its signal, that is a disconnect too. */
  close(code: number, reason = ""): void {
    if (this.#closed) return;
    this.#closeTransport(code, reason);
    this.disconnect(code, reason);
  }

  /** Closes whatever the app left open when it returned or threw. */
  finish(failed: boolean): Awaitable<void> {
    if (this.#phase !== "denying") return this.send({ type: "websocket.close", code: failed ? 1011 : 1000 });
  }

  readonly send: Send = (message) => {
    if (message.type === "websocket.send" && this.#phase === "open") {
      return this.#closed ? this.#refuseSend(this.#closed) : this.#transport.send(message.text ?? message.bytes ?? "");
    }
    if (message.type === "websocket.close" && this.#phase !== "denying") {
      return this.#closed ? undefined : this.#closeFromApp(message.code ?? 1000, message.reason ?? "");
    }
    if (message.type === "websocket.accept" && this.#phase === "connecting") {
      return this.#closed ? this.#refuseSend(this.#closed) : this.#accept(message.subprotocol, message.headers ?? []);
    }
    if (message.type === "websocket.http.response.start" && this.#phase === "connecting") {
      this.#phase = "denying";
      this.#end(1006, "");
      return this.#transport.deny({ ...message, type: "http.response.start" });
    }
    if (message.type === "websocket.http.response.body" && this.#phase === "denying") {
      return this.#transport.deny({ ...message, type: "http.response.body" });
    }
    throw new Error(`A ${message.type} message cannot be sent while the WebSocket is ${this.#phase}.`);
  };

  #accept(subprotocol: string | undefined, headers: readonly Header[]): Awaitable<void> {
    if (subprotocol !== undefined && !this.#scope.subprotocols?.includes(subprotocol)) {
      throw new Error(`The client did not offer the subprotocol "${subprotocol}". Pick one of socket.subprotocols.`);
    }
    this.#phase = "open";
    return this.#transport.accept(subprotocol, headers);
  }

  #closeFromApp(code: number, reason: string): Awaitable<void> {
    if (!isSendableCode(code))
      throw new RangeError(`${code} is not a close code to send. Use 1000, 1008 or 4000 to 4999.`);
    if (this.#phase === "open") return this.close(code, reason);
    this.send({ type: "websocket.http.response.start", status: 403, headers: [["content-length", "0"]] });
    return this.send({ type: "websocket.http.response.body" });
  }

  #closeTransport(code: number, reason: string): void {
    if (this.#phase !== "open") return;
    // The client's answering close frame has to be read.
    if (this.#paused) this.#transport.resume?.();
    this.#transport.close(code, fitReason(reason));
  }

  #refuseSend({ code, reason }: { code: number; reason: string }): Promise<void> {
    return rejected(new WebSocketDisconnect(code, { reason }));
  }

  #end(code: number, reason: string): void {
    const closed = this.#closed ?? { type: "websocket.disconnect", code, reason };
    this.#closed = closed;
    for (const receiver of this.#receivers.splice(0)) receiver(closed);
  }

  #isFull(times: number): boolean {
    return this.#queue.length >= QUEUE_LENGTH * times || this.#queuedSize >= QUEUE_SIZE * times;
  }

  #receive(): Promise<ReceivedMessage> {
    const queued = this.#queue.shift();
    if (!queued)
      return this.#closed ? Promise.resolve(this.#closed) : new Promise((resolve) => this.#receivers.push(resolve));
    this.#queuedSize -= queued.size;
    if (this.#paused && !this.#isFull(0.5)) {
      this.#paused = false;
      this.#transport.resume?.();
    }
    return Promise.resolve(queued.message);
  }
}
