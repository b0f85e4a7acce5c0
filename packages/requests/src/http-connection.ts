import { encodedRootPath, Headers, QueryParams, State, URL, URLPath } from "@starlace/datastructures";
import { NoMatchFound } from "@starlace/exceptions";
import {
  type Application,
  advise,
  type ConnectionScope,
  type Credentials,
  Exchange,
  kindOf,
  type Mounting,
  type Scope,
  type Session,
  type User,
} from "@starlace/types";
import { parseCookies } from "./cookies.ts";

/** The path parameters of a request whose route is not known to the compiler. */
export type UnknownParams = Record<string, unknown>;

function needs(property: string, middleware: string): never {
  throw new Error(
    `request.${property} needs the ${middleware}() middleware. Add it to the application's middleware list.`,
  );
}

/**
 * What an HTTP request and a WebSocket have in common. It reads the scope when asked, so it is never out of date.
 *
 * @example
 * ```ts
 * import { HTTPConnection } from "@starlace/requests";
 * import type { Middleware } from "@starlace/types";
 *
 * export const remembersTheme: Middleware = (app) => (scope, receive, send) => {
 *   if (scope.type !== "lifespan") {
 *     const connection = new HTTPConnection(scope);
 *     connection.state.theme = connection.cookies.theme ?? "light";
 *   }
 *   return app(scope, receive, send);
 * };
 * ```
 */
export class HTTPConnection<Params = UnknownParams> {
  readonly scope: ConnectionScope;
  #headers: Headers | undefined;
  #query: { source: string; value: QueryParams } | undefined;
  #cookies: { source: string; value: Record<string, string> } | undefined;

  constructor(scope: Scope) {
    if (scope?.type !== "http" && scope?.type !== "websocket") {
      /* @__PURE__ */ advise(() => {
        throw new TypeError(
          `A Starlace ${new.target.name} is built from a connection's scope, but got ` +
            `${scope?.type ? `a ${scope.type} scope` : kindOf(scope)}. Use Request.from({ url }) or Request.from(standardRequest).`,
        );
      });
      throw new TypeError("Expected an http or websocket scope.");
    }
    this.scope = scope;
    // This also completes a scope that was written by hand.
    Exchange.of(scope);
  }

  /** The innermost application. */
  get app(): Application {
    if (this.scope.app) return this.scope.app;
    throw new Error("request.app is set only inside a Starlace application.");
  }

  /** A WebSocket's handshake is a `GET`. */
  get method(): string {
    return this.scope.type === "http" ? this.scope.method : "GET";
  }

  /** Its host comes from the client. Base no decision about access on it. */
  get url(): URL {
    return URL.fromScope(this.scope);
  }

  /** The URL of the outermost application's root, with a trailing slash. */
  get baseUrl(): URL {
    return this.#urlOfRoot(this.#mountings().at(-1)?.rootPath ?? this.scope.rootPath);
  }

  get headers(): Headers {
    if (this.#headers?.raw !== this.scope.headers) this.#headers = Headers.view(this.scope.headers);
    return this.#headers;
  }

  get queryParams(): QueryParams {
    const source = this.scope.queryString;
    if (this.#query?.source !== source) this.#query = { source, value: new QueryParams(source) };
    return this.#query.value;
  }

  get pathParams(): Params {
    return (this.scope.pathParams ?? {}) as Params;
  }

  get cookies(): Readonly<Record<string, string | undefined>> {
    let source = "";
    for (const header of this.scope.headers) if (header[0] === "cookie") source += source ? `;${header[1]}` : header[1];
    if (this.#cookies?.source !== source) this.#cookies = { source, value: parseCookies(source) };
    return this.#cookies.value;
  }

  /** The peer's address, or `null` where the host does not know it. */
  get client(): { host: string; port: number | null } | null {
    const { client } = this.scope;
    return client ? { host: client[0], port: client[1] } : null;
  }

  /** Values for this connection alone, shared by its middleware and its endpoint. */
  get state(): State {
    const { scope } = this;
    if (scope.state instanceof State) return scope.state;
    // Others may hold the same object, so it is given its class in place.
    scope.state = Object.setPrototypeOf(scope.state ?? {}, State.prototype);
    return scope.state as State;
  }

  get session(): Session {
    Exchange.of(this.scope).sessionRead = true;
    return this.scope.session ?? needs("session", "sessions");
  }

  get user(): User {
    return this.scope.user ?? needs("user", "authentication");
  }

  get auth(): Credentials {
    return this.scope.auth ?? needs("auth", "authentication");
  }

  /** Aborted when the client leaves, or at the server's shutdown deadline. */
  get signal(): AbortSignal {
    return Exchange.of(this.scope).signal;
  }

  /**
   * Aborted when the server begins to shut down, so that an endless stream or a WebSocket can say goodbye and end.
   * It lasts as long as this connection and its background tasks, and its listeners need not be removed.
   */
  get shutdownSignal(): AbortSignal {
    return Exchange.of(this.scope).shutdownSignal;
  }

  isDisconnected(): boolean {
    return this.signal.aborted;
  }

  /** A named route's absolute URL. The top router is asked first, then the mounted ones that serve this request. */
  urlFor(name: string, params: Readonly<Record<string, unknown>> = {}): URL {
    const mountings = this.#mountings();
    const top = mountings.pop();
    if (!top) throw new Error("request.urlFor works only inside a Router or a Starlace application.");
    for (const { router, rootPath } of [top, ...mountings]) {
      try {
        const reversed = router.urlPathFor(name, params);
        return new URLPath(reversed.path, reversed).makeAbsoluteUrl(this.#urlOfRoot(rootPath));
      } catch (error) {
        if (!(error instanceof NoMatchFound)) throw error;
      }
    }
    throw new NoMatchFound(name, params);
  }

  /** Innermost first. */
  #mountings(): Mounting[] {
    const chain: Mounting[] = [];
    for (let mounting = this.scope.mounting; mounting; mounting = mounting.parent) chain.push(mounting);
    return chain;
  }

  #urlOfRoot(rootPath: string): URL {
    const path = encodedRootPath(this.scope, rootPath);
    return this.url.replace({ path: path.endsWith("/") ? path : `${path}/`, query: null });
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `${this.constructor.name}(${this.method} ${this.url.replace({ query: null })})`;
  }
}
