import { Incoming } from "./incoming.ts";
import { FAIL, GO_ON, PAUSE, type ParserListener, type Parsers } from "./wasm.ts";

/** What may lie between two pieces of a chunked body, or after the last: a size, its extensions, and trailers. */
const MAX_CHUNK_FRAMING = 16 * 1024;
/** A smaller piece of a chunked body is copied, or its padding would stay in memory with it, past every limit. */
const SMALL_PIECE = 4096;
const FRAMING_HEADERS = ["connection", "transfer-encoding"];
const ENDS_CHUNKED = /(?:^|,)[ \t]*chunked$/i;

/** Why a connection has no further request. */
export type Ending =
  | { readonly kind: "last" }
  /** `broken` is the request in whose body the mistake lies. Without a status, there is no answer. */
  | { readonly kind: "refusal"; readonly status: number | undefined; readonly broken: Incoming | undefined }
  | { readonly kind: "handshake"; readonly request: Incoming; readonly rest: Buffer };

/** Turns one connection's bytes into requests. llhttp checks the grammar; this adds the limits and the rules of HTTP. */
export class RequestReader implements ParserListener {
  /** Requests whose head is whole, until they are taken. */
  readonly ready: Incoming[] = [];
  /** The request that is arriving. */
  current: Incoming | undefined;
  /** How many heads have been read. */
  count = 0;
  ending: Ending | undefined;
  readonly #parsers: Parsers;
  readonly #maxHeadSize: number;
  readonly #onRoom: () => void;
  #parser: number;
  #phase: "head" | "body" | "handshake" = "head";
  #hasEnded = false;
  /** Whether llhttp may have read a header that delimits the request otherwise than we do. */
  #isAmbiguous = false;
  #name = "";
  #value: string | undefined;
  #size = 0;
  /** Where the last header or piece of the body ended, from the start of the chunk that is being parsed. */
  #progress = 0;

  constructor(parsers: Parsers, maxHeadSize: number, onRoom: () => void) {
    this.#parsers = parsers;
    this.#maxHeadSize = maxHeadSize;
    this.#onRoom = onRoom;
    this.#parser = parsers.create();
  }

  get isInHead(): boolean {
    return this.current !== undefined && this.#phase === "head";
  }

  feed(chunk: Buffer): void {
    for (let position = 0; position < chunk.length && !this.ending; ) {
      position = this.#parsers.execute(this.#parser, chunk, position, this);
      if (position === FAIL) this.refuse(400);
      else if (this.#checkFraming(position) === GO_ON && this.#hasEnded) this.#complete(chunk.subarray(position));
    }
    this.#progress -= chunk.length;
  }

  /** Gives up on the connection. The requests before the faulty one stay ready. */
  refuse(status: number | undefined): number {
    const { current, ready } = this;
    const isBroken = current !== undefined && this.#phase === "body";
    const isUntaken = isBroken && ready.at(-1) === current;
    if (isUntaken) ready.pop();
    this.ending ??= { kind: "refusal", status, broken: isBroken && !isUntaken ? current : undefined };
    this.current = undefined;
    return FAIL;
  }

  /** Gives the parser's memory back. */
  free(): void {
    this.ending ??= { kind: "last" };
    if (this.#parser !== 0) this.#parsers.free(this.#parser);
    this.#parser = 0;
  }

  onBegin(): number {
    this.current = new Incoming(this.#onRoom);
    this.#phase = "head";
    this.#size = 0;
    return GO_ON;
  }

  onTarget(text: string): number {
    (this.current as Incoming).target += text;
    return this.#count(text);
  }

  // Trailers come this way too. They are counted and dropped, as the app is told nothing after the headers.
  onName(text: string): number {
    if (this.#value !== undefined) this.#addHeader(this.#value);
    if (this.#phase === "head") this.#name += text;
    return this.#count(text);
  }

  onValue(text: string, end: number): number {
    if (this.#phase === "head") {
      this.#value = this.#value === undefined ? text : this.#value + text;
      this.#progress = end;
    }
    return this.#count(text);
  }

  onHead(method: string, httpVersion: string, isOffer: boolean, keepAlive: boolean): number {
    const request = this.current as Incoming;
    if (this.#value !== undefined) this.#addHeader(this.#value);
    request.method = method;
    request.httpVersion = httpVersion;
    request.keepAlive = keepAlive;
    if (method === "CONNECT") return this.refuse(undefined);
    const mistake = this.#isAmbiguous ? 400 : readHeaders(request);
    if (mistake) return this.refuse(mistake);
    this.count++;
    this.#size = 0;
    this.#phase = isOffer && isHandshake(request) ? "handshake" : "body";
    if (this.#phase === "handshake") return GO_ON;
    // The app is not shown an offer that was declined.
    if (isOffer) request.headers = request.headers.filter(([name]) => name !== "upgrade");
    this.ready.push(request);
    return GO_ON;
  }

  onBody(bytes: Buffer, start: number): number {
    if (this.#checkFraming(start) === FAIL) return FAIL;
    this.#progress = start + bytes.length;
    const request = this.current as Incoming;
    const isCopied = request.length === Infinity && bytes.length < SMALL_PIECE;
    if (bytes.length > 0) request.push(isCopied ? new Uint8Array(bytes) : bytes);
    return GO_ON;
  }

  onEnd(): number {
    const request = this.current as Incoming;
    // Only a pause tells where the request ended, which these need to know.
    this.#hasEnded = request.length === Infinity || !request.keepAlive || this.#phase === "handshake";
    if (this.#hasEnded) return PAUSE;
    request.complete = true;
    this.current = undefined;
    return GO_ON;
  }

  #complete(rest: Buffer): void {
    const request = this.current as Incoming;
    this.#hasEnded = false;
    this.current = undefined;
    request.complete = true;
    if (request.length === Infinity) request.push(null);
    if (this.#phase === "handshake") this.ending = { kind: "handshake", request, rest };
    else if (!request.keepAlive) this.ending = { kind: "last" };
  }

  #addHeader(value: string): void {
    let end = value.length;
    while (end > 0 && (value.charCodeAt(end - 1) === 0x20 || value.charCodeAt(end - 1) === 0x09)) end--;
    const name = this.#name.toLowerCase();
    const isPadded = end < value.length;
    // To llhttp, "chunked" with a tab after it is another coding, and an offer to upgrade then has no body.
    if (isPadded && FRAMING_HEADERS.includes(name) && value.includes("\t", end)) this.#isAmbiguous = true;
    (this.current as Incoming).headers.push([name, isPadded ? value.slice(0, end) : value]);
    this.#name = "";
    this.#value = undefined;
  }

  #count(text: string): number {
    this.#size += text.length;
    return this.#size < this.#maxHeadSize ? GO_ON : this.refuse(431);
  }

  #checkFraming(position: number): number {
    return this.current?.length === Infinity && position - this.#progress > MAX_CHUNK_FRAMING
      ? this.refuse(413)
      : GO_ON;
  }
}

/** Notes what the headers say about the body. Returns a status if the request cannot be served. */
function readHeaders(request: Incoming): number | undefined {
  const isModern = request.httpVersion === "1.1";
  if (!isModern && request.httpVersion !== "1.0") return 505;
  let hasHost = false;
  let coding: string | undefined;
  for (const [name, value] of request.headers) {
    if (name === "host") hasHost = true;
    else if (name === "content-length") request.length = Number(value);
    else if (name === "transfer-encoding") coding = value;
    else if (name === "expect" && isModern) {
      if (value.toLowerCase() !== "100-continue") return 417;
      request.expectsContinue = true;
    }
  }
  // llhttp lets an empty coding pass, and any coding in an offer to upgrade. HTTP/1.0 has none.
  if (coding !== undefined && !(isModern && ENDS_CHUNKED.test(coding))) return 400;
  if (coding !== undefined) request.length = Infinity;
  return isModern && !hasHost ? 400 : undefined;
}

function isHandshake({ method, length, headers }: Incoming): boolean {
  const offers = headers.filter(([name]) => name === "upgrade");
  return method === "GET" && length === 0 && offers.length === 1 && offers[0]?.[1].toLowerCase() === "websocket";
}
