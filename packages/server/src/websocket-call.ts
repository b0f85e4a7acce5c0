import type { IncomingMessage } from "node:http";
import { Headers } from "@starlace/datastructures";
import {
  type Awaitable,
  type Chunk,
  type Deferred,
  deferred,
  type Header,
  type SentMessage,
  type WebSocketScope,
} from "@starlace/types";
import { HostedWebSocket } from "@starlace/websockets";
import type { WebSocket, WebSocketServer } from "ws";
import type { Call, Connection } from "./connection.ts";
import { type Context, report } from "./context.ts";
import { Http1Wire } from "./http1-wire.ts";
import { http } from "./node-http.ts";
import { ResponseWriter } from "./response-writer.ts";
import { hasExpired } from "./timeouts.ts";

const CLOSE_CODES: Record<string, number> = {
  WS_ERR_UNSUPPORTED_MESSAGE_LENGTH: 1009,
  WS_ERR_UNSUPPORTED_DATA_PAYLOAD_LENGTH: 1009,
  WS_ERR_INVALID_UTF8: 1007,
  WS_ERR_TOO_MANY_BUFFERED_PARTS: 1008,
};

/** How many messages may be sent in a row before other connections get a turn. */
const BURST = 1024;

/** One WebSocket, from its handshake on, between `ws` and the app. */
export class WebSocketCall implements Call {
  readonly #request: IncomingMessage;
  readonly #connection: Connection;
  readonly #context: Context;
  readonly #scope: WebSocketScope;
  readonly #hosted: HostedWebSocket;
  #complete: ((subprotocol: string | undefined, headers: readonly Header[]) => void) | undefined;
  #ws: WebSocket | undefined;
  #denial: ResponseWriter | undefined;
  #drained: Deferred<void> | undefined;
  readonly #closed = deferred();
  #lastPing: number | undefined;
  #alive = true;
  #stalledSince: number | undefined;
  #sentInARow = 0;

  readonly usesConnection = true;

  constructor(scope: WebSocketScope, request: IncomingMessage, connection: Connection, context: Context) {
    this.#request = request;
    this.#connection = connection;
    this.#context = context;
    this.#scope = scope;
    this.#hosted = new HostedWebSocket(this.#scope, {
      accept: (subprotocol, headers) => this.#complete?.(subprotocol, new Headers(headers).raw),
      deny: (message) => this.#deny(message),
      send: (data) => this.#send(data),
      close: (code, reason) => this.#ws?.close(code, reason),
      pause: () => this.#ws?.pause(),
      resume: () => this.#ws?.resume(),
    });
  }

  /** `next` gets the socket if the app returns without having answered the handshake. */
  async run(head: Buffer, next?: () => void): Promise<void> {
    const { socket } = this.#connection;
    const { exchange, send } = this.#hosted;
    const fail = (error: unknown) => report(this.#context, this.#scope, error);
    // Node leaves an upgraded socket without an error listener, and half open when the client goes.
    const onEnd = () => this.#ws || socket.destroy();
    socket.on("error", () => socket.destroy()).on("end", onEnd);
    this.#connection.add(this);
    try {
      if (await this.#checkHandshake(head)) {
        await this.#context.app(this.#scope, exchange.receive, send);
        if (next && !this.#ws && !this.#denial && !socket.destroyed) {
          socket.off("end", onEnd);
          this.#closed.resolve();
          next();
        } else await this.#hosted.finish(false);
      }
    } catch (error) {
      fail(error);
      if (this.#ws) this.#hosted.finish(true);
      else this.#denialWriter();
    }
    this.#denial?.abandon();
    await (async () => exchange.close())().catch(fail);
    // The closing handshake is part of the call, so that a shutdown does not cut it off.
    await this.#closed.promise;
    this.#connection.remove(this);
  }

  drain(): void {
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
    this.#hosted.exchange.abort();
  }

  tick(now: number): void {
    const ws = this.#ws;
    const { pingInterval, stallTimeout } = this.#context.settings;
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

  /** Lets `ws` refuse a malformed handshake before the app sees it, and holds a good one until the app accepts. */
  async #checkHandshake(head: Buffer): Promise<boolean> {
    const { WebSocketServer } = await import("ws");
    const server: WebSocketServer = new WebSocketServer({
      noServer: true,
      clientTracking: false,
      verifyClient: (_info, proceed) => {
        this.#complete = (subprotocol, headers) => {
          const { maxMessageSize } = this.#hosted.exchange.limits;
          // `ws` keeps the limit in 32 bits, with 0 for none.
          server.options.maxPayload = maxMessageSize < 2 ** 31 ? Math.max(maxMessageSize, 1) : 0;
          server.options.handleProtocols = () => subprotocol ?? false;
          server.on("headers", (lines) => lines.push(...headers.map(([name, value]) => `${name}: ${value}`)));
          proceed(true);
        };
      },
    });
    server.handleUpgrade(this.#request, this.#connection.socket, head, (ws) => this.#open(ws));
    return this.#complete !== undefined;
  }

  #open(ws: WebSocket): void {
    const hosted = this.#hosted;
    this.#ws = ws;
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
    this.#connection.socket.on("drain", () => setImmediate(() => this.#wake()));
    if (this.#context.closing) this.drain();
  }

  #send(data: Chunk): Awaitable<void> {
    const ws = this.#ws;
    // Between a close frame and the socket's end, a loop of sends must leave the event loop a turn to see that end.
    if (ws?.readyState !== ws?.OPEN || !ws) return new Promise((resolve) => setTimeout(resolve, 1));
    ws.send(data);
    if (this.#connection.socket.writableNeedDrain) {
      this.#drained ??= deferred();
      return this.#drained.promise;
    }
    // A client that reads as fast as the app sends never makes it wait.
    if (++this.#sentInARow % BURST === 0) return new Promise((resolve) => setImmediate(resolve));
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
    if (this.#denial) return this.#denial;
    const { socket } = this.#connection;
    const response = new http.ServerResponse(this.#request);
    response.shouldKeepAlive = false;
    try {
      response.assignSocket(socket);
    } catch {
      // On a shared server, the answer to an earlier, pipelined request may still hold the socket.
      socket.destroy();
    }
    response.once("finish", () => this.#connection.close());
    this.#denial = new ResponseWriter(new Http1Wire(this.#request, response, this.#connection));
    if (socket.destroyed) this.#denial.disconnect();
    return this.#denial;
  }
}
