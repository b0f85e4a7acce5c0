import { byteLength, type HeadersInit, MutableHeaders } from "@starlace/datastructures";
import {
  type Awaitable,
  advise,
  andThen,
  attempt,
  type Chunk,
  checkOptions,
  type Header,
  type HTTPScope,
  handled,
  isStrayPromise,
  kindOf,
  type Receive,
  type Scope,
  type Send,
  warnOnce,
} from "@starlace/types";
import { type Background, checkBackground, runBackground } from "./background.ts";
import { allowsContent, Channel, ignoreDisconnect } from "./channel.ts";
import { type CookieOptions, serializeCookie, warnOfCookie } from "./cookies.ts";

/** What every response class takes after its content. */
export interface ResponseOptions {
  /** Default: 200. */
  status?: number;
  headers?: HeadersInit;
  /** The `Content-Type`, unless `headers` has one. A `text/` type gets `charset=utf-8`. */
  mediaType?: string;
  /** Runs after the response has been sent. */
  background?: Background;
}

const RESPONSE = Symbol.for("starlace.Response");
const COOKIE_OPTIONS = ["maxAge", "expires", "path", "domain", "secure", "httpOnly", "sameSite", "partitioned"];
const NO_OPTIONS: ResponseOptions = {};

export function withCharset(mediaType: string): string {
  return /^text\//i.test(mediaType) && !/charset=/i.test(mediaType) ? `${mediaType}; charset=utf-8` : mediaType;
}

/**
 * Recognises a Starlace response, whichever copy of this package made it.
 *
 * @category For package authors
 */
export function isResponse(value: unknown): value is Response {
  return (value as { [RESPONSE]?: boolean } | null | undefined)?.[RESPONSE] === true;
}

/** A subclass may take options of its own, so only those that other frameworks have are known to be mistakes. */
function checkForeignOptions(owner: string, options: object): void {
  /* @__PURE__ */ advise(() => {
    if (typeof options !== "object") {
      throw new TypeError(`A response takes options second. Write new ${owner}(content, { status }).`);
    }
    const fixes: Record<string, string> = {
      status_code: "status",
      code: "status",
      media_type: "mediaType",
      contentType: "mediaType",
      "Content-Type": "mediaType",
      header: "headers",
      cookies: "response.setCookie()",
    };
    for (const key in options) {
      if (Object.hasOwn(fixes, key)) warnOnce(`${owner} ignores the option "${key}". Write ${fixes[key]}.`);
    }
  });
  if ("statusCode" in options) throw new TypeError("A response's option is status, not statusCode.");
}

function toBody(content: unknown): Chunk {
  if (typeof content === "string" || content instanceof Uint8Array) return content;
  if (content === null || content === undefined) return "";
  if (content instanceof ArrayBuffer) return new Uint8Array(content);
  if (isStrayPromise(content)) throw new TypeError("A response got a promise. Await it first.");
  throw new TypeError(
    `A Starlace Response holds text or bytes, but got ${kindOf(content)}. ` +
      "Use JSONResponse for data and StreamingResponse for a stream.",
  );
}

/**
 * A response whose content is in memory. Like every response it is an app, and can be sent any number of times.
 *
 * @example
 * ```ts
 * import { Response } from "@starlace/responses";
 *
 * const response = new Response("id,title\n", { mediaType: "text/csv" });
 * response.setCookie("exported", "1", { httpOnly: true });
 * ```
 */
export class Response {
  static {
    Object.defineProperty(Response.prototype, RESPONSE, { value: true });
    /* @__PURE__ */ advise(() => {
      const mixUp = (fix: string) => () => {
        throw new TypeError(`This Response is Starlace's, not the standard one. Write new ${fix}.`);
      };
      // The import hides the global of the same name, which has these.
      Object.assign(Response, { json: mixUp("JSONResponse(data)"), redirect: mixUp("RedirectResponse(url)") });
    });
  }

  /** The `Content-Type` that a subclass sends by default. */
  protected static readonly contentType: string | undefined;

  status: number;
  background: Background | undefined;
  /** The error that this response was made from, on a response from `callNext`. */
  error: Error | undefined;
  /** Empty where the content is streamed. */
  readonly body: Chunk;
  /** Most responses have no header but their class's Content-Type, and nobody asks for `headers`. */
  readonly #contentType: string | undefined;
  #headers: MutableHeaders | undefined;

  constructor(content?: Chunk | ArrayBuffer | null, options: ResponseOptions = NO_OPTIONS) {
    if (options !== NO_OPTIONS) checkForeignOptions(new.target.name, options);
    const { status = 200, headers, mediaType, background } = options;
    if (!Number.isInteger(status) || status < 200 || status > 599) {
      throw new RangeError(`A response's status is a number from 200 to 599, but got ${JSON.stringify(status)}.`);
    }
    this.status = status;
    this.background = background && checkBackground(background);
    this.body = toBody(content);

    const { contentType } = new.target;
    this.#contentType = contentType;
    if (headers === undefined && mediaType === undefined) return;
    this.#headers = new MutableHeaders(headers);
    const type = mediaType ? withCharset(mediaType) : contentType;
    if (type) this.#headers.setDefault("content-type", type);
  }

  /** `Content-Length` is added as the response is sent. */
  get headers(): MutableHeaders {
    return this.#ownHeaders();
  }

  /** Not read through `headers`, which a subclass may hide. */
  #ownHeaders(): MutableHeaders {
    this.#headers ??= MutableHeaders.view(this.#contentType ? [["content-type", this.#contentType]] : []);
    return this.#headers;
  }

  /** Adds a `Set-Cookie` header. Any text is safe as the value. */
  setCookie(name: string, value = "", options?: CookieOptions): void {
    if (options !== undefined) checkOptions("setCookie", options, COOKIE_OPTIONS);
    const header = serializeCookie(name, value, options);
    warnOfCookie(name, value, header, options?.maxAge);
    this.headers.append("set-cookie", header);
  }

  /** `path` and `domain` must be those that the cookie was set with. */
  deleteCookie(name: string, options?: Omit<CookieOptions, "maxAge" | "expires">): void {
    // Without Secure, browsers ignore these attributes' cookies, and would keep the one that is there.
    const needsSecure = options?.partitioned || options?.sameSite === "none" || undefined;
    this.setCookie(name, "", { ...options, secure: options?.secure ?? needsSecure, maxAge: 0, expires: new Date(0) });
  }

  /** Sends the response and then runs its background task, whether or not the client stayed for it. */
  handle(scope: Scope, receive: Receive, send: Send): Awaitable<void> {
    if (scope.type === "lifespan") return;
    const channel = new Channel(scope, receive, send);
    return this.background ? this.#transmitAndRun(channel, this.background) : this.transmit(channel);
  }

  #transmitAndRun(channel: Channel, background: Background): Awaitable<void> {
    const sent = attempt(() => this.transmit(channel), ignoreDisconnect);
    const flushed = andThen(sent, () => channel.exchange.flush?.());
    return andThen(flushed, () => runBackground(background));
  }

  /** Sends the status, the headers and the content. */
  protected transmit(channel: Channel): Awaitable<void> {
    const { status, body } = this;
    const hasContent = channel.allowsContent(status);
    if (!hasContent && allowsContent(status)) channel.exchange.omitted = { body };
    // An endpoint that answers HEAD itself may state the length of content that it does not build.
    const keepsLength = !hasContent && body.length === 0 && this.headers.has("content-length");
    const started = channel.start(status, this.headersToSend(keepsLength ? undefined : byteLength(body)), this.error);
    const content = hasContent ? body : "";
    return started ? andThen(started, channel.body.bind(channel, content, false)) : channel.body(content);
  }

  /** A copy of the headers with the true length, where that is known and the status allows one. */
  protected headersToSend(length?: number): Header[] {
    const { status } = this;
    if (length === undefined && status !== 204 && status !== 205) return this.#ownHeaders().raw.slice();
    if (!this.#headers && this.#contentType && allowsContent(status)) {
      return [
        ["content-type", this.#contentType],
        ["content-length", `${length}`],
      ];
    }
    const headers = this.#ownHeaders().raw.filter(
      ([name]) => name !== "content-length" && name !== "transfer-encoding",
    );
    if (allowsContent(status)) headers.push(["content-length", `${length}`]);
    else if (status === 205) headers.push(["content-length", "0"]);
    return headers;
  }

  /** A standard `Response` with what a plain `GET` would be sent. The background task does not run. */
  toStandard(): Promise<globalThis.Response> {
    const transmit = (scope: HTTPScope, receive: Receive, send: Send) =>
      this.transmit(new Channel(scope, receive, send));
    return handled(import("./to-standard.ts").then(({ toStandardResponse }) => toStandardResponse(transmit)));
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    options: object,
    inspect: (value: unknown, options: object) => string,
  ): string {
    const { status, headers, body } = this;
    return `${this.constructor.name} ${inspect({ status, headers: headers.toJSON(), body }, options)}`;
  }
}
