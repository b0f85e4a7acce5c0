import { Headers, type HeadersInit, toBytes } from "@starlace/datastructures";
import { HTTPException, WebSocketDisconnect, WebSocketException } from "@starlace/exceptions";
import { enforceJsonDepth, HTTPConnection, type UnknownParams } from "@starlace/requests";
import { type AnyResponse, toResponse } from "@starlace/responses";
import {
  type Awaitable,
  checkOptions,
  Exchange,
  handled,
  isStrayPromise,
  kindOf,
  type Receive,
  type ReceivedMessage,
  type Scope,
  type Send,
  type SentMessage,
  type WebSocketScope,
  warnOfOptions,
  warnOnce,
} from "@starlace/types";
import { explainEvents } from "./no-events.ts";
import { watched } from "./watched.ts";

export interface AcceptOptions {
  /** One of `socket.subprotocols`. */
  subprotocol?: string | null;
  headers?: HeadersInit;
}

export interface CloseOptions {
  /** Default: 1000. */
  code?: number;
  /** Cut to the protocol's 123 bytes. */
  reason?: string;
}

const NO_OPTIONS = {};

/**
 * The server's end of a WebSocket. Once it is closed, receiving and sending throw `WebSocketDisconnect`.
 *
 * @example
 * ```ts
 * import type { WebSocket } from "@starlace/websockets";
 *
 * export async function echo(socket: WebSocket) {
 *   await socket.accept();
 *   for await (const text of socket.iterText()) await socket.sendText(text);
 * }
 * ```
 */
export class WebSocket<Params = UnknownParams> extends HTTPConnection<Params> {
  static {
    explainEvents(WebSocket.prototype);
  }

  declare readonly scope: WebSocketScope;
  readonly #receive: Receive;
  readonly #send: Send;
  #greeted = false;
  #accepted = false;
  #closed: { code: number; reason?: string } | undefined;

  constructor(scope: Scope, receive: Receive, send: Send) {
    super(scope);
    if (scope.type !== "websocket")
      throw new TypeError("A WebSocket needs a websocket scope. Serve it from a WebSocketRoute.");
    this.#receive = receive;
    this.#send = send;
  }

  /** The subprotocols that the client offered. */
  get subprotocols(): readonly string[] {
    return this.scope.subprotocols ?? [];
  }

  get readyState(): "connecting" | "open" | "closed" {
    if (this.#closed || Exchange.of(this.scope).disconnected) return "closed";
    return this.#accepted ? "open" : "connecting";
  }

  /** Whether the handshake was accepted, even if the socket has closed since. */
  get wasAccepted(): boolean {
    return this.#accepted;
  }

  /** The next message of the contract, as it is. */
  receive(): Promise<ReceivedMessage> {
    return this.#watched(this.#receiveMessage());
  }

  /** Sends a message of the contract. */
  send(message: SentMessage): Promise<void> {
    try {
      const sent = this.#transmit(message);
      return sent ? this.#watched(Promise.resolve(sent)) : Promise.resolve();
    } catch (error) {
      return this.#watched(Promise.reject(error));
    }
  }

  /** Completes the handshake. */
  accept(options: AcceptOptions = {}): Promise<void> {
    return this.#watched(this.#accept(options));
  }

  /** The next message, whether text or bytes. */
  receiveData(): Promise<string | Uint8Array> {
    return this.#watched(this.#receiveData());
  }

  /** A binary message is a `WebSocketException` with code 1003. */
  receiveText(): Promise<string> {
    return this.#watched(this.#receiveData().then(asText));
  }

  /** A text message is a `WebSocketException` with code 1003. */
  receiveBytes(): Promise<Uint8Array> {
    return this.#watched(this.#receiveData().then(asBytes));
  }

  /** Reads a text or binary message. Invalid JSON is a `WebSocketException` with code 1007. `T` is taken on trust. */
  receiveJson<T = unknown>(): Promise<T> {
    return this.#watched(this.#receiveData().then((data) => this.#parseJson(data) as T));
  }

  /** Every text message until the socket closes. */
  iterText(): AsyncIterableIterator<string> {
    return this.#iterate(asText);
  }

  iterBytes(): AsyncIterableIterator<Uint8Array> {
    return this.#iterate(asBytes);
  }

  iterJson<T = unknown>(): AsyncIterableIterator<T> {
    return this.#iterate((data) => this.#parseJson(data) as T);
  }

  /** Every message, text or bytes, until the socket closes. */
  [Symbol.asyncIterator](): AsyncIterableIterator<string | Uint8Array> {
    return this.#iterate((data) => data);
  }

  sendText(text: string): Promise<void> {
    if (typeof text !== "string") return this.#watched(Promise.reject(wrongKind("sendText", text)));
    return this.send({ type: "websocket.send", text });
  }

  sendBytes(data: Uint8Array | ArrayBuffer): Promise<void> {
    const bytes = data instanceof ArrayBuffer ? new Uint8Array(data) : data;
    if (!(bytes instanceof Uint8Array)) return this.#watched(Promise.reject(wrongKind("sendBytes", data)));
    return this.send({ type: "websocket.send", bytes });
  }

  sendJson(data: unknown, options: { mode?: "text" | "binary" } = NO_OPTIONS): Promise<void> {
    const { mode = "text" } = options;
    if (options !== NO_OPTIONS) warnOfOptions("socket.sendJson", options, ["mode"]);
    if (mode !== "text" && mode !== "binary") warnOnce('The mode of socket.sendJson is "text" or "binary".');
    if (isStrayPromise(data)) warnOnce("socket.sendJson got a promise. Await it first.");
    try {
      const text = JSON.stringify(data) ?? "null";
      return mode === "text" ? this.sendText(text) : this.sendBytes(toBytes(text));
    } catch (error) {
      return this.#watched(Promise.reject(error));
    }
  }

  /** Before `accept`, this refuses the handshake with 403. Closing twice does nothing. */
  close(options?: CloseOptions): Promise<void>;
  close(code: number, reason?: string): Promise<void>;
  close(first: CloseOptions | number = {}, second?: string): Promise<void> {
    return this.#watched(this.#close(typeof first === "number" ? { code: first, reason: second } : first));
  }

  /** Refuses the handshake with an HTTP response. */
  sendDenialResponse(response: AnyResponse): Promise<void> {
    return this.#watched(this.#deny(response));
  }

  #watched<T>(promise: Promise<T>): Promise<T> {
    return watched(promise, Exchange.of(this.scope).logger);
  }

  async #accept(options: AcceptOptions): Promise<void> {
    const { subprotocol, headers } = checkOptions("socket.accept", options, ["subprotocol", "headers"]);
    if (!this.#greeted) await this.#receiveMessage();
    await this.#transmit({
      type: "websocket.accept",
      subprotocol: subprotocol ?? undefined,
      headers: new Headers(headers).raw,
    });
  }

  async #deny(response: AnyResponse): Promise<void> {
    const denial = toResponse(response, "The caller of sendDenialResponse");
    await denial.handle(this.scope, this.#receive, (message) => this.send(message));
  }

  async #close(options: CloseOptions): Promise<void> {
    warnOfOptions("socket.close", options, ["code", "reason"]);
    const { code = 1000, reason = "" } = options;
    if (this.#closed) return;
    if (typeof reason !== "string" && this.#accepted) {
      throw new TypeError(`The reason for closing is text, but got ${kindOf(reason)}. Write socket.close(code, "…").`);
    }
    await this.#transmit({ type: "websocket.close", code, reason });
  }

  async #receiveMessage(): Promise<ReceivedMessage> {
    this.#throwIfClosed();
    const message = await this.#receive();
    this.#greeted = true;
    if (message.type === "websocket.disconnect") this.#closed ??= message;
    return message;
  }

  async #receiveData(): Promise<string | Uint8Array> {
    this.#assertAccepted("receive");
    const message = await this.#receive();
    if (message.type === "websocket.receive") return message.text ?? message.bytes ?? "";
    if (message.type !== "websocket.disconnect") return this.#receiveData();
    this.#closed ??= message;
    throw new WebSocketDisconnect(message.code, message);
  }

  #transmit(message: SentMessage): Awaitable<void> {
    this.#throwIfClosed();
    if (message.type === "websocket.send") this.#assertAccepted("send");
    else if (message.type === "websocket.close") this.#closed = { code: message.code ?? 1000, reason: message.reason };
    else if (message.type === undefined) throw wrongKind("send", message);
    else if (this.#accepted) throw new Error("The WebSocket is already accepted. To end it, call socket.close().");
    else if (message.type === "websocket.accept") this.#accepted = true;
    else if (message.type === "websocket.http.response.body" && !message.moreBody) this.#closed = { code: 1006 };
    return this.#send(message);
  }

  #iterate<T>(convert: (data: string | Uint8Array) => T): AsyncIterableIterator<T> {
    const onData = (data: string | Uint8Array): IteratorResult<T> => ({ done: false, value: convert(data) });
    const iterator: AsyncIterableIterator<T> = {
      next: () => handled(this.#receiveData().then(onData, endOnDisconnect)),
      [Symbol.asyncIterator]: () => iterator,
    };
    return iterator;
  }

  #parseJson(data: string | Uint8Array): unknown {
    try {
      const text = typeof data === "string" ? data : new TextDecoder("utf-8", { fatal: true }).decode(data);
      enforceJsonDepth(text, Exchange.of(this.scope).limits);
      return JSON.parse(text);
    } catch (cause) {
      const reason = cause instanceof HTTPException ? cause.detail : "The message is not valid JSON.";
      throw new WebSocketException(1007, { reason, cause });
    }
  }

  #assertAccepted(action: string): void {
    this.#throwIfClosed();
    if (!this.#accepted) throw new Error(`The WebSocket cannot ${action} yet. Call await socket.accept() first.`);
  }

  #throwIfClosed(): void {
    if (this.#closed) throw new WebSocketDisconnect(this.#closed.code, this.#closed);
  }
}

function wrongKind(method: string, data: unknown): TypeError {
  if (isStrayPromise(data)) return new TypeError(`${method} got a promise. Await it first.`);
  const fix = "Use sendText for text, sendBytes for a Uint8Array and sendJson for data.";
  return new TypeError(`${method} got ${kindOf(data)}. ${fix}`);
}

function asText(data: string | Uint8Array): string {
  if (typeof data === "string") return data;
  throw new WebSocketException(1003, { reason: "Expected a text message, but got a binary one." });
}

function asBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data !== "string") return data;
  throw new WebSocketException(1003, { reason: "Expected a binary message, but got a text one." });
}

function endOnDisconnect(error: unknown): IteratorReturnResult<undefined> {
  if (error instanceof WebSocketDisconnect) return { done: true, value: undefined };
  throw error;
}
