import {
  createScope,
  type FormData,
  type HeadersInit,
  MutableHeaders,
  toReadableStream,
  URL,
} from "@starlace/datastructures";
import {
  type Credentials,
  Exchange,
  type HTTPScope,
  type Limits,
  pickLimits,
  type Receive,
  type Scope,
  type Send,
  type Session,
  type User,
} from "@starlace/types";
import { Body, type Reader } from "./body.ts";
import { encodeBody, type RequestContent } from "./encode-body.ts";
import { HTTPConnection, type UnknownParams } from "./http-connection.ts";

/** Everything about a request that an endpoint can ask for. */
export interface RequestOptions<Params = UnknownParams> extends RequestContent {
  /** Default: `"GET"`, or `"POST"` with content. */
  method?: string;
  /** Absolute, or a path on `http://testserver`. Default: `"/"`. */
  url?: string | URL | globalThis.URL;
  headers?: HeadersInit;
  pathParams?: Params;
  state?: object;
  session?: Session;
  user?: User;
  auth?: Credentials;
}

/** Limits for one read of a form, in place of the route's. */
export type FormLimits = Pick<Limits, "maxBodySize" | "maxMultipartSize" | "maxFields" | "maxFiles" | "maxPartSize">;

const PUSHED_HEADERS = ["accept", "accept-encoding", "accept-language", "cache-control", "user-agent"];

/** An HTTP request. All `Request` objects of one request share its body, so middleware and endpoint can both read it. */
export class Request<Params = UnknownParams> extends HTTPConnection<Params> {
  declare readonly scope: HTTPScope;
  readonly #receive: Receive | undefined;
  readonly #send: Send | undefined;
  readonly #exchange: Exchange;

  constructor(scope: Scope, receive?: Receive, send?: Send) {
    super(scope);
    if (scope.type !== "http")
      throw new TypeError("A Request needs an http scope. Use HTTPConnection for any connection.");
    this.#receive = receive;
    this.#send = send;
    this.#exchange = Exchange.of(scope, receive);
  }

  /**
   * Builds a whole request, from options or from a standard `Request`, for calling an endpoint directly.
   *
   * ```ts
   * await update(Request.from({ method: "PATCH", json: { done: true }, pathParams: { id: 1 } }));
   * ```
   */
  static from<Params = UnknownParams>(source: RequestOptions<Params> | globalThis.Request = {}): Request<Params> {
    const isStandard = source instanceof globalThis.Request;
    const options: RequestOptions<Params> = isStandard
      ? { method: source.method, url: source.url, headers: source.headers, body: source.body }
      : source;
    const url = new URL(options.url ?? "/");
    const headers = new MutableHeaders(options.headers);
    headers.setDefault("host", url.replace({ username: null }).netloc || "testserver");
    const nextMessage = encodeBody(options, headers);
    const hasContent = headers.has("content-length") || headers.has("transfer-encoding");
    const scope = createScope({
      type: "http",
      method: options.method?.toUpperCase() ?? (hasContent ? "POST" : "GET"),
      scheme: url.scheme || "http",
      httpVersion: "1.1",
      target: `${url.path.startsWith("/") ? "" : "/"}${url.path}?${url.query}`,
      rootPath: "",
      headers: headers.raw,
      client: null,
      server: null,
      state: options.state,
    });
    const { pathParams, session, user, auth } = options;
    Object.assign(scope, { pathParams, session, user, auth });
    const exchange = Exchange.open(scope, nextMessage);
    if (isStandard && source.signal.aborted) exchange.abort();
    else if (isStandard) source.signal.addEventListener("abort", () => exchange.abort());
    return new Request(scope, exchange.receive);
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
  body(): Promise<Uint8Array> {
    return Body.of(this.#exchange).bytes(this.#reader());
  }

  /** The body decoded by its byte order mark, else by the declared charset, else as UTF-8. */
  text(): Promise<string> {
    return Body.of(this.#exchange).text(this.#reader());
  }

  /** The body as JSON, whatever its media type. `T` is taken on trust: validate what matters. */
  json<T = unknown>(): Promise<T> {
    return Body.of(this.#exchange).json(this.#reader()) as Promise<T>;
  }

  /** A urlencoded or multipart body. Any other media type gives an empty form. */
  form(limits?: FormLimits): Promise<FormData> {
    return Body.of(this.#exchange).form(this.#reader(limits && pickLimits(limits)));
  }

  /** The body's chunks as they arrive. No size limit applies, and the bytes are not kept. */
  stream(): AsyncGenerator<Uint8Array, void> {
    return Body.of(this.#exchange).stream(this.#reader());
  }

  /** Pushes the response for `path` to an HTTP/2 client that allows it, and otherwise does nothing. */
  async sendPushPromise(path: string): Promise<void> {
    if (!this.scope.extensions?.["http.response.push"]) return;
    const headers = this.scope.headers.filter(([name]) => PUSHED_HEADERS.includes(name));
    await this.send({ type: "http.response.push", path, headers });
  }

  /** Sends 103 with these `Link` values, such as `</app.css>; rel=preload; as=style`, where the host can. */
  async sendEarlyHints(links: string | readonly string[]): Promise<void> {
    if (!this.scope.extensions?.["http.response.early_hint"]) return;
    await this.send({ type: "http.response.early_hint", links: [links].flat() });
  }

  /** A standard `Request` whose body reads from `stream()`. */
  toStandard(): globalThis.Request {
    const { method, signal, url } = this;
    const body = method === "GET" || method === "HEAD" ? null : toReadableStream(this.stream());
    const absolute = url.netloc ? url : url.replace({ scheme: this.scope.scheme, netloc: "localhost" });
    return new globalThis.Request(`${absolute}`, {
      method,
      headers: this.headers.entries(),
      body,
      signal,
      duplex: "half",
    });
  }

  #reader(limits?: Limits): Reader {
    const exchange = this.#exchange;
    return {
      receive: exchange.through(this.#receive),
      headers: this.headers,
      limits: limits ? { ...exchange.limits, ...limits } : exchange.limits,
    };
  }
}
