import { concatBytes, FormData, type Headers, parseContentType, toBytes } from "@starlace/datastructures";
import { ClientDisconnect } from "@starlace/exceptions";
import type { Exchange, Limits, Receive, ReceivedMessage } from "@starlace/types";
import { enforceJsonDepth, parseJson, sniffJsonCharset } from "./json.ts";
import { parseMultipart } from "./multipart.ts";
import { enforce, enforceAll, type FormUsage, noUsage } from "./refusals.ts";
import { Spool } from "./spool.ts";
import { decodeBody } from "./text.ts";
import { parseUrlencoded } from "./urlencoded.ts";

/** One `Request`'s way to the shared body. */
export interface Reader {
  readonly receive: Receive;
  readonly headers: Headers;
  readonly limits: Required<Limits>;
}

type Bytes = Uint8Array<ArrayBuffer>;

const STREAM = "request.stream()";
/** Past this many messages, chunks are joined until they have this many bytes. */
const CRUMBS = 4096;

function consumed(consumer: string): Error {
  return new Error(
    `The request body was already consumed by ${consumer}. To read it more than once, call request.body() first.`,
  );
}

/** A request's one body, with everything parsed from it. All `Request` objects of a request share it. */
export class Body {
  readonly #exchange: Exchange;
  /** Everything received so far, unless it has been consumed. */
  #chunks: Bytes[] = [];
  #size = 0;
  #messages = 0;
  #crumbs: { chunks: Bytes[]; size: number } | undefined;
  #started = false;
  #complete = false;
  #consumedBy: string | undefined;
  /** How many readers are waiting for the whole body, which must then be kept. */
  #collectors = 0;
  #receiving: Promise<void> | undefined;
  #json: { value: unknown; text: string } | undefined;
  #form: Promise<FormData> | undefined;
  #formUsage: FormUsage | undefined;
  /** Set while a multipart body is being parsed, when it is not yet known whether its bytes will be kept. */
  #parsing: Promise<unknown> | undefined;

  private constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  static of(exchange: Exchange): Body {
    exchange.body ??= new Body(exchange);
    return exchange.body as Body;
  }

  bytes(reader: Reader): Promise<Bytes> {
    return this.#whole(reader, (bytes) => bytes);
  }

  text(reader: Reader): Promise<string> {
    return this.#whole(reader, (bytes) => decodeBody(bytes, contentTypeOf(reader).charset));
  }

  json(reader: Reader): Promise<unknown> {
    return this.#whole(reader, (bytes) => {
      const text = this.#json?.text ?? decodeBody(bytes, sniffJsonCharset(bytes) ?? contentTypeOf(reader).charset);
      enforceJsonDepth(text, reader.limits);
      this.#json ??= { value: parseJson(text), text };
      return this.#json.value;
    });
  }

  async form(reader: Reader): Promise<FormData> {
    this.#form ??= this.#parseForm(reader).catch((error) => {
      // While the bytes are kept, a reader with wider limits may try again.
      if (!this.#consumedBy) this.#form = undefined;
      throw error;
    });
    const form = await this.#form;
    if (this.#formUsage) enforceAll(reader.limits, this.#formUsage);
    return form;
  }

  /** The chunks as they arrive. Unless the body is in memory already, nobody can read it afterwards. */
  async *stream(reader: Reader): AsyncGenerator<Bytes, void> {
    if (this.#parsing) await this.#parsing;
    yield* this.#read(reader, () => STREAM);
  }

  async #whole<T>(reader: Reader, convert: (bytes: Bytes) => T): Promise<T> {
    if (this.#parsing) await this.#parsing;
    this.#assertReadable(reader);
    if (!this.#complete) enforce(reader.limits, "maxBodySize", Number(reader.headers.get("content-length")));
    this.#collectors++;
    try {
      for (;;) {
        enforce(reader.limits, "maxBodySize", this.#size);
        if (this.#complete) return convert(this.#chunks[0] as Bytes);
        await this.#receiveMore(reader);
      }
    } finally {
      this.#collectors--;
    }
  }

  /** Yields the body from its start. Once `consumer` gives a name, chunks are no longer kept. */
  async *#read(reader: Reader, consumer: () => string | undefined): AsyncGenerator<Bytes, void> {
    this.#assertReadable(reader);
    // Completion swaps in a joined array, and leaves this one as it is.
    const chunks = this.#chunks;
    let isWanted = this.#complete;
    let isMine = false;
    for (let next = 0; ; ) {
      isWanted = (this.#complete && isWanted) || this.#collectors > 0;
      if (!isMine) this.#assertReadable(reader);
      // Also asked after the last chunk, so that the outcome does not depend on how the body was cut up.
      if (!isMine && !isWanted) isMine = this.#consume(consumer());
      if (isMine) next -= chunks.splice(0, next).length;
      const chunk = chunks[next];
      if (!chunk && this.#complete) return;
      if (chunk) next++;
      else await this.#receiveMore(reader);
      if (chunk?.length) yield chunk;
    }
  }

  #consume(consumer: string | undefined): boolean {
    if (!consumer) return false;
    this.#consumedBy = consumer;
    if (this.#complete) this.#exchange.replay(this.#whyGone);
    return true;
  }

  async #parseForm(reader: Reader): Promise<FormData> {
    const { limits, headers } = reader;
    const { mediaType, charset } = contentTypeOf(reader);
    const usage = noUsage();
    this.#formUsage = usage;
    if (mediaType === "application/x-www-form-urlencoded") {
      return parseUrlencoded(await this.bytes(reader), charset, limits, usage);
    }
    if (mediaType !== "multipart/form-data") return new FormData();

    enforce(limits, "maxMultipartSize", Number(headers.get("content-length")));
    const spool = new Spool();
    const tooLarge = () => spool.onDisk || this.#size > limits.maxBodySize;
    const chunks = this.#read(reader, () => (tooLarge() ? "request.form(), as it was too large to keep" : undefined));
    const parsed = parseMultipart(chunks, headers.get("content-type") as string, { limits, usage, spool });
    this.#parsing = parsed.catch(() => spool.release());
    this.#exchange.defer(() => spool.release());
    await this.#parsing;
    this.#parsing = undefined;
    return parsed;
  }

  #assertReadable({ receive }: Reader): void {
    const exchange = this.#exchange;
    const takenRaw = !this.#started && exchange.bodyUsed && receive === exchange.receive;
    const consumer = this.#consumedBy ?? (takenRaw ? "a direct call of receive()" : undefined);
    if (consumer) throw consumed(consumer);
  }

  /** Receives one message, however many readers are waiting for it. */
  #receiveMore({ receive }: Reader): Promise<void> {
    if (this.#receiving) return this.#receiving;
    this.#started = true;
    this.#exchange.replay(undefined);
    this.#receiving = receive().then((message) => this.#accept(message, receive === this.#exchange.receive));
    return this.#receiving;
  }

  /** A disconnect leaves `#receiving` rejected, so that every later read fails alike. */
  #accept(message: ReceivedMessage, isDirect: boolean): void {
    const exchange = this.#exchange;
    if (message.type !== "http.request") {
      if (exchange.answered) throw new Error("The request body is gone: read it before the response is sent.");
      exchange.abort();
      throw new ClientDisconnect();
    }
    this.#receiving = undefined;
    const body = toBytes(message.body ?? "");
    this.#size += body.length;
    this.#complete = !message.moreBody;
    // A plain view, so that code cannot come to rely on one host's Buffers.
    const chunk = new Uint8Array(body.buffer as ArrayBuffer, body.byteOffset, body.length);
    if (++this.#messages > CRUMBS) this.#gather(chunk);
    else if (chunk.length > 0) this.#chunks.push(chunk);
    if (this.#complete && !this.#consumedBy) {
      if (this.#chunks.length !== 1) this.#chunks = [concatBytes(this.#chunks)];
      exchange.replay(this.#chunks[0]);
    } else if (isDirect) {
      // A raw app would get only the rest, or wait for ever. A middleware's own `receive` may be reading ahead.
      exchange.replay(this.#whyGone);
    }
  }

  /** A body sent a byte at a time would take hundreds of times its size in memory. Only a stream cannot wait. */
  #gather(chunk: Bytes): void {
    this.#crumbs ??= { chunks: [], size: 0 };
    const crumbs = this.#crumbs;
    crumbs.chunks.push(chunk);
    crumbs.size += chunk.length;
    if (crumbs.size < CRUMBS && !this.#complete && this.#consumedBy !== STREAM) return;
    this.#chunks.push(crumbs.chunks.length > 1 ? concatBytes(crumbs.chunks) : chunk);
    this.#crumbs = undefined;
  }

  readonly #whyGone = (): Error => consumed(this.#consumedBy ?? "a read that was refused halfway");
}

function contentTypeOf({ headers }: Reader): ReturnType<typeof parseContentType> {
  return parseContentType(headers.get("content-type"));
}
