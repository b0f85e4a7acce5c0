import { createScope } from "@starlace/datastructures";
import type { ConnectionScope, Header } from "@starlace/types";
import type { Runtime } from "./runtime.ts";

/** What the runtime called the handler with, at `scope.extensions.fetch`. */
export interface Invocation {
  readonly request: Request;
  /** workerd's bindings, Bun's server or Deno's connection info. */
  readonly env: unknown;
  /** workerd's execution context. */
  readonly context: unknown;
}

const ORIGIN_AND_TARGET = /^([^:]+):\/\/([^/?#]*)\/?([^#]*)/;

/** A request that was built by hand lacks the headers that only the wire has. */
function headersOf(request: Request, host: string): Header[] {
  const { headers, method } = request;
  const all: Header[] = [...headers];
  if (!headers.has("host")) all.unshift(["host", host]);
  const isFramed = headers.has("content-length") || headers.has("transfer-encoding");
  if (!isFramed && method !== "GET" && method !== "HEAD" && request.body) all.push(["transfer-encoding", "chunked"]);
  return all;
}

export function scopeOf(invocation: Invocation, runtime: Runtime, rootPath: string, state: object): ConnectionScope {
  const { request } = invocation;
  // Not new URL(), which throws on some of the Host headers that runtimes let through.
  const [, scheme = "http", host = "", rest = request.url.slice(1)] = ORIGIN_AND_TARGET.exec(request.url) ?? [];
  const isWebSocket = wantsWebSocket(request);
  return createScope({
    type: isWebSocket ? "websocket" : "http",
    method: request.method.toUpperCase(),
    scheme: isWebSocket ? scheme.replace("http", "ws") : scheme,
    httpVersion: "1.1",
    target: `/${rest}`,
    rootPath,
    headers: headersOf(request, host),
    client: runtime.client,
    server: null,
    state,
    extensions: isWebSocket ? { fetch: invocation, "websocket.http.response": {} } : { fetch: invocation },
  });
}

export function wantsWebSocket(request: Request): boolean {
  return request.headers.get("upgrade")?.toLowerCase() === "websocket";
}
