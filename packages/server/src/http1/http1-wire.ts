import type { IncomingMessage, ServerResponse } from "node:http";
import type { Chunk, Header } from "@starlace/types";
import { streamSource } from "../calls/body-reader.ts";
import type { BodySource, Wire } from "../calls/wire.ts";
import { LINGER, POLL_INTERVAL } from "../connections/timeouts.ts";
import type { EngineConnection, RequestHead } from "../engine.ts";
import { http } from "./node-http.ts";

const HTTP_1_1 = { "http.response.early_hint": {} };
const HTTP_1_0 = {};
const CHUNKED = /^chunked$/i;
const CLOSE = /(?:^|,)[ \t]*close[ \t]*(?:,|$)/i;
const KEEP_ALIVE = /(?:^|,)[ \t]*keep-alive[ \t]*(?:,|$)/i;

/** The app is not shown an offer to upgrade that `wasDeclined`. */
export function headOf(request: IncomingMessage, wasDeclined = false): RequestHead {
  const { method = "GET", url = "/", httpVersion, rawHeaders } = request;
  const headers: Header[] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    const name = (rawHeaders[index] as string).toLowerCase();
    if (!wasDeclined || name !== "upgrade") headers.push([name, rawHeaders[index + 1] as string]);
  }
  return { method, target: url, httpVersion, headers };
}

/** `Infinity` when the body is chunked. */
function declaredLength({ headers }: IncomingMessage): number {
  return headers["transfer-encoding"] ? Infinity : Number(headers["content-length"] ?? 0);
}

/** One request and its response on `node:http`. */
export class Http1Wire implements Wire {
  protected readonly request: IncomingMessage;
  protected readonly response: ServerResponse;
  protected hasLength = false;
  readonly #connection: EngineConnection;
  readonly #keepAlive: string | undefined;
  /** Whether the client holds its body back until it gets 100 Continue. */
  #awaitsContinue: boolean;
  #isLast = false;
  /** Set where the response is whole before `response.end()` is called. */
  #onDelivered: (() => void) | undefined;

  constructor(
    request: IncomingMessage,
    response: ServerResponse,
    connection: EngineConnection,
    keepAlive?: string,
    expectsContinue = false,
  ) {
    this.request = request;
    this.response = response;
    this.#connection = connection;
    this.#keepAlive = keepAlive;
    this.#awaitsContinue = expectsContinue;
  }

  get extensions(): Wire["extensions"] {
    return this.request.httpVersion === "1.0" ? HTTP_1_0 : HTTP_1_1;
  }

  get isOpen(): boolean {
    return !this.request.socket.destroyed;
  }

  get isQueued(): boolean {
    return !this.response.socket;
  }

  openBody(): BodySource {
    const length = declaredLength(this.request);
    if (this.#awaitsContinue) this.#askForBody();
    // Behind another response the asking has to wait, and the client may send its body unasked.
    if (this.#awaitsContinue) {
      const stopWaiting = () => {
        this.#awaitsContinue = false;
      };
      if (length === 0) stopWaiting();
      else this.request.once("data", stopWaiting).once("end", stopWaiting);
    }
    return streamSource(this.request, length);
  }

  discardBody(): void {
    if (this.#hasUnreadBody()) this.#connection.linger(this.request);
  }

  sendHints(links: readonly string[]): void {
    const { socket } = this.response;
    for (const link of links) http.validateHeaderValue("link", link);
    if (!socket?.writable) return;
    // Node's writeEarlyHints refuses valid links, such as one with media="(min-width: 600px)".
    socket.write(`HTTP/1.1 103 Early Hints\r\n${links.map((link) => `link: ${link}\r\n`).join("")}\r\n`, "latin1");
  }

  markLast(): void {
    if (!this.response.headersSent) this.#isLast = true;
  }

  start(status: number, headers: readonly Header[]): void {
    const flat: string[] = [];
    let keepAlive = this.#keepAlive;
    let connection: string | undefined;
    let hasLength = false;
    for (const [name, value] of headers) {
      if (name === "content-length") hasLength = true;
      else if (name === "keep-alive") keepAlive = undefined;
      if (name === "connection") connection = value;
      // Behind a Content-Length, Node refuses this header if it has a character outside ASCII.
      else if (hasLength && name === "content-disposition") flat.unshift(name, value);
      // Node chunks by itself where it should. Told to, it would also do so beside a length, and for HTTP/1.0.
      else if (name !== "transfer-encoding" || !CHUNKED.test(value)) flat.push(name, value);
    }
    const isLast = this.#isLast || !this.#mayPersist(hasLength) || (connection !== undefined && CLOSE.test(connection));
    if (isLast) flat.push("Connection", "close");
    else if (connection !== undefined) flat.push("connection", connection);
    // Node would close a connection on which it has not sent the 100 Continue that was expected.
    else if (this.request.headers.expect !== undefined) flat.push("Connection", "keep-alive");
    if (!isLast && keepAlive) flat.push("Keep-Alive", keepAlive);
    // A refused writeHead leaves its status text behind.
    this.response.statusMessage = "";
    this.response.writeHead(status, flat);
    this.hasLength = hasLength;
    this.#isLast = isLast;
    if (isLast) this.#connection.takesRequests = false;
  }

  // Node joins the headers to a first string and encodes both alike. Latin-1 suits headers, and ASCII text too.
  write(chunk: Chunk, onFlushed: () => void): boolean {
    return this.response.write(chunk, "latin1", onFlushed);
  }

  end(chunk: Chunk): boolean {
    const mustWait = this.#isLast && this.#hasUnreadBody() && (this.hasLength || !this.#awaitsContinue);
    if (!mustWait) return this.response.end(chunk, "latin1").writableLength === 0;
    this.#endAfterBody(chunk);
    return false;
  }

  onFinish(listener: () => void): void {
    this.#onDelivered = listener;
    this.response.once("finish", listener);
  }

  cut(): void {
    const { request, response } = this;
    // An HTTP/1.0 body ends where the connection does, so only a reset tells it from a whole one.
    if (!this.hasLength && request.httpVersion !== "1.1" && response.socket) return this.#connection.reset();
    // What was sent before the failure still goes out, so that the client sees a cut response and not none.
    response.write("", "latin1");
    setImmediate(() => response.destroy());
  }

  destroy(): void {
    this.response.destroy();
  }

  #mayPersist(hasLength: boolean): boolean {
    const { headers, httpVersion } = this.request;
    const { connection } = headers;
    // A body that was never asked for may or may not follow.
    if (this.#awaitsContinue) return false;
    if (httpVersion !== "1.1") return hasLength && KEEP_ALIVE.test(connection ?? "");
    return connection === undefined || connection === "keep-alive" || !CLOSE.test(connection);
  }

  #hasUnreadBody(): boolean {
    return !this.request.complete && declaredLength(this.request) > 0;
  }

  /**
   * Node closes the socket when the last response ends, and the reset with which it then meets the rest of the body
   * would hide that response from the client. So the end waits for the body.
   */
  #endAfterBody(chunk: Chunk): void {
    const { request, response } = this;
    const { socket } = request;
    const timer = setTimeout(() => response.end(), LINGER).unref();
    const stopTimer = () => clearTimeout(timer);
    socket.once("close", stopTimer);
    request.resume().once("end", () => {
      stopTimer();
      response.end();
      if (socket.writableEnded) this.#connection.close();
    });
    const isWhole = this.hasLength && !this.isQueued;
    const hangUp = () => response.writableEnded || socket.end();
    response.write(chunk, "latin1", () => {
      if (!isWhole) return;
      this.#onDelivered?.();
      setImmediate(hangUp);
    });
    // A response without content ignores the write.
    response.flushHeaders();
  }

  #askForBody(): void {
    const { response } = this;
    if (!this.#awaitsContinue || response.headersSent || !this.isOpen) return;
    // Node would put a queued response's headers before its queued 100.
    if (this.isQueued) return void setTimeout(() => this.#askForBody(), POLL_INTERVAL).unref();
    this.#awaitsContinue = false;
    response.writeContinue();
  }
}
