import { concatBytes, type FormData, type Headers, toBytes } from "@starlace/datastructures";
import { ClientDisconnect } from "@starlace/exceptions";
import { type Exchange, type Limits, type Receive, type ReceivedMessage, rejected } from "@starlace/types";
import { enforceJsonDepth, parseJson, sniffJsonCharset } from "./json.ts";
import { enforce, enforceAll, type FormUsage, noUsage } from "./refusals.ts";
import { charsetOf, decodeBody, refuseEncoded } from "./text.ts";

/** How one `Request` reads the shared body. */
export interface Reader {
  readonly headers: Headers;
  readonly limits: Required<Limits>;
}

type Bytes = Uint8Array<ArrayBuffer>;

const STREAM = "request.stream()";
const LARGE_FORM = "request.form(), as it was too large to keep";
/** Past this many messages, chunks are joined until they have this many bytes. */
const CRUMBS = 4096;

let forms: Promise<typeof import("./forms/read-form.ts")> | undefined;

function consumed(consumer: string): Error {
  return new Error(
    `The request body was already consumed by ${consumer}. To read it more than once, call request.body() first.`,
  );
}

/** Why a read got a disconnect in place of the body. If the client is gone, the exchange is told. */
function whyCutOff(exchange: Exchange): Error {
  if (exchange.expired) return exchange.expired;
  if (exchange.answered) {
    const error = new Error("The request body is gone: read it before the response is sent.");
    return Object.assign(error, { code: "STARLACE_BODY_GONE" });
  }
  exchange.abort();
  return new ClientDisconnect();
}

/**
 * The body that one `receive` gives, with everything parsed from it. A request has one, shared by all its `Request`
 * objects, and one more for each middleware that replaces `receive`.
 */
export class Body {
  readonly receive: Receive;
  /** The request's body that was asked for before this one. */
  readonly earlier: Body | undefined;
  /** The headers of the `Request` that began to read it. */
  headers: Headers | undefined;

  readonly #exchange: Exchange;
  /** Everything received so far, unless it has been consumed. */
  #chunks: Bytes[] = [];
  #size = 0;
  #messages = 0;
  #crumbs: { chunks: Bytes[]; size: number } | undefined;
  #complete = false;
  #consumedBy: string | undefined;
  /** How many readers are waiting for the whole body, which must then be kept. */
  #collectors = 0;
  #receiving: Promise<ReceivedMessage> | undefined;
  #json: { value: unknown; text: string; contentType: string | null } | undefined;
  #form: { parsed: Promise<FormData>; usage: FormUsage; contentType: string | null } | undefined;
  /** Set while a form is being parsed, when it is not yet known whether its bytes will be kept. */
  #parsing: Promise<unknown> | undefined;

  private constructor(exchange: Exchange, receive: Receive) {
    this.#exchange = exchange;
    this.receive = receive;
    this.earlier = exchange.body as Body | undefined;
    exchange.body = this;
  }

  /** The body that `receive` gives. Without one, it is the body that was read last. */
  static of(exchange: Exchange, given: Receive | undefined): Body {
    const receive = exchange.through(given);
    let own: Body | undefined;
    let read: Body | undefined;
    for (let body = exchange.body as Body | undefined; body; body = body.earlier) {
      if (body.receive === receive) own = body;
      if (body.headers) read ??= body;
    }
    // The host's bytes have gone through a middleware's `receive`, and are left only as that gave them.
    const isTaken = receive === exchange.receive && exchange.bodyUsed && !own?.headers;
    return (isTaken || !given ? read : undefined) ?? own ?? new Body(exchange, receive);
  }

  bytes(reader: Reader): Promise<Bytes> {
    return this.#afterParsing(reader, (bytes) => bytes);
  }

  text(reader: Reader): Promise<string> {
    return this.#afterParsing(reader, (bytes) => {
      this.#refuseEncoded(reader, bytes);
      return decodeBody(bytes, charsetOf(reader.headers.get("content-type")));
    });
  }

  json(reader: Reader): Promise<unknown> {
    return this.#afterParsing(reader, (bytes) => {
      this.#refuseEncoded(reader, bytes);
      const contentType = reader.headers.get("content-type");
      if (this.#json?.contentType !== contentType) this.#json = undefined;
      const text = this.#json?.text ?? decodeBody(bytes, sniffJsonCharset(bytes) ?? charsetOf(contentType));
      enforceJsonDepth(text, reader.limits);
      this.#json ??= { value: parseJson(text), text, contentType };
      return this.#json.value;
    });
  }

  async form(reader: Reader): Promise<FormData> {
    const contentType = reader.headers.get("content-type");
    if (this.#form?.contentType !== contentType && !this.#consumedBy) this.#form = undefined;
    this.#form ??= this.#startForm(reader, contentType);
    const { parsed, usage } = this.#form;
    const form = await parsed;
    enforceAll(reader.limits, usage);
    return form;
  }

  /** The chunks as they arrive. Unless the body is in memory already, nobody can read it afterwards. */
  async *stream(reader: Reader): AsyncGenerator<Bytes, void> {
    if (this.#parsing) await this.#parsing;
    yield* this.#read(reader, () => STREAM);
  }

  get #isDirect(): boolean {
    return this.receive === this.#exchange.receive;
  }

  #refuseEncoded({ headers }: Reader, start: Bytes): void {
    refuseEncoded(headers, this.#isDirect ? undefined : start);
  }

  #afterParsing<T>(reader: Reader, convert: (bytes: Bytes) => T): Promise<T> {
    return this.#parsing?.then(() => this.#whole(reader, convert)) ?? this.#whole(reader, convert);
  }

  async #whole<T>(reader: Reader, convert: (bytes: Bytes) => T): Promise<T> {
    this.#assertReadable();
    if (!this.#complete) enforce(reader.limits, "maxBodySize", Number(reader.headers.get("content-length")));
    this.#collectors++;
    try {
      for (;;) {
        enforce(reader.limits, "maxBodySize", this.#size);
        if (this.#complete) return convert(this.#chunks[0] as Bytes);
        const receiving = this.#receiveMore(reader);
        this.#accept(receiving, await receiving);
      }
    } finally {
      this.#collectors--;
    }
  }

  /** Yields the body from its start. Once `consumer` gives a name, chunks are no longer kept. */
  async *#read(
    reader: Reader,
    consumer: () => string | undefined,
    checkStart?: (chunk: Bytes) => unknown,
  ): AsyncGenerator<Bytes, void> {
    this.#assertReadable();
    // Completion swaps in a joined array, and leaves this one as it is.
    const chunks = this.#chunks;
    let isWanted = this.#complete;
    let isMine = false;
    let check = checkStart;
    for (let next = 0; ; ) {
      isWanted = (this.#complete && isWanted) || this.#collectors > 0;
      if (!isMine) this.#assertReadable();
      // Also asked after the last chunk, so that the outcome does not depend on how the body was cut up.
      if (!isMine && !isWanted) isMine = this.#consume(consumer());
      if (isMine) next -= chunks.splice(0, next).length;
      const chunk = chunks[next];
      if (!chunk && this.#complete) return;
      if (chunk) next++;
      else {
        const receiving = this.#receiveMore(reader);
        this.#accept(receiving, await receiving);
      }
      if (!chunk?.length) continue;
      check?.(chunk);
      check = undefined;
      yield chunk;
    }
  }

  #consume(consumer: string | undefined): boolean {
    if (!consumer) return false;
    this.#consumedBy = consumer;
    if (this.#complete) this.#exchange.replay(this.#whyGone);
    return true;
  }

  #startForm(reader: Reader, contentType: string | null) {
    const { headers, limits } = reader;
    const usage = noUsage();
    const checked = (start: Bytes) => {
      this.#refuseEncoded(reader, start);
      return start;
    };
    const source = {
      contentType,
      declaredSize: Number(headers.get("content-length")),
      limits,
      usage,
      bytes: () => this.#whole(reader, checked),
      chunks: (isOnDisk: () => boolean) =>
        this.#read(reader, () => (isOnDisk() || this.#size > limits.maxBodySize ? LARGE_FORM : undefined), checked),
      defer: (release: () => unknown) => this.#exchange.defer(release),
    };
    forms ??= import("./forms/read-form.ts");
    const parsed = Promise.all([forms, this.#parsing])
      .then(([{ readForm }]) => readForm(source))
      .catch((error) => {
        const { earlier } = this;
        // The bytes are gone, so the middleware between can only have passed them on.
        if (this.#size === 0 && earlier && #form in earlier && earlier.#consumedBy === LARGE_FORM) {
          return earlier.form(reader);
        }
        // While the bytes are kept, a reader with wider limits may try again.
        if (!this.#consumedBy) this.#form = undefined;
        throw error;
      });
    const finish = () => {
      if (this.#parsing === parsing) this.#parsing = undefined;
    };
    const parsing = parsed.then(finish, finish);
    this.#parsing = parsing;
    return { parsed, usage, contentType };
  }

  #assertReadable(): void {
    const isTakenRaw = !this.headers && this.#exchange.bodyUsed && this.#isDirect;
    const consumer = this.#consumedBy ?? (isTakenRaw ? "a direct call of receive()" : undefined);
    if (consumer) throw consumed(consumer);
  }

  /** Receives one message, however many readers are waiting for it. Each of them then calls `#accept`. */
  #receiveMore({ headers }: Reader): Promise<ReceivedMessage> {
    if (this.#receiving) return this.#receiving;
    const { earlier, receive } = this;
    const isFirst = !this.headers;
    this.headers ??= headers;
    if (this.#isDirect) this.#exchange.replay(undefined);
    this.#receiving = isFirst && earlier && #form in earlier ? earlier.#idle().then(receive) : receive();
    return this.#receiving;
  }

  /** Waits for a read of the host's `receive` to end, so that a middleware's `receive` takes no chunk from it. */
  async #idle(): Promise<void> {
    while (this.#isDirect && (this.#parsing || this.#collectors > 0)) {
      await (this.#parsing ?? this.#receiving)?.catch(() => {});
    }
  }

  /** A disconnect leaves `#receiving` rejected, so that every later read fails alike. */
  #accept(receiving: Promise<ReceivedMessage>, message: ReceivedMessage): void {
    if (receiving !== this.#receiving) return;
    const exchange = this.#exchange;
    if (message.type !== "http.request") {
      this.#receiving = rejected(whyCutOff(exchange));
      return;
    }
    this.#receiving = undefined;
    const body = toBytes(message.body ?? "");
    this.#size += body.length;
    this.#complete = !message.moreBody;
    // A plain view, so that code cannot come to rely on one host's Buffers.
    const isPlain = body.constructor === Uint8Array;
    const chunk = (isPlain ? body : new Uint8Array(body.buffer, body.byteOffset, body.length)) as Bytes;
    if (++this.#messages > CRUMBS) this.#gather(chunk);
    else if (chunk.length > 0) this.#chunks.push(chunk);
    if (this.#complete && !this.#consumedBy) {
      if (this.#chunks.length !== 1) this.#chunks = [concatBytes(this.#chunks)];
      exchange.replay(this.#chunks[0]);
    } else if (this.#complete || this.#isDirect) {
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

/** Calls `read` with the body that `receive` gives. */
export function readBody<T>(
  exchange: Exchange,
  receive: Receive | undefined,
  reader: Reader,
  read: (body: Body, reader: Reader) => T,
): T {
  const body = Body.of(exchange, receive);
  // Another receive's body may have been decoded, and is described by the headers that it was read with.
  const headers = body.receive === exchange.through(receive) ? undefined : body.headers;
  return read(body, headers ? { headers, limits: reader.limits } : reader);
}
