import type { ServerHttp2Stream } from "node:http2";
import type { Chunk, Header } from "@starlace/types";
import { streamSource } from "../calls/body-reader.ts";
import type { BodySource, Wire } from "../calls/wire.ts";
import { LINGER } from "../connections/timeouts.ts";
import type { RequestHead } from "../engine.ts";
import { http } from "../http1/node-http.ts";

const EXTENSIONS = { "http.response.early_hint": {}, "http.response.push": {} };
/** A pushed response cannot push in turn. */
const PUSHED_EXTENSIONS = {};

/** HTTP/2 forbids these, and an app need not know which version it is speaking. */
const HOP_BY_HOP = ["connection", "keep-alive", "proxy-connection", "transfer-encoding", "upgrade", "te"];

export interface Http2Request extends RequestHead {
  readonly isPushed: boolean;
  /** `Infinity` when it is not declared. */
  readonly length: number;
  readonly expectsContinue: boolean;
}

function groupByName(headers: readonly Header[]): Record<string, string[]> {
  const groups: Record<string, string[]> = Object.create(null);
  for (const [name, value] of headers) {
    // Unlike node:http, node:http2 does not check these, and sends a malformed response or drops the header.
    http.validateHeaderName(name);
    http.validateHeaderValue(name, value);
    if (HOP_BY_HOP.includes(name)) continue;
    groups[name] ??= [];
    groups[name].push(value.replace(/^[ \t]+|(?<![ \t])[ \t]+$/g, ""));
  }
  return groups;
}

function joinRepeats(groups: Record<string, string[]>): Record<string, string | string[]> {
  const entries = Object.entries(groups);
  return Object.fromEntries(entries.map(([name, all]) => [name, name === "set-cookie" ? all : all.join(", ")]));
}

/** One request and its response on a stream of `node:http2`. */
export class Http2Wire implements Wire {
  readonly isQueued = false;
  readonly #stream: ServerHttp2Stream;
  readonly #request: Http2Request;
  readonly #servePushed: (stream: ServerHttp2Stream, request: Http2Request) => void;

  constructor(
    stream: ServerHttp2Stream,
    request: Http2Request,
    servePushed: (stream: ServerHttp2Stream, request: Http2Request) => void,
  ) {
    this.#stream = stream;
    this.#request = request;
    this.#servePushed = servePushed;
    // Node does not report a stream as closed until its readable side has been read to the end.
    if (request.length === 0) stream.resume();
  }

  get extensions(): Wire["extensions"] {
    return this.#request.isPushed ? PUSHED_EXTENSIONS : EXTENSIONS;
  }

  get isOpen(): boolean {
    return !this.#stream.aborted && !this.#stream.rstCode;
  }

  get #canSend(): boolean {
    return !this.#stream.closed && !this.#stream.destroyed;
  }

  openBody(): BodySource {
    const stream = this.#stream;
    const { expectsContinue, length } = this.#request;
    if (expectsContinue && this.#canSend && !stream.headersSent) stream.additionalHeaders({ ":status": 100 });
    return streamSource(stream, length);
  }

  discardBody(): void {
    const stream = this.#stream;
    if (this.#request.length === 0 || stream.destroyed) return;
    stream.resume();
    const timer = setTimeout(() => (stream.writableFinished ? stream.close() : timer.refresh()), LINGER).unref();
    stream.once("close", () => clearTimeout(timer));
  }

  sendHints(links: readonly string[]): void {
    const headers = groupByName(links.map((link) => ["link", link]));
    if (this.#canSend) this.#stream.additionalHeaders({ ...headers, ":status": 103 });
  }

  push(path: string, headers: readonly Header[]): void {
    const stream = this.#stream;
    if (!stream.pushAllowed) return;
    const { pathname, search } = new URL(path, `https://host${this.#request.target}`);
    const target = pathname + search;
    const host = this.#request.headers.filter(([name]) => name === "host");
    const head = { method: "GET", target, httpVersion: "2", headers: [...host, ...headers] };
    const request = { ...head, length: 0, expectsContinue: false, isPushed: true };
    stream.pushStream({ ...joinRepeats(groupByName(headers)), ":path": target }, (error, pushed) => {
      if (!error) this.#servePushed(pushed, request);
    });
  }

  markLast(): void {}

  start(status: number, headers: readonly Header[]): void {
    const groups = groupByName(headers);
    if (!this.#canSend) return;
    try {
      this.#stream.respond({ ...groups, ":status": status });
    } catch (error) {
      // Node refuses to repeat some headers that are lists, such as Content-Language.
      if ((error as NodeJS.ErrnoException).code !== "ERR_HTTP2_HEADER_SINGLE_VALUE") throw error;
      this.#stream.respond({ ...joinRepeats(groups), ":status": status });
    }
  }

  write(chunk: Chunk, onFlushed: () => void): boolean {
    if (chunk.length > 0) return this.#canSend && this.#stream.write(chunk, "latin1", onFlushed);
    process.nextTick(onFlushed);
    return true;
  }

  end(chunk: Chunk): boolean {
    const stream = this.#stream;
    if (!stream.writableEnded) stream.end(chunk.length > 0 ? chunk : undefined, "latin1");
    return stream.writableFinished;
  }

  onFinish(listener: () => void): void {
    // A stream whose last frame has gone may close without a finish, and must not be taken for a disconnect.
    this.#stream.once("finish", listener).prependOnceListener("close", listener);
  }

  cut(): void {
    setImmediate(() => this.destroy());
  }

  destroy(): void {
    // close() would end the body in good order before it reset the stream.
    this.#stream.destroy(new Error("The response was broken off."));
  }
}
