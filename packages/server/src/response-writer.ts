import type { ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { ClientDisconnect } from "@starlace/exceptions";
import { allowsContent } from "@starlace/responses";
import {
  type Awaitable,
  type Chunk,
  type Deferred,
  deferred,
  type Header,
  type ResponseBodyMessage,
  type ResponseStartMessage,
  rejected,
} from "@starlace/types";

/** Writes one response to `node:http`, making the app wait whenever the client is behind. */
export class ResponseWriter {
  phase: "waiting" | "started" | "ended" = "waiting";
  readonly #response: ServerResponse;
  readonly #socket: Socket;
  readonly #stallTimeout: number;
  #hasContent = true;
  /** What the declared Content-Length still expects; `NaN` without one. */
  #remaining = Number.NaN;
  #unflushed = 0;
  #flushed: Deferred<void> | undefined;
  #gone = false;

  constructor(response: ServerResponse, socket: Socket, stallTimeout: number) {
    this.#response = response;
    this.#socket = socket;
    this.#stallTimeout = stallTimeout;
  }

  /** Whether the whole response has been handed to the operating system. */
  get isDone(): boolean {
    return this.phase === "ended" && this.#flushed === undefined;
  }

  start({ status, headers = [] }: ResponseStartMessage): void {
    if (this.phase !== "waiting") throw new Error("The response has already started.");
    const response = this.#response;
    const sent = status === 204 ? headers.filter(([name]) => name !== "content-length") : headers;
    if (!this.#gone) response.writeHead(status, sent as [string, string][]);
    this.phase = "started";
    this.#hasContent = allowsContent(status, response.req.method);
    this.#remaining = contentLength(headers);
    // A stream's first chunk may be long in coming, and its headers should not wait for it.
    if (Number.isNaN(this.#remaining)) process.nextTick(() => this.#flushHeaders());
  }

  write({ body = "", moreBody = false }: ResponseBodyMessage): Awaitable<void> {
    if (this.phase === "waiting") throw new Error("A response's body cannot be sent before its start.");
    if (this.phase === "ended" && this.#hasContent && !this.#gone) throw new Error("The response has already ended.");
    if (this.#hasContent && !this.#gone) return this.#writeContent(body, moreBody);
    if (this.phase === "started" && !this.#gone) this.#response.end();
    this.phase = "ended";
    // Nobody will read the rest, and an endless loop has to be told.
    if (moreBody) return rejected(new ClientDisconnect());
  }

  /** Ends a response that the app left unfinished: with a 500 if it can, and else so that it never looks whole. */
  abandon(): void {
    if (this.phase === "ended" || this.#gone) return;
    if (this.phase === "started") return this.#cut();
    const body = "Internal Server Error";
    // A refused writeHead leaves its status text behind.
    this.#response.statusMessage = body;
    const headers: Header[] = [
      ["content-type", "text/plain; charset=utf-8"],
      ["content-length", `${body.length}`],
    ];
    this.start({ type: "http.response.start", status: 500, headers });
    this.write({ type: "http.response.body", body });
  }

  /** The client is gone: a pending send settles, and later ones go nowhere. */
  disconnect(): void {
    this.#gone = true;
    this.#wake();
  }

  /** What was sent before the failure still goes out, so that the client sees a cut response and not none. */
  #cut(): void {
    const response = this.#response;
    const socket = this.#socket;
    // An HTTP/1.0 body ends where the connection does, so only a reset tells it from a whole one.
    if (!response.chunkedEncoding && Number.isNaN(this.#remaining) && response.socket)
      return void socket.resetAndDestroy();
    response.flushHeaders();
    process.nextTick(() => response.destroy());
  }

  #writeContent(body: Chunk, moreBody: boolean): Awaitable<void> {
    const size = typeof body === "string" ? Buffer.byteLength(body) : body.length;
    this.#remaining -= size;
    if (this.#remaining < 0 || (this.#remaining > 0 && !moreBody)) {
      throw new Error(`The response's body is ${this.#remaining < 0 ? "longer" : "shorter"} than its Content-Length.`);
    }
    // Node joins the headers to a first string and encodes both alike. Latin-1 suits headers, and ASCII text too.
    const chunk = typeof body === "string" && size !== body.length ? Buffer.from(body) : body;
    const response = this.#response;
    if (moreBody) {
      if (size === 0) return this.#flushHeaders();
      this.#unflushed++;
      return response.write(chunk, "latin1", () => this.#onFlushed()) ? undefined : this.#waitForClient();
    }
    this.phase = "ended";
    response.end(chunk, "latin1");
    if (response.writableLength === 0) return;
    this.#unflushed++;
    response.once("finish", () => this.#onFlushed());
    return this.#waitForClient();
  }

  #flushHeaders(): void {
    // Unlike flushHeaders, this keeps them Latin-1.
    if (this.phase === "started" && this.#unflushed === 0 && !this.#gone) this.#response.write("", "latin1");
  }

  #waitForClient(): Promise<void> {
    // The socket's own timeout sees progress within one large write.
    if (this.#response.socket) this.#socket.setTimeout(this.#stallTimeout);
    this.#flushed ??= deferred();
    return this.#flushed.promise;
  }

  #onFlushed(): void {
    if (--this.#unflushed > 0 || !this.#flushed) return;
    if (this.phase !== "ended") this.#socket.setTimeout(0);
    // A fast client's writes finish at once. Without a turn of the event loop, its stream would starve all others.
    setImmediate(() => this.#wake());
  }

  #wake(): void {
    this.#flushed?.resolve();
    this.#flushed = undefined;
  }
}

function contentLength(headers: readonly Header[]): number {
  for (const header of headers) if (header[0] === "content-length") return Number(header[1]);
  return Number.NaN;
}
