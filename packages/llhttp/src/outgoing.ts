import type { BodySource, Wire } from "@starlace/server";
import type { Chunk, Header } from "@starlace/types";
import type { Delimiting } from "./head-writer.ts";
import type { Incoming } from "./incoming.ts";
import { Outbox } from "./outbox.ts";
import type { Pipeline } from "./pipeline.ts";

const HTTP_1_1 = { "http.response.early_hint": {} };
const HTTP_1_0 = {};

/** The response to one request. Until those before it have ended, it collects its output apart. */
export class Outgoing implements Wire, Delimiting {
  readonly request: Incoming;
  readonly mayChunk: boolean;
  phase: "waiting" | "started" | "ended" | "cut" = "waiting";
  isQueued: boolean;
  hasLength = false;
  isChunked = false;
  isLast: boolean;
  readonly #pipeline: Pipeline;
  #outbox: Outbox;
  #awaitsContinue: boolean;
  #onFinish: (() => void) | undefined;

  constructor(request: Incoming, pipeline: Pipeline, isQueued: boolean) {
    this.request = request;
    this.mayChunk = request.httpVersion === "1.1";
    this.isQueued = isQueued;
    this.isLast = !request.keepAlive;
    this.#pipeline = pipeline;
    this.#outbox = isQueued ? new Outbox() : pipeline.outbox;
    this.#awaitsContinue = request.expectsContinue;
  }

  get extensions(): Wire["extensions"] {
    return this.mayChunk ? HTTP_1_1 : HTTP_1_0;
  }

  get isOpen(): boolean {
    return !this.#pipeline.socket.destroyed;
  }

  /** Its turn has come. */
  promote(): void {
    this.#outbox.moveTo(this.#pipeline.outbox);
    this.#outbox = this.#pipeline.outbox;
    this.isQueued = false;
  }

  openBody(): BodySource {
    if (this.#awaitsContinue && this.phase === "waiting") this.#sendInterim("HTTP/1.1 100 Continue\r\n\r\n");
    this.#awaitsContinue = false;
    return this.request;
  }

  discardBody(): void {
    const { request } = this;
    if (request.length > 0) request.discard();
    if (!request.complete) this.#pipeline.connection.linger(request);
  }

  sendHints(links: readonly string[]): void {
    const text = this.#pipeline.heads.hints(links);
    if (!this.isQueued) this.#sendInterim(text);
  }

  markLast(): void {
    if (this.phase === "waiting") this.isLast = true;
  }

  start(status: number, headers: readonly Header[], hasContent: boolean): void {
    // A body that was never asked for may or may not follow.
    if (this.#awaitsContinue) this.isLast = true;
    this.#outbox.add(this.#pipeline.heads.write(status, headers, hasContent, this));
    this.phase = "started";
    if (this.isLast) this.#pipeline.connection.takesRequests = false;
  }

  write(chunk: Chunk, onFlushed: () => void): boolean {
    const { socket } = this.#pipeline;
    this.#addContent(chunk);
    this.#outbox.whenSent(onFlushed);
    if (!this.isQueued) this.#pipeline.flushSoon();
    return this.#outbox.size + (this.isQueued ? 0 : socket.writableLength) < socket.writableHighWaterMark;
  }

  end(chunk: Chunk): boolean {
    const pipeline = this.#pipeline;
    this.#addContent(chunk);
    if (this.isChunked) this.#outbox.add("0\r\n\r\n");
    this.phase = "ended";
    const isSent = !this.isQueued && !this.isLast && pipeline.sendEnd();
    if (!isSent) this.#outbox.whenSent(() => this.#onFinish?.());
    if (!isSent && !this.isQueued) pipeline.flushSoon();
    if (!this.isQueued) pipeline.advance();
    return isSent;
  }

  onFinish(listener: () => void): void {
    this.#onFinish = listener;
  }

  cut(): void {
    const { connection } = this.#pipeline;
    this.phase = "cut";
    connection.takesRequests = false;
    // What was sent before the failure still goes out, so that the client sees a cut response and not none. An HTTP/1.0
    // body ends where the connection does, so only a reset tells it from a whole one.
    this.#outbox.whenSent(() => (this.hasLength || this.isChunked ? this.destroy() : connection.reset()));
    if (!this.isQueued) this.#pipeline.flushSoon();
  }

  destroy(): void {
    this.#pipeline.socket.destroy();
  }

  #sendInterim(text: string): void {
    this.#outbox.add(text);
    if (!this.isQueued) this.#pipeline.flush();
  }

  #addContent(chunk: Chunk): void {
    if (chunk.length === 0) return;
    if (this.isChunked) this.#outbox.add(`${chunk.length.toString(16)}\r\n`);
    this.#outbox.add(chunk);
    if (this.isChunked) this.#outbox.add("\r\n");
  }
}
