import { IncomingMessage } from "node:http";
import type { Socket } from "node:net";
import { createScope, encodedPath, encodedRootPath, type ScopeInit } from "@starlace/datastructures";
import type { Header, HTTPScope } from "@starlace/types";
import type { Wire } from "./wire.ts";

/** With the fields that Express's router reads. */
export type NodeRequest = IncomingMessage & { baseUrl?: string; originalUrl?: string };

/** Of these, Node keeps the first and does not join them. */
const SINGLE = ["authorization", "content-length", "content-type", "host", "referer", "user-agent"];

function toNodeHeaders({ headers, method, httpVersion }: HTTPScope): Record<string, string> {
  const joined = new Map<string, string>();
  for (const [name, value] of headers) {
    const before = joined.get(name);
    if (before === undefined) joined.set(name, value);
    else if (!SINGLE.includes(name)) joined.set(name, `${before}${name === "cookie" ? ";" : ","} ${value}`);
  }
  // Body parsers look for HTTP/1's framing, without which an HTTP/2 request may still have a body.
  if (httpVersion.startsWith("2") && method !== "GET" && method !== "HEAD" && !joined.has("content-length")) {
    joined.set("transfer-encoding", "chunked");
  }
  return Object.fromEntries(joined);
}

export function toHeaderList(headers: object): Header[] {
  return Object.entries(headers).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): Header => [name.toLowerCase(), `${value}`]),
  );
}

function pathsOf(scope: HTTPScope): { baseUrl: string; url: string; originalUrl: string } {
  const segments = encodedPath(scope).split("/");
  const depth = encodedRootPath(scope, scope.rootPath).split("/").length;
  const query = scope.queryString ? `?${scope.queryString}` : "";
  return {
    baseUrl: segments.slice(0, depth).join("/"),
    url: `/${segments.slice(depth).join("/")}${query}`,
    originalUrl: segments.join("/") + query,
  };
}

/** A real `IncomingMessage`, as Express would pass it to what is mounted at the scope's root path. */
export function createRequest(scope: HTTPScope, wire: Wire, body: () => AsyncIterator<Uint8Array>): NodeRequest {
  const [httpVersionMajor, httpVersionMinor = 0] = scope.httpVersion.split(".").map(Number);
  const req = new IncomingMessage(wire as object as Socket);
  let chunks: AsyncIterator<Uint8Array> | undefined;
  // Express replaces the prototype, so whatever is overridden has to be the object's own.
  return Object.assign(req, pathsOf(scope), {
    method: scope.method,
    httpVersion: `${httpVersionMajor}.${httpVersionMinor}`,
    httpVersionMajor,
    httpVersionMinor,
    headers: toNodeHeaders(scope),
    rawHeaders: scope.headers.flat(),
    _read(size: number) {
      // Until Node's own has run, the stream never asks for more.
      IncomingMessage.prototype._read.call(req, size);
      chunks ??= body();
      chunks.next().then(
        ({ done, value }) => {
          req.complete = done === true;
          req.push(done ? null : value);
        },
        (error) => wire.destroy(error),
      );
    },
    _destroy(error: Error | null, done: (error: Error | null) => void) {
      if (!req.complete) wire.destroy(error ?? undefined);
      done(req.listenerCount("error") > 0 ? error : null);
    },
  });
}

/** The scope with what middleware changed in `req`: its method, URL and headers. */
export function withChanges(scope: HTTPScope, req: NodeRequest): HTTPScope {
  const { baseUrl, url } = pathsOf(scope);
  const changes: Partial<HTTPScope> = {};
  if (req.method && req.method !== scope.method) changes.method = req.method.toUpperCase();
  if (JSON.stringify(req.headers) !== JSON.stringify(toNodeHeaders(scope))) changes.headers = toHeaderList(req.headers);
  if (req.url !== url) {
    const { path, rawPath, queryString } = scopeFor({ target: baseUrl + req.url });
    Object.assign(changes, { path, rawPath, queryString });
  }
  return Object.keys(changes).length > 0 ? { ...scope, ...changes } : scope;
}

/** A scope with no connection behind it, for reading a target as the router would. */
export function scopeFor(init: Pick<ScopeInit, "target"> & Partial<Omit<ScopeInit, "type">>): HTTPScope {
  const connection = { scheme: "http", httpVersion: "1.1", client: null, server: null, state: undefined };
  return createScope({ type: "http", method: "GET", rootPath: "", headers: [], ...connection, ...init });
}
