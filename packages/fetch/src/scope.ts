import type { Host } from "@starlace/host";
import type { Address, Header, HTTPScope } from "@starlace/types";
import type { Invocation, Runtime } from "./runtime.ts";

/** What a scope's getters read from, and keep their values in. */
interface Source {
  readonly invocation: Invocation;
  readonly runtime: Runtime;
  headers: readonly Header[] | undefined;
  client: Address | null | undefined;
}

const SOURCE = Symbol("starlace.fetch");
type LazyScope = HTTPScope & { [SOURCE]: Source };

// These are own and enumerable, so that `{ ...scope }` copies their values.
const LAZY_HEADERS: PropertyDescriptor & ThisType<LazyScope> = {
  enumerable: true,
  configurable: true,
  get() {
    const source = this[SOURCE];
    source.headers ??= headersOf(source.invocation.request);
    return source.headers;
  },
  set(headers) {
    this[SOURCE].headers = headers;
  },
};

const LAZY_CLIENT: PropertyDescriptor & ThisType<LazyScope> = {
  enumerable: true,
  configurable: true,
  get() {
    const source = this[SOURCE];
    if (source.client === undefined) source.client = source.runtime.client(source.invocation);
    return source.client;
  },
  set(client) {
    this[SOURCE].client = client ?? null;
  },
};

/** Where the path starts. Not `new URL()`, which throws on some of the Host headers that runtimes let through. */
function pathStart(url: string): number {
  return url[0] === "/" ? 0 : url.indexOf("/", url.indexOf("://") + 3);
}

export function targetOf(url: string): string {
  const start = pathStart(url);
  const fragment = url.indexOf("#");
  return start === -1 ? "/" : url.slice(start, fragment === -1 ? url.length : fragment);
}

/** A request that was built by hand lacks the headers that only the wire has. */
export function headersOf(request: Request): Header[] {
  const all: Header[] = [];
  let hasHost = false;
  let isFramed = false;
  request.headers.forEach((value, name) => {
    all.push([name, value]);
    hasHost ||= name === "host";
    isFramed ||= name === "content-length" || name === "transfer-encoding";
  });
  if (!hasHost) all.unshift(["host", /:\/\/([^/?#]*)/.exec(request.url)?.[1] ?? ""]);
  const mayHaveBody = !isFramed && request.method !== "GET" && request.method !== "HEAD";
  if (mayHaveBody && hasBody(request)) all.push(["transfer-encoding", "chunked"]);
  return all;
}

function hasBody(request: Request): boolean {
  try {
    return request.body !== null;
  } catch {
    // Deno throws once the response has gone out, when there is no body left to frame.
    return false;
  }
}

/** Most requests never look at their headers, and Bun makes a system call for the address, so both wait to be asked. */
export function httpScope(host: Host, invocation: Invocation, runtime: Runtime): HTTPScope {
  const { url, method } = invocation.request;
  const scope = host.scope({
    type: "http",
    method: method === "GET" ? method : method.toUpperCase(),
    scheme: url[4] === "s" ? "https" : "http",
    httpVersion: "1.1",
    target: targetOf(url),
    headers: undefined,
    client: runtime.name === "bun" ? undefined : runtime.client(invocation),
    server: null,
    extensions: { fetch: invocation },
  }) as LazyScope;
  scope[SOURCE] = { invocation, runtime, headers: undefined, client: undefined };
  if (runtime.name === "bun") Object.defineProperty(scope, "client", LAZY_CLIENT);
  return Object.defineProperty(scope, "headers", LAZY_HEADERS);
}
