import { randomBytes } from "node:crypto";
import { FormData, MutableHeaders, QueryParams } from "@starlace/datastructures";
import { statusPhrase } from "@starlace/exceptions";
import { encodeBody, type RequestContent } from "@starlace/requests";
import { type App, type ConnectionScope, checkOptions } from "@starlace/types";
import { Cookies } from "./cookies.ts";
import { decompressed } from "./decompress.ts";
import { callApp } from "./http-call.ts";
import {
  type Auth,
  type ConnectOptions,
  KNOWN,
  type TestClientOptions,
  type TestRequestOptions,
  type WebSocketConnectOptions,
} from "./options.ts";
import { Runner } from "./runner.ts";
import { TestWebSocket, WebSocketDenied } from "./test-websocket.ts";

/** A path, or an absolute URL in any form. */
type Target = string | { toString(): string };
type Verb = (url: Target, options?: TestRequestOptions) => Promise<Response>;

const MAX_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];

function authorization(auth: Auth): string {
  return "bearer" in auth ? `Bearer ${auth.bearer}` : `Basic ${Buffer.from(auth.join(":")).toString("base64")}`;
}

function contentOf({ json, form, files, body }: TestRequestOptions): RequestContent {
  return { json, body, form: files ? new FormData([...new FormData(form), ...new FormData(files)]) : form };
}

function isStream({ body }: RequestContent): boolean {
  return typeof body === "object" && body !== null && (Symbol.asyncIterator in body || "next" in body);
}

/** Fills in what only `fetch` can give a response. */
function asFetched(response: Response, url: URL, redirected: boolean): Response {
  return Object.defineProperties(response, {
    url: { value: url.href.replace(/#.*/, "") },
    redirected: { value: redirected },
    statusText: { value: statusPhrase(response.status) },
  });
}

/**
 * Calls an app in process, with no socket, and answers with standard `Response` objects.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 * import { Route, Router } from "@starlace/routing";
 * import { TestClient } from "@starlace/testclient";
 *
 * await using client = await TestClient.start(new Router([new Route("/tasks", () => new JSONResponse([]))]));
 * await (await client.get("/tasks")).json(); // []
 * ```
 */
export class TestClient implements AsyncDisposable {
  readonly cookies: Cookies;
  /** Sent with every request. */
  readonly headers: MutableHeaders;
  readonly #baseUrl: URL;
  readonly #options: TestClientOptions;
  readonly #runner: Runner;

  /** Does not run the lifespan: `TestClient.start` does. */
  constructor(app: App, options: TestClientOptions = {}) {
    this.#options = checkOptions("TestClient", options, KNOWN.client);
    this.#baseUrl = new URL(options.baseUrl ?? "http://testserver");
    this.#runner = new Runner(app, options.raiseServerExceptions ?? true, options);
    this.headers = new MutableHeaders({ accept: "*/*", "user-agent": "testclient" });
    this.headers.update(options.headers ?? []);
    if (options.auth) this.headers.set("authorization", authorization(options.auth));
    this.cookies = new Cookies(this.#baseUrl);
    for (const [name, value] of Object.entries(options.cookies ?? {})) this.cookies.set(name, value);
  }

  /** A client whose app has run its start-up. `close()` runs the clean-up. */
  static async start(app: App, options?: TestClientOptions): Promise<TestClient> {
    const client = new TestClient(app, options);
    await client.#runner.host.start();
    return client;
  }

  readonly get: Verb = (url, options) => this.request("GET", url, options);
  readonly head: Verb = (url, options) => this.request("HEAD", url, options);
  readonly post: Verb = (url, options) => this.request("POST", url, options);
  readonly put: Verb = (url, options) => this.request("PUT", url, options);
  readonly patch: Verb = (url, options) => this.request("PATCH", url, options);
  readonly delete: Verb = (url, options) => this.request("DELETE", url, options);
  readonly options: Verb = (url, options) => this.request("OPTIONS", url, options);

  /** The standard `fetch`, answered by the app with this client's cookies and headers, for a library that takes one. */
  readonly fetch = async (input: string | URL | Request, init?: RequestInit): Promise<Response> => {
    const request = new Request(input instanceof Request ? input : this.#resolve(input, {}), init);
    const { method, url, headers, signal, redirect } = request;
    const body = request.body ? new Uint8Array(await request.arrayBuffer()) : undefined;
    const response = await this.request(method, url, {
      headers,
      body,
      signal,
      ...(redirect !== "follow" && { followRedirects: false }),
    });
    if (redirect !== "error" || !REDIRECTS.includes(response.status)) return response;
    await response.body?.cancel();
    throw new TypeError(`${url} answered with a ${response.status} redirect, and the option redirect is "error".`);
  };

  /** Resolves as the response starts. Its body is live: cancelling it is a disconnect. */
  async request(method: string, target: Target, options: TestRequestOptions = {}): Promise<Response> {
    checkOptions("client.request", options, KNOWN.request);
    const follows = options.followRedirects ?? this.#options.followRedirects ?? true;
    const decompresses = options.decompress ?? this.#options.decompress ?? true;
    const headers = this.#headersFor(options);
    let next = { method: method.toUpperCase(), url: this.#resolve(target, options), content: contentOf(options) };

    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const { method, url, content } = next;
      const sent = headers.mutableCopy();
      const nextChunk = encodeBody(content, sent);
      const response = await callApp(this.#runner, this.#scope("http", method, url, sent), nextChunk, options.signal);
      this.cookies.store(url, response.headers.getSetCookie());
      const { status } = response;
      const location = follows && REDIRECTS.includes(status) ? response.headers.get("location") : null;
      if (location === null) return asFetched(decompresses ? decompressed(response) : response, url, redirects > 0);

      await response.arrayBuffer();
      next = { method, url: new URL(location, url), content };
      if (next.url.origin !== url.origin) for (const name of ["authorization", "cookie", "host"]) headers.delete(name);
      if (status === 303 ? method !== "HEAD" : status < 303 && method === "POST") {
        next = { ...next, method: "GET", content: {} };
        for (const name of ["content-type", "content-length"]) headers.delete(name);
      } else if (isStream(content)) {
        throw new Error(`A streamed body cannot be sent again to ${location}. Request that URL.`);
      }
    }
    throw new Error(
      `More than ${MAX_REDIRECTS} redirects, the last to ${next.url}. To see one, set followRedirects: false.`,
    );
  }

  /** Resolves when the app accepts, and rejects with `WebSocketDenied` when it refuses. */
  async websocketConnect(target: Target, options: WebSocketConnectOptions = {}): Promise<TestWebSocket> {
    checkOptions("client.websocketConnect", options, KNOWN.websocket);
    const url = this.#resolve(`${target}`.replace(/^ws(s?):/, "http$1:"), options);
    const headers = this.#headersFor(options);
    headers.update({ connection: "upgrade", upgrade: "websocket", "sec-websocket-version": 13 });
    headers.setDefault("sec-websocket-key", randomBytes(16).toString("base64"));
    if (options.subprotocols?.length) headers.set("sec-websocket-protocol", options.subprotocols.join(", "));
    try {
      const socket = await TestWebSocket.connect(this.#runner, this.#scope("websocket", "GET", url, headers));
      this.cookies.store(url, socket.headers.getSetCookie());
      return socket;
    } catch (error) {
      if (error instanceof WebSocketDenied) this.cookies.store(url, error.response.headers.getSetCookie());
      throw error;
    }
  }

  /** Disconnects what is open, waits for background tasks, runs the clean-up, and throws any error not yet seen. */
  close(): Promise<void> {
    return this.#runner.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  #resolve(target: Target, { params }: ConnectOptions): URL {
    const text = `${target}`;
    const { origin, pathname } = this.#baseUrl;
    const url = new URL(
      /^https?:/i.test(text) ? text : `${origin}${pathname.replace(/\/$/, "")}/${text.replace(/^\//, "")}`,
    );
    if (params) url.search = [url.search.slice(1), `${new QueryParams(params)}`].filter(Boolean).join("&");
    return url;
  }

  #headersFor({ headers = [], auth }: ConnectOptions): MutableHeaders {
    const merged = this.headers.mutableCopy();
    if (auth) merged.set("authorization", authorization(auth));
    merged.update(headers);
    return merged;
  }

  #scope<Type extends ConnectionScope["type"]>(type: Type, method: string, url: URL, headers: MutableHeaders) {
    const secure = url.protocol === "https:";
    const cookie = this.cookies.headerFor(url);
    if (cookie) headers.setDefault("cookie", cookie);
    headers.setDefault("host", url.host);
    return this.#runner.host.scope({
      type,
      method,
      scheme: `${type === "http" ? "http" : "ws"}${secure ? "s" : ""}`,
      httpVersion: "1.1",
      target: url.pathname + url.search,
      headers: headers.raw,
      client: this.#options.client ?? ["127.0.0.1", 50000],
      server: [url.hostname.replace(/^\[|\]$/g, ""), Number(url.port) || (secure ? 443 : 80)],
      extensions: type === "websocket" ? { "websocket.http.response": {} } : {},
    });
  }
}
