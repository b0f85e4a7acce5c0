import { byteLength, Headers, MutableHeaders, toBytes } from "@starlace/datastructures";
import { ignoreDisconnect } from "@starlace/dispatch";
import {
  type Awaitable,
  always,
  andThen,
  attempt,
  Exchange,
  type HTTPScope,
  type ResponseBodyMessage,
  type ResponseStartMessage,
  rejected,
  type Send,
} from "@starlace/types";
import { isCompressible } from "./compressible.ts";
import { type ContentEncoding, Encoder, loadZlib } from "./encoder.ts";

export interface CompressionSettings {
  readonly minimumSize: number;
  readonly levels: Readonly<Record<ContentEncoding, number>>;
}

function weakenTag(headers: MutableHeaders): void {
  const etag = headers.get("etag");
  if (etag?.startsWith('"')) headers.set("etag", `W/${etag}`);
}

/** One response on its way through `compression`. Its start is held until the first chunk shows its size. */
export class CompressingSender {
  readonly #scope: HTTPScope;
  readonly #send: Send;
  readonly #encoding: ContentEncoding | undefined;
  readonly #settings: CompressionSettings;
  #held: ResponseStartMessage | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #encoder: Encoder | undefined;
  /** Keeps the order for an app that sends without waiting. */
  #queue: Awaitable<void> = undefined;

  /** Without an `encoding`, it only adds `Vary` where another client would have got one. */
  constructor(scope: HTTPScope, send: Send, encoding: ContentEncoding | undefined, settings: CompressionSettings) {
    this.#scope = scope;
    this.#send = send;
    this.#encoding = encoding;
    this.#settings = settings;
  }

  readonly send: Send = (message) => {
    if (message.type === "http.response.body") {
      clearTimeout(this.#timer);
      return this.#enqueue(() => (this.#held ? this.#first(this.#held, message) : this.#next(message)));
    }
    if (message.type !== "http.response.start") return this.#send(message);
    if (message.status === 304) return this.#send(this.#notModified(message));
    const headers = Headers.view(message.headers ?? []);
    if (!isCompressible(message.status, headers)) return this.#send(message);
    this.#held = message;
    if (headers.has("content-length")) return;
    // A stream's first chunk may be long in coming, and its headers should not wait for it.
    this.#timer = setTimeout(() => this.#enqueue(() => attempt(() => this.#startStream(message), rejected)));
  };

  /** Waits for what is still being sent, and frees the compressor. */
  finish(): Awaitable<void> {
    clearTimeout(this.#timer);
    // A start that is still held goes out as it would have without compression, so that a failure cuts it alike.
    const release = () => this.#held && this.#send(this.#held);
    return always(
      // A client's leaving is no news by now, and must not take the place of an error that the app threw.
      () => attempt(() => andThen(this.#queue, release), ignoreDisconnect),
      () => this.#encoder?.close(),
    );
  }

  /** A 304 has the `Vary` and the `ETag` that its 200 would have had. */
  #notModified(start: ResponseStartMessage): ResponseStartMessage {
    const headers = MutableHeaders.view(start.headers?.slice() ?? []);
    const known = Exchange.of(this.#scope).omitted?.headers;
    const whole = known ? Headers.view([...known, ...headers.raw]) : headers;
    const size = Number(whole.get("content-length") ?? Infinity);
    const request = Headers.view(this.#scope.headers);
    const isWorthIt = known
      ? size >= Math.max(this.#settings.minimumSize, 1)
      : headers.has("etag") || request.has("if-none-match") || request.has("if-modified-since");
    if (!isWorthIt || !isCompressible(200, whole)) return start;
    headers.addVaryHeader("Accept-Encoding");
    // Of a 304 that was written by hand, only the client's own tag shows whether the 200 was compressed.
    const held = request.getAll("if-none-match").join().split(",");
    const wasPlain = !known && held.some((tag) => tag.trim() === headers.get("etag"));
    if (this.#encoding && !wasPlain) weakenTag(headers);
    return { ...start, headers: headers.raw };
  }

  #enqueue(step: () => Awaitable<void>): Awaitable<void> {
    this.#queue = andThen(this.#queue, step);
    // A failure that the app does not wait for comes out of `finish`.
    if (this.#queue) this.#queue.catch(() => {});
    return this.#queue;
  }

  #first(start: ResponseStartMessage, message: ResponseBodyMessage): Awaitable<void> {
    if (message.moreBody) return andThen(this.#startStream(start), () => this.#next(message));
    const { body = "" } = message;
    const { minimumSize } = this.#settings;
    const size = byteLength(body);
    const headers = this.#take(start);
    const sendWhole = (whole: ResponseBodyMessage) =>
      andThen(this.#send({ ...start, headers: headers.raw }), () => this.#send(whole));

    // The answer to HEAD has no content, but declares the length that GET would have.
    if ((size || Number(headers.get("content-length"))) >= minimumSize) headers.addVaryHeader("Accept-Encoding");
    if (size === 0 || size < minimumSize || !this.#encoding) return sendWhole(message);
    const encoded = andThen(this.#openEncoder(this.#encoding, headers), (encoder) =>
      encoder.encode(toBytes(body), true),
    );
    return andThen(encoded, (bytes) => {
      headers.delete("transfer-encoding");
      headers.set("content-length", bytes.length);
      return sendWhole({ ...message, body: bytes });
    });
  }

  #startStream(start: ResponseStartMessage): Awaitable<void> {
    const headers = this.#take(start);
    headers.addVaryHeader("Accept-Encoding");
    const opened = this.#encoding && this.#openEncoder(this.#encoding, headers);
    return andThen(opened, () => this.#send({ ...start, headers: headers.raw }));
  }

  #next(message: ResponseBodyMessage): Awaitable<void> {
    const { body = "", moreBody } = message;
    if (!this.#encoder || (moreBody && body.length === 0)) return this.#send(message);
    return andThen(this.#encoder.encode(toBytes(body), !moreBody), (bytes) => this.#send({ ...message, body: bytes }));
  }

  /** Ends the hold, and returns a copy of the headers to change. */
  #take(start: ResponseStartMessage): MutableHeaders {
    this.#held = undefined;
    return MutableHeaders.view(start.headers?.slice() ?? []);
  }

  #openEncoder(encoding: ContentEncoding, headers: MutableHeaders): Awaitable<Encoder> {
    headers.set("content-encoding", encoding);
    headers.delete("content-length");
    // Ranges and strong validators are about the bytes as they were.
    headers.delete("accept-ranges");
    weakenTag(headers);
    return andThen(loadZlib(), (zlib) => {
      this.#encoder = new Encoder(zlib, encoding, this.#settings.levels[encoding]);
      return this.#encoder;
    });
  }
}
