import type { Call, Failure } from "@starlace/host";
import {
  type Awaitable,
  type Chunk,
  type Deferred,
  deferred,
  type Exchange,
  type Header,
  type Send,
  type SentMessage,
  type WebSocketScope,
} from "@starlace/types";
import { HostedWebSocket } from "@starlace/websockets";
import type { WebSocket } from "ws";
import { ResponseWriter } from "../calls/response-writer.ts";
import type { ConnectedCall, Connection } from "../connections/connection.ts";
import { hasExpired } from "../connections/timeouts.ts";
import { DenialWire } from "./denial-wire.ts";
import { Handshake } from "./handshake.ts";

const CLOSE_CODES: Record<string, number> = {
  WS_ERR_UNSUPPORTED_MESSAGE_LENGTH: 1009,
  WS_ERR_UNSUPPORTED_DATA_PAYLOAD_LENGTH: 1009,
  WS_ERR_INVALID_UTF8: 1007,
  Z_DATA_ERROR: 1007,
  WS_ERR_TOO_MANY_BUFFERED_PARTS: 1008,
};

/** How many messages may be sent in a row before other connections get a turn. */
const BURST = 1024;
/** How many bytes may wait to be compressed before the app has to wait too. */
const MAX_UNCOMPRESSED = 64 * 1024;

/** One WebSocket, from its handshake on, between `ws` and the app. */
export class WebSocketCall implements Call, ConnectedCall {
  readonly exchange: Exchange;
  readonly send: Send;
  readonly usesConnection = true;
  readonly #connection: Connection;
  readonly #hosted: HostedWebSocket;
  readonly #next: (() => void) | undefined;
  readonly #closed = deferred();
  #rest: Buffer | undefined;
  #handshake: Handshake | undefined;
  #ws: WebSocket | undefined;
  #denial: ResponseWriter | undefined;
  #isCompressed = false;
  #isDraining = false;
  #drained: Deferred<void> | undefined;
  #lastPing: number | undefined;
  #alive = true;
  #stalledSince: number | undefined;
  #sentInARow = 0;
  #unsent = 0;

  /** `next` gets the socket if the app returns without having answered the handshake. */
  constructor(scope: WebSocketScope, rest: Buffer, connection: Connection, next?: () => void) {
    this.#rest = rest;
    this.#connection = connection;
    this.#next = next;
    this.#hosted = new HostedWebSocket(scope, {
      accept: (subprotocol, headers) => this.#accept(subprotocol, headers),
      deny: (message) => this.#deny(message),
      send: (data) => this.#send(data),
      close: (code, reason) => this.#ws?.close(code, reason),
      pause: () => this.#ws?.pause(),
      resume: () => this.#ws?.resume(),
    });
    this.exchange = this.#hosted.exchange;
    this.send = this.#hosted.send;
  }

  async run(): Promise<void> {
    const { socket, owner } = this.#connection;
    // An upgraded socket has no error listener, and stays half open when the client goes.
    socket.on("error", () => socket.destroy()).on("end", this.#onEnd);
    try {
      const { headers } = this.exchange.scope;
      const rest = this.#rest as Buffer;
      this.#rest = undefined;
      this.#handshake = await Handshake.check(socket, headers, rest, owner.settings.webSocketCompression);
    } catch (error) {
      owner.host.report(error, "A WebSocket could not be opened");
      this.#denialWriter().abandon();
    }
    await (this.#handshake ? owner.host.run(this) : this.#closed.promise);
    this.#connection.remove(this);
  }

  async finish(failure: Failure | undefined): Promise<void> {
    const { socket } = this.#connection;
    if (this.#next && !failure && !this.#ws && !this.#denial && !socket.destroyed) {
      socket.off("end", this.#onEnd);
      return this.#next();
    }
    try {
      if (failure && !this.#ws) this.#denialWriter();
      else await this.#hosted.finish(failure !== undefined);
    } finally {
      this.#denial?.abandon();
    }
    // The closing handshake is part of the call, so that a shutdown does not cut it off. Resources need not wait for it.
    await Promise.all([this.exchange.close(), this.#closed.promise]);
  }

  drain(): void {
    this.#isDraining = true;
    if (this.#ws) this.#hosted.close(1001, "The server is shutting down.");
  }

  disconnect(): void {
    // An open socket's end is reported by `ws`, after the messages that came before it.
    if (!this.#ws && !this.#denial?.isDone) this.abort();
    this.#denial?.disconnect();
    this.#drained?.resolve();
    this.#closed.resolve();
  }

  abort(): void {
    this.#hosted.disconnect(1006);
    this.exchange.abort();
  }

  tick(now: number): void {
    const ws = this.#ws;
    const { pingInterval, stallTimeout } = this.#connection.owner.settings;
    if (!ws) return this.#denial?.tick(now, stallTimeout);
    // A client that keeps sending and never reads passes for alive.
    if (this.#drained) this.#stalledSince ??= now;
    if (hasExpired(this.#stalledSince ?? now, now, stallTimeout)) return ws.terminate();
    this.#lastPing ??= now;
    if (!hasExpired(this.#lastPing, now, pingInterval)) return;
    // While reading is paused, a pong cannot be seen.
    if (!this.#alive && !ws.isPaused) return ws.terminate();
    this.#lastPing = now;
    this.#alive = ws.isPaused;
    ws.ping();
  }

  readonly #onEnd = (): void => {
    if (!this.#ws) this.#connection.socket.destroy();
  };

  #accept(subprotocol: string | undefined, headers: readonly Header[]): void {
    const hosted = this.#hosted;
    const ws = this.#handshake?.accept(subprotocol, headers, this.exchange.limits.maxMessageSize);
    if (!ws) return;
    this.#ws = ws;
    this.#isCompressed = ws.extensions !== "";
    ws.on("message", (data: Buffer, isBinary) => {
      this.#alive = true;
      this.#sentInARow = 0;
      hosted.push(isBinary ? data : data.toString());
    });
    ws.on("pong", () => {
      this.#alive = true;
    });
    ws.on("error", (error: Error & { code?: string }) =>
      hosted.disconnect(CLOSE_CODES[error.code ?? ""] ?? 1002, error.message),
    );
    ws.on("close", (code, reason) => hosted.disconnect(code, reason.toString()));
    const { socket } = this.#connection;
    if (!this.#isCompressed) socket.on("drain", () => setImmediate(() => this.#wake()));
    socket.resume();
    if (this.#isDraining) this.drain();
  }

  #send(data: Chunk): Awaitable<void> {
    const ws = this.#ws;
    // Between a close frame and the socket's end, a loop of sends must leave the event loop a turn to see that end.
    if (ws?.readyState !== ws?.OPEN || !ws) return new Promise((resolve) => setTimeout(resolve, 1));
    if (this.#isCompressed ? !this.#sendCompressed(ws, data) : !this.#sendPlain(ws, data)) {
      this.#drained ??= deferred();
      return this.#drained.promise;
    }
    // A client that reads as fast as the app sends never makes it wait.
    if (++this.#sentInARow % BURST === 0) return new Promise((resolve) => setImmediate(resolve));
  }

  /** Returns whether there is room for more. */
  #sendPlain(ws: WebSocket, data: Chunk): boolean {
    ws.send(data);
    return !this.#connection.socket.writableNeedDrain;
  }

  /** Here messages wait in `ws` for zlib, where the socket's own back-pressure does not see them. */
  #sendCompressed(ws: WebSocket, data: Chunk): boolean {
    this.#unsent++;
    ws.send(data, () => {
      this.#stalledSince = undefined;
      if (--this.#unsent === 0) this.#wake();
    });
    return ws.bufferedAmount < MAX_UNCOMPRESSED && this.#unsent < BURST;
  }

  #wake(): void {
    this.#drained?.resolve();
    this.#drained = undefined;
    this.#stalledSince = undefined;
  }

  #deny(message: SentMessage): Awaitable<void> {
    if (message.type === "http.response.start") return this.#denialWriter().start(message);
    if (message.type === "http.response.body") return this.#denialWriter().write(message);
  }

  #denialWriter(): ResponseWriter {
    const { socket } = this.#connection;
    this.#denial ??= new ResponseWriter(new DenialWire(socket), "GET");
    if (socket.destroyed) this.#denial.disconnect();
    return this.#denial;
  }
}
