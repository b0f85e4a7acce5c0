import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { Headers } from "@starlace/datastructures";
import type { Chunk, Header } from "@starlace/types";
import { streamSource } from "../calls/body-reader.ts";
import type { BodySource } from "../calls/wire.ts";
import type { Connection } from "../connections/connection.ts";
import { Http1Wire } from "../http1/http1-wire.ts";

const ADDITIVE_HEADERS = ["set-cookie", "vary"];

/** A request on someone else's server, where other code may have read the body, set headers or wrapped `write`. */
export class GuestWire extends Http1Wire {
  #isLast = false;
  readonly #body: Uint8Array | undefined;
  #awaitingDrain: (() => void)[] | undefined;

  constructor(request: IncomingMessage, response: ServerResponse, connection: Connection, body?: Uint8Array) {
    super(request, response, connection);
    this.#body = body;
  }

  override openBody(): BodySource {
    const body = this.#body;
    if (body) return streamSource(Readable.from([body]), body.length);
    if (this.request.readableDidRead) {
      throw new Error("The request body was read before it reached this app. Mount the app before any body parser.");
    }
    return this.request.readableEnded ? streamSource(this.request, 0) : super.openBody();
  }

  /** The connection is its own server's concern. */
  override discardBody(): void {}

  override markLast(): void {
    this.#isLast = true;
  }

  override start(status: number, list: readonly Header[]): void {
    const response = this.response;
    const headers = new Headers(list);
    for (const name of new Set(list.map(([name]) => name))) {
      const earlier = ADDITIVE_HEADERS.includes(name) ? [response.getHeader(name) ?? []].flat().map(String) : [];
      const values = [...earlier, ...headers.getAll(name)];
      response.setHeader(name, values.length === 1 ? (values[0] as string) : values);
    }
    if (this.#isLast) response.setHeader("Connection", "close");
    this.hasLength = response.hasHeader("content-length");
    // A write to a response that other code has ended, such as on a timeout, must not end the process.
    response.on("error", () => {});
    response.writeHead(status);
  }

  // A wrapped `write`, such as that of Express's compression, drops the callback.
  override write(chunk: Chunk, onFlushed: () => void): boolean {
    const hasRoom = this.response.write(chunk, "latin1");
    if (hasRoom) setImmediate(onFlushed);
    else this.#onDrain(onFlushed);
    return hasRoom;
  }

  #onDrain(listener: () => void): void {
    if (this.#awaitingDrain) return void this.#awaitingDrain.push(listener);
    const listeners = [listener];
    this.#awaitingDrain = listeners;
    this.response.on("drain", () => {
      for (const listener of listeners.splice(0)) listener();
    });
  }
}
