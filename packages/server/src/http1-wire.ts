import type { IncomingMessage, ServerResponse } from "node:http";
import type { Chunk, Header } from "@starlace/types";
import { BodyReader } from "./body-reader.ts";
import { streamSource } from "./body-source.ts";
import type { Connection } from "./connection.ts";
import { DirectRequest } from "./direct-request.ts";
import { http } from "./node-http.ts";
import type { Wire } from "./wire.ts";

/** `Infinity` when the body is chunked. */
function declaredLength({ headers }: IncomingMessage): number {
  return headers["transfer-encoding"] === undefined ? Number(headers["content-length"] ?? 0) : Infinity;
}

/** One request and its response on `node:http`. */
export class Http1Wire implements Wire {
  readonly #request: IncomingMessage;
  readonly #response: ServerResponse;
  readonly #connection: Connection;
  readonly #expectsContinue: boolean;
  #reader: BodyReader | undefined;

  constructor(request: IncomingMessage, response: ServerResponse, connection: Connection, expectsContinue = false) {
    this.#request = request;
    this.#response = response;
    this.#connection = connection;
    this.#expectsContinue = expectsContinue;
  }

  get method(): string {
    return this.#request.method as string;
  }

  get isOpen(): boolean {
    return !this.#connection.socket.destroyed;
  }

  get isQueued(): boolean {
    return !this.#response.socket;
  }

  openBody(): BodyReader {
    if (this.#expectsContinue) this.#askForBody();
    const request = this.#request;
    const source = request instanceof DirectRequest ? request : streamSource(request);
    this.#reader = new BodyReader(source, declaredLength(request));
    return this.#reader;
  }

  discardBody(): void {
    const request = this.#request;
    // An answer can be sent before Node has noted that the last byte was the last.
    if (request.complete || this.#reader?.isComplete) return;
    if (declaredLength(request) > 0) this.#connection.linger(request);
  }

  sendHints(links: readonly string[]): void {
    const { socket } = this.#response;
    for (const link of links) http.validateHeaderValue("link", link);
    if (!socket?.writable) return;
    // Node's writeEarlyHints refuses valid links, such as one with media="(min-width: 600px)".
    socket.write(`HTTP/1.1 103 Early Hints\r\n${links.map((link) => `link: ${link}\r\n`).join("")}\r\n`, "latin1");
  }

  markLast(): void {
    if (this.#response.headersSent) return;
    this.#response.shouldKeepAlive = false;
    this.#connection.takesRequests = false;
  }

  start(status: number, headers: readonly Header[]): void {
    // A refused writeHead leaves its status text behind.
    this.#response.statusMessage = "";
    this.#response.writeHead(status, headers as [string, string][]);
  }

  // Node joins the headers to a first string and encodes both alike. Latin-1 suits headers, and ASCII text too.
  write(chunk: Chunk, onFlushed: () => void): boolean {
    return this.#response.write(chunk, "latin1", onFlushed);
  }

  end(chunk: Chunk): boolean {
    return this.#response.end(chunk, "latin1").writableLength === 0;
  }

  onFinish(listener: () => void): void {
    this.#response.once("finish", listener);
  }

  cut(hasLength: boolean): void {
    const response = this.#response;
    // An HTTP/1.0 body ends where the connection does, so only a reset tells it from a whole one.
    if (!hasLength && !response.chunkedEncoding && response.socket) return this.#connection.reset();
    // What was sent before the failure still goes out, so that the client sees a cut response and not none.
    response.write("", "latin1");
    setImmediate(() => response.destroy());
  }

  destroy(): void {
    this.#response.destroy();
  }

  #askForBody(): void {
    const response = this.#response;
    if (response.headersSent) return;
    // Node would put a queued response's headers before its queued 100.
    if (response.socket) response.writeContinue();
    else response.once("socket", () => this.#askForBody());
  }
}
