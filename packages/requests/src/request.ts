import { type FormData, toReadableStream, warnOfNames } from "@starlace/datastructures";
import {
  advise,
  checkOptions,
  Exchange,
  type HTTPScope,
  handled,
  type Limits,
  pickLimits,
  type Receive,
  type Scope,
  type Send,
  type SentMessage,
  warnOnce,
} from "@starlace/types";
import type { Body, Reader } from "./body.ts";
import { HTTPConnection, type UnknownParams } from "./http-connection.ts";
import type { openExchange, RequestOptions } from "./request-options.ts";

/** Limits for one read of a form, in place of the route's. */
export type FormLimits = Pick<Limits, "maxBodySize" | "maxMultipartSize" | "maxFields" | "maxFiles" | "maxPartSize">;

const FORM_LIMITS = ["maxBodySize", "maxMultipartSize", "maxFields", "maxFiles", "maxPartSize"];
const PUSHED_HEADERS = ["accept", "accept-encoding", "accept-language", "cache-control", "user-agent"];

type BodyModule = typeof import("./body.ts");

let opener: typeof openExchange;

/** Completes `Request.from`. Its code is given from outside, so that only a program which imports `Request` has it. */
export function provideOpener(open: typeof openExchange): void {
  opener = open;
}

/** Loaded by the first read, so that an app which reads no body never loads the readers. */
let bodies: BodyModule | undefined;
let loading: Promise<BodyModule> | undefined;

/**
 * An HTTP request. All `Request` objects of one request share its body, so middleware and endpoint can both read it.
 *
 * @example
 * ```ts
 * import type { Request } from "@starlace/requests";
 * import { JSONResponse } from "@starlace/responses";
 *
 * export async function add(request: Request) {
 *   const task = await request.json();
 *   return new JSONResponse({ task, notify: request.queryParams.has("notify") }, { status: 201 });
 * }
 * ```
 */
export class Request<Params = UnknownParams> extends HTTPConnection<Params> {
  static {
    /* @__PURE__ */ advise(() => {
      warnOfNames(Request.prototype, "request", {
        params: "request.pathParams",
        query: "request.queryParams",
        formData: "request.form()",
        arrayBuffer: "request.body()",
        path_params: "request.pathParams",
        query_params: "request.queryParams",
        path: "request.url.path",
        originalUrl: "request.url",
        hostname: "request.url.hostname",
        ip: "request.client?.host",
        get: "request.headers.get(name)",
        header: "request.headers.get(name)",
        req: "request itself",
        file: "(await request.form()).get(name)",
        files: "(await request.form()).getAll(name)",
      });
    });
  }

  declare readonly scope: HTTPScope;
  readonly #receive: Receive | undefined;
  readonly #send: Send | undefined;
  readonly #exchange: Exchange;

  constructor(scope: Scope, receive?: Receive, send?: Send) {
    super(scope);
    if (scope.type !== "http") {
      throw new TypeError("A Request needs an http scope. Use HTTPConnection for any connection.");
    }
    this.#receive = receive;
    this.#send = send;
    this.#exchange = Exchange.of(scope, receive);
  }

  /**
   * Builds a whole request, from options or from a standard `Request`, for calling an endpoint directly.
   *
   * @example
   * ```ts
   * import { Request } from "@starlace/requests";
   *
   * const request = Request.from({ method: "PATCH", json: { done: true }, pathParams: { id: 1 } });
   * await request.json(); // { done: true }
   * ```
   */
  static from<Params = UnknownParams>(source: RequestOptions<Params> | globalThis.Request = {}): Request<Params> {
    const exchange = opener(source);
    return new Request(exchange.scope, exchange.receive);
  }

  /** The `receive` to hand to an app along with `scope`. */
  get receive(): Receive {
    return this.#receive ?? this.#exchange.receive;
  }

  get send(): Send {
    if (this.#send) return this.#send;
    throw new Error("This Request cannot send. Build it as new Request(scope, receive, send).");
  }

  /** The exact bytes that were sent. */
  body(): Promise<Uint8Array<ArrayBuffer>> {
    return this.#read((body, reader) => body.bytes(reader));
  }

  /** The body decoded by its byte order mark, else by the declared charset, else as UTF-8. */
  text(): Promise<string>;
  text(given?: unknown): Promise<string> {
    /* @__PURE__ */ advise(() => {
      if (given !== undefined)
        warnOnce("request.text() reads the body. To answer, return new PlainTextResponse(text).");
    });
    return this.#read((body, reader) => body.text(reader));
  }

  /** The body as JSON, whatever its media type. `T` is taken on trust: validate what matters. */
  json<T = unknown>(): Promise<T>;
  json<T>(given?: unknown): Promise<T> {
    /* @__PURE__ */ advise(() => {
      if (given !== undefined) warnOnce("request.json() reads the body. To answer, return new JSONResponse(data).");
    });
    return this.#read((body, reader) => body.json(reader) as Promise<T>);
  }

  /** A urlencoded or multipart body. Any other media type gives an empty form. */
  form(limits?: FormLimits): Promise<FormData> {
    const own = limits && pickLimits(checkOptions("request.form", limits, FORM_LIMITS));
    return this.#read((body, reader) => body.form(reader), own);
  }

  /** The body's chunks as they arrive. No size limit applies, and the bytes are not kept. */
  stream(): AsyncGenerator<Uint8Array<ArrayBuffer>, void> {
    const opening = this.#read(async (body, reader) => body.stream(reader));
    const chunks = (async function* () {
      yield* await opening;
    })();
    const next = chunks.next.bind(chunks);
    return Object.assign(chunks, { next: () => handled(next()) });
  }

  /** Pushes the response for `path` to an HTTP/2 client that allows it, and otherwise does nothing. */
  sendPushPromise(path: string): Promise<void> {
    const headers = this.scope.headers.filter(([name]) => PUSHED_HEADERS.includes(name));
    return handled(this.#sendIfSupported({ type: "http.response.push", path, headers }));
  }

  /** Sends 103 with these `Link` values, such as `</app.css>; rel=preload; as=style`, where the host can. */
  sendEarlyHints(links: string | readonly string[]): Promise<void> {
    return handled(this.#sendIfSupported({ type: "http.response.early_hint", links: [links].flat() }));
  }

  /** A standard `Request` whose body reads from `stream()`. */
  toStandard(): globalThis.Request {
    const { method, signal, url } = this;
    const body = method === "GET" || method === "HEAD" ? null : toReadableStream(this.stream());
    // The client chooses the host, and can name one that the standard refuses, such as 1.2.3.4.5.
    const isUsable = url.netloc && globalThis.URL.canParse(`${url}`);
    const absolute = isUsable ? url : url.replace({ scheme: this.scope.scheme, netloc: "localhost" });
    return new globalThis.Request(`${absolute}`, {
      method,
      headers: this.headers.entries(),
      body,
      signal,
      duplex: "half",
    });
  }

  async #sendIfSupported(message: SentMessage): Promise<void> {
    if (this.scope.extensions?.[message.type]) await this.send(message);
  }

  #read<T>(read: (body: Body, reader: Reader) => Promise<T>, own?: Limits): Promise<T> {
    const exchange = this.#exchange;
    const reader = { headers: this.headers, limits: own ? { ...exchange.limits, ...own } : exchange.limits };
    const start = (module: BodyModule) => {
      bodies = module;
      return module.readBody(exchange, this.#receive, reader, read);
    };
    if (bodies) return handled(start(bodies));
    loading ??= import("./body.ts");
    return handled(loading.then(start));
  }
}

/**
 * `new Request(scope, receive, send)`, for a package that should not bring the code of `Request.from` into a bundle.
 *
 * @category For package authors
 */
export function createRequest<Params = UnknownParams>(scope: Scope, receive?: Receive, send?: Send): Request<Params> {
  return new Request(scope, receive, send);
}
