import { Buffer } from "node:buffer";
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
import { hasExpired } from "./timeouts.ts";
import type { Wire } from "./wire.ts";

/**
 * A larger chunk goes out in slices. Each shows that a slow client is still reading, and HTTP/2 refuses new streams
 * while its session holds too much.
 */
const SLICE = 128 * 1024;

/** Writes one response, making the app wait whenever the client is behind. */
export class ResponseWriter {
  phase: "waiting" | "started" | "ended" = "waiting";
  /** Whether the whole response has been handed to the operating system. */
  isDone = false;
  readonly #wire: Wire;
  #hasContent = true;
  /** What the declared Content-Length still expects; `NaN` without one. */
  #remaining = Number.NaN;
  /** Slices that wait for their turn. */
  #backlog: Chunk[] | undefined;
  #unflushed = 0;
  #hasWritten = false;
  #flushed: Deferred<void> | undefined;
  #stalledSince: number | undefined;
  #gone = false;

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  /** Set while the client is behind. */
  get flushed(): Promise<void> | undefined {
    return this.#flushed?.promise;
  }

  start({ status, headers = [] }: ResponseStartMessage): void {
    if (this.phase !== "waiting") throw new Error("The response has already started.");
    if (!(status >= 200 && status <= 599)) throw new RangeError(`A response's status is 200 to 599, not ${status}.`);
    const sent = status === 204 ? headers.filter(([name]) => name !== "content-length") : headers;
    if (!this.#gone) this.#wire.start(status, sent);
    this.phase = "started";
    this.#hasContent = allowsContent(status, this.#wire.method);
    this.#remaining = contentLength(headers);
    // A stream's first chunk may be long in coming, and its headers should not wait for it.
    if (Number.isNaN(this.#remaining)) process.nextTick(() => this.#flushHeaders());
  }

  write({ body = "", moreBody = false }: ResponseBodyMessage): Awaitable<void> {
    if (this.phase === "waiting") throw new Error("A response's body cannot be sent before its start.");
    if (this.#hasContent && !this.#gone) return this.#writeContent(body, moreBody);
    if (this.phase === "started" && !this.#gone) this.#end("");
    this.phase = "ended";
    // Nobody will read the rest, and an endless loop has to be told.
    if (moreBody) return rejected(new ClientDisconnect());
  }

  /** Ends a response that the app left unfinished: with a 500 if it can, and else so that it never looks whole. */
  abandon(): void {
    if (this.phase === "ended" || this.#gone) return;
    if (this.phase === "started") {
      this.#wire.cut(!Number.isNaN(this.#remaining));
      return this.disconnect();
    }
    const body = "Internal Server Error";
    const headers: Header[] = [
      ["content-type", "text/plain; charset=utf-8"],
      ["content-length", `${body.length}`],
    ];
    try {
      this.start({ type: "http.response.start", status: 500, headers });
      this.write({ type: "http.response.body", body });
    } catch {
      // Other code on a shared server has answered already.
      this.disconnect();
    }
  }

  /** The client is gone: a pending send settles, and later ones go nowhere. */
  disconnect(): void {
    this.#gone = true;
    this.#backlog = undefined;
    this.#wake();
  }

  /** Drops a client that has read nothing for `timeout`. */
  tick(now: number, timeout: number): void {
    // With a declared length the headers wait to share a packet with the content, but not for long.
    this.#flushHeaders();
    if (!this.#flushed || this.#wire.isQueued) return;
    this.#stalledSince ??= now;
    if (hasExpired(this.#stalledSince, now, timeout)) this.#wire.destroy();
  }

  #writeContent(body: Chunk, moreBody: boolean): Awaitable<void> {
    if (this.phase === "ended") throw new Error("The response has already ended.");
    const size = typeof body === "string" ? Buffer.byteLength(body) : body.length;
    const remaining = this.#remaining - size;
    if (remaining < 0 || (remaining > 0 && !moreBody)) {
      throw new Error(`The response's body is ${remaining < 0 ? "longer" : "shorter"} than its Content-Length.`);
    }
    this.#remaining = remaining;
    const chunk = typeof body === "string" && size !== body.length ? Buffer.from(body) : body;
    if (size > SLICE || this.#backlog) this.#enqueue(chunk, moreBody);
    else if (!moreBody) this.#end(chunk);
    else if (!this.#write(chunk)) this.#flushed ??= deferred();
    return this.#flushed?.promise;
  }

  #write(chunk: Chunk): boolean {
    const hasRoom = this.#wire.write(chunk, () => this.#onFlushed());
    this.#unflushed++;
    this.#hasWritten = true;
    return hasRoom;
  }

  #end(chunk: Chunk): void {
    const isFlushed = this.#wire.end(chunk);
    this.phase = "ended";
    if (isFlushed) return this.#finish();
    this.#flushed ??= deferred();
    this.#wire.onFinish(() => this.#wire.isOpen && this.#finish());
  }

  #finish(): void {
    this.isDone = true;
    this.#wake();
  }

  #enqueue(chunk: Chunk, moreBody: boolean): void {
    this.#backlog ??= [];
    for (let start = 0; start === 0 || start < chunk.length; start += SLICE) {
      const end = start + SLICE;
      this.#backlog.push(typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end));
    }
    if (!moreBody) this.phase = "ended";
    this.#flushed ??= deferred();
    if (this.#unflushed === 0) this.#writeSlice(this.#backlog);
  }

  #writeSlice(backlog: Chunk[]): void {
    const slice = backlog.shift() as Chunk;
    if (backlog.length === 0) this.#backlog = undefined;
    if (backlog.length === 0 && this.phase === "ended") this.#end(slice);
    else this.#write(slice);
  }

  #flushHeaders(): void {
    if (this.phase === "started" && !this.#hasWritten && !this.#gone) this.#write("");
  }

  #onFlushed(): void {
    this.#stalledSince = undefined;
    // Node also calls back for a write that failed. The close that follows wakes the app.
    if (--this.#unflushed > 0 || !this.#flushed || !this.#wire.isOpen) return;
    if (this.#backlog) return this.#writeSlice(this.#backlog);
    // A fast client's writes finish at once. Without a turn of the event loop, its stream would starve all others.
    setImmediate(() => this.phase === "started" && this.#unflushed === 0 && this.#wake());
  }

  #wake(): void {
    this.#flushed?.resolve();
    this.#flushed = undefined;
    this.#stalledSince = undefined;
  }
}

function contentLength(headers: readonly Header[]): number {
  for (const header of headers) if (header[0] === "content-length") return Number(header[1]);
  return Number.NaN;
}
