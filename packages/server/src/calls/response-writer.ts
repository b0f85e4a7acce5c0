import { Buffer } from "node:buffer";
import { ClientDisconnect } from "@starlace/exceptions";
import { Framing } from "@starlace/host";
import {
  type Awaitable,
  type Chunk,
  type Deferred,
  deferred,
  type Header,
  kindOf,
  type ResponseBodyMessage,
  type ResponseStartMessage,
  rejected,
} from "@starlace/types";
import { hasExpired } from "../connections/timeouts.ts";
import type { ResponseWire } from "./wire.ts";

/**
 * A larger chunk goes out in slices. Each shows that a slow client is still reading, and HTTP/2 refuses new streams
 * while its session holds too much.
 */
const SLICE = 128 * 1024;

/** Writes one response, making the app wait whenever the client is behind. */
export class ResponseWriter {
  readonly framing: Framing;
  /** Whether the whole response has been handed to the operating system. */
  isDone = false;
  readonly #wire: ResponseWire;
  /** Slices that wait for their turn. */
  #backlog: Chunk[] | undefined;
  #unflushed = 0;
  #hasWritten = false;
  #flushed: Deferred<void> | undefined;
  #stalledSince: number | undefined;
  #gone = false;

  constructor(wire: ResponseWire, method: string) {
    this.framing = new Framing(method);
    this.#wire = wire;
  }

  /** Set while the client is behind. */
  get flushed(): Promise<void> | undefined {
    return this.#flushed?.promise;
  }

  start(message: ResponseStartMessage): void {
    const { framing } = this;
    const headers = framing.start(message);
    try {
      if (!this.#gone) this.#wire.start(message.status, headers, framing.hasContent);
    } catch (error) {
      framing.phase = "waiting";
      throw error;
    }
    // A stream's first chunk may be long in coming, and its headers should not wait for it.
    if (Number.isNaN(framing.length)) process.nextTick(() => this.#flushHeaders());
  }

  write({ body = "", moreBody = false }: ResponseBodyMessage): Awaitable<void> {
    const { framing } = this;
    if (framing.phase === "waiting" || (framing.hasContent && !this.#gone)) return this.#writeContent(body, moreBody);
    const wasStarted = framing.phase === "started";
    framing.phase = "ended";
    if (wasStarted && !this.#gone) this.#end("");
    // Nobody will read the rest, and an endless loop has to be told.
    if (moreBody) return rejected(new ClientDisconnect());
  }

  /** Ends a response that the app left unfinished: with a 500 if it can, and else so that it never looks whole. */
  abandon(): void {
    if (this.framing.phase === "ended" || this.#gone) return;
    if (this.framing.phase === "started") {
      this.#wire.cut();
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
    if (typeof body !== "string" && !(ArrayBuffer.isView(body) && body.BYTES_PER_ELEMENT === 1)) {
      throw new TypeError(`A response's body is a string or a Uint8Array, but got ${kindOf(body)}.`);
    }
    const size = typeof body === "string" ? Buffer.byteLength(body) : body.length;
    this.framing.body(size, moreBody);
    const chunk = typeof body === "string" && size !== body.length ? Buffer.from(body) : body;
    if (size > SLICE || this.#backlog) this.#enqueue(chunk);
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
    if (this.#wire.end(chunk)) return this.#finish();
    this.#flushed ??= deferred();
    this.#wire.onFinish(() => this.#wire.isOpen && this.#finish());
  }

  #finish(): void {
    this.isDone = true;
    this.#wake();
  }

  #enqueue(chunk: Chunk): void {
    this.#backlog ??= [];
    for (let start = 0; start === 0 || start < chunk.length; start += SLICE) {
      const end = start + SLICE;
      this.#backlog.push(typeof chunk === "string" ? chunk.slice(start, end) : chunk.subarray(start, end));
    }
    this.#flushed ??= deferred();
    if (this.#unflushed === 0) this.#writeSlice(this.#backlog);
  }

  #writeSlice(backlog: Chunk[]): void {
    const slice = backlog.shift() as Chunk;
    if (backlog.length === 0) this.#backlog = undefined;
    if (backlog.length === 0 && this.framing.phase === "ended") this.#end(slice);
    else this.#write(slice);
  }

  #flushHeaders(): void {
    if (this.framing.phase === "started" && !this.#hasWritten && !this.#gone) this.#write("");
  }

  #onFlushed(): void {
    this.#stalledSince = undefined;
    // Node also calls back for a write that failed. The close that follows wakes the app.
    if (--this.#unflushed > 0 || !this.#flushed || !this.#wire.isOpen) return;
    if (this.#backlog) return this.#writeSlice(this.#backlog);
    // A fast client's writes finish at once. Without a turn of the event loop, its stream would starve all others.
    setImmediate(() => this.framing.phase === "started" && this.#unflushed === 0 && this.#wake());
  }

  #wake(): void {
    this.#flushed?.resolve();
    this.#flushed = undefined;
    this.#stalledSince = undefined;
  }
}
