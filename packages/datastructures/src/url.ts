import { advise, type ConnectionScope, warnOfOptions, warnOnce } from "@starlace/types";
import { warnOfNames } from "./foreign-names.ts";
import { Headers } from "./headers.ts";
import { bracketed, parseHost } from "./host.ts";
import { INSPECT } from "./inspect.ts";
import { encodedPath } from "./paths.ts";
import { percentEncode } from "./percent.ts";
import { QueryParams, type QueryParamsInit } from "./query-params.ts";

/** Components to change; `null` removes one. */
export type URLChanges = {
  [Name in "scheme" | "netloc" | "path" | "query" | "fragment" | "username" | "password" | "hostname"]?: string | null;
} & { port?: number | null };

// RFC 3986, appendix B.
const COMPONENTS = /^(?:([a-z][a-z0-9+.-]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/is;
const HOST_AND_PORT = /^(\[[^\]]*\]|[^:[\]]*)(?::([0-9]*))?$/;
const DEFAULT_PORTS: Record<string, number> = { http: 80, https: 443, ws: 80, wss: 443 };

function netlocOf(scope: ConnectionScope): string {
  const header = Headers.view(scope.headers).get("host");
  if (header !== null && parseHost(header)) return header;
  const [host, port] = scope.server ?? [];
  // A Unix socket's address is a path, which is no host.
  if (host === undefined || host.includes("/")) return "";
  return port === null || port === DEFAULT_PORTS[scope.scheme] ? bracketed(host) : `${bracketed(host)}:${port}`;
}

/**
 * An immutable URL, absolute or relative. It is split as written: nothing is decoded or normalised.
 *
 * @example
 * ```ts
 * import { URL } from "@starlace/datastructures";
 *
 * const url = new URL("https://app.example/tasks?page=1");
 * `${url.includeQueryParams({ page: 2 })}`; // https://app.example/tasks?page=2
 * ```
 */
export class URL {
  static {
    /* @__PURE__ */ advise(() => {
      warnOfNames(URL.prototype, "url", { pathname: "url.path", searchParams: "request.queryParams" });
    });
  }

  readonly scheme: string;
  /** User, host and port, as written. */
  readonly netloc: string;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
  readonly username: string | null;
  readonly password: string | null;
  /** Lower case, and without the brackets of an IPv6 address. */
  readonly hostname: string | null;
  readonly port: number | null;
  readonly #text: string;
  readonly #host: string;

  constructor(url?: string | URL | globalThis.URL);
  constructor(url: string | URL | globalThis.URL = "", base?: unknown) {
    /* @__PURE__ */ advise(() => {
      if (base) warnOnce("This URL is Starlace's, and ignores a base. Write new globalThis.URL(url, base).");
    });
    this.#text = `${url}`;
    const [, scheme = "", netloc = "", path = "", query = "", fragment = ""] = COMPONENTS.exec(this.#text) ?? [];
    this.scheme = scheme.toLowerCase();
    this.netloc = netloc;
    this.path = path;
    this.query = query;
    this.fragment = fragment;

    const at = netloc.lastIndexOf("@");
    const [username, ...password] = netloc.slice(0, Math.max(at, 0)).split(":");
    this.username = at === -1 ? null : (username as string);
    this.password = password.length > 0 ? password.join(":") : null;

    // The text stays out of the message: it may hold a password.
    const [, host, port] = HOST_AND_PORT.exec(netloc.slice(at + 1)) ?? [];
    if (host === undefined) throw new TypeError("Invalid URL: its host or port is malformed.");
    if (Number(port) > 65535) throw new TypeError("Invalid URL: its port is above 65535.");
    this.#host = host;
    this.hostname = host.replace(/^\[|\]$/g, "").toLowerCase() || null;
    this.port = port ? Number(port) : null;
  }

  /** The URL that a connection asked for. A malformed `Host` header gives way to the server's address. */
  static fromScope(scope: ConnectionScope): URL {
    const netloc = netlocOf(scope);
    const scheme = netloc && (scope.scheme ?? (scope.type === "http" ? "http" : "ws"));
    return new URL().replace({ scheme, netloc, path: encodedPath(scope), query: scope.queryString });
  }

  get isSecure(): boolean {
    return this.scheme === "https" || this.scheme === "wss";
  }

  /** A copy with some components changed. A character that would end its component early is escaped. */
  replace(changes: URLChanges): URL {
    /* @__PURE__ */ advise(() => {
      warnOfOptions("url.replace", changes, [
        "scheme",
        "netloc",
        "path",
        "query",
        "fragment",
        "username",
        "password",
        "hostname",
        "port",
      ]);
    });
    const pick = (name: Exclude<keyof URLChanges, "port">, delimiters: RegExp, current = this[name]) => {
      const value = changes[name] === undefined ? current : changes[name];
      return value === null || value === current ? value : percentEncode(value, delimiters);
    };

    let netloc = pick("netloc", /[/?#]/g) ?? "";
    if ([changes.username, changes.password, changes.hostname, changes.port].some((part) => part !== undefined)) {
      const [username, password] = [pick("username", /[:@/?#]/g), pick("password", /[@/?#]/g)];
      const port = changes.port === undefined ? this.port : changes.port;
      const user = username === null ? "" : `${username}${password === null ? "" : `:${password}`}@`;
      netloc = `${user}${bracketed(pick("hostname", /[@/?#]/g, this.#host) ?? "")}${port === null ? "" : `:${port}`}`;
    }

    const scheme = pick("scheme", /[:/?#]/g);
    const [query, fragment] = [pick("query", /#/g), pick("fragment", /#/g)];
    let path = pick("path", /[?#]/g) ?? "";
    if (netloc && path && !path.startsWith("/")) path = `/${path}`;
    const hasAuthority = netloc || path.startsWith("//") || (scheme && path.startsWith("/"));
    return new URL(
      `${scheme ? `${scheme}:` : ""}${hasAuthority ? `//${netloc}` : ""}${path}` +
        `${query ? `?${query}` : ""}${fragment ? `#${fragment}` : ""}`,
    );
  }

  /** A copy with these parameters added, in place of any of the same name. */
  includeQueryParams(params: QueryParamsInit): URL {
    const added = new QueryParams(params);
    return this.replaceQueryParams([...this.#queryWithout(added.keys()), ...added]);
  }

  /** A copy with only these parameters. */
  replaceQueryParams(params: QueryParamsInit): URL {
    return this.replace({ query: `${new QueryParams(params)}` });
  }

  removeQueryParams(keys: string | readonly string[]): URL {
    return this.replaceQueryParams(this.#queryWithout([keys].flat()));
  }

  #queryWithout(keys: readonly string[]): [string, string][] {
    return new QueryParams(this.query).entries().filter(([key]) => !keys.includes(key));
  }

  toStandard(): globalThis.URL {
    return new globalThis.URL(this.#text);
  }

  /** The whole URL, password included. */
  toString(): string {
    return this.#text;
  }

  /** The URL with its password hidden, since JSON ends up in logs. */
  toJSON(): string {
    return this.password ? `${this.replace({ password: "********" })}` : this.#text;
  }

  [INSPECT](): string {
    return `URL(${JSON.stringify(this)})`;
  }
}
