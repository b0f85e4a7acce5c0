import { parseHost } from "@starlace/datastructures";
import type { Address } from "@starlace/types";

/** What the runtime called the handler with, at `scope.extensions.fetch`. */
export interface Invocation {
  readonly request: Request;
  /** workerd's bindings, Bun's server or Deno's connection info. */
  readonly env: unknown;
  /** workerd's execution context. */
  readonly context: unknown;
}

/** What the fetch standard leaves out, as one runtime offers it. */
export interface Runtime {
  readonly name?: "bun" | "deno" | "workerd";
  /**
   * Whether the request came straight from the runtime's own server. That has checked the Host header, holds a body to
   * its Content-Length, and states the length of a response that is in memory.
   */
  readonly isServer?: boolean;
  client(invocation: Invocation): Address | null;
  /** Readies a response for the runtime, so that it goes out as the app sent it. */
  prepare?(response: Response, isStream: boolean, invocation: Invocation): Response;
  /** Resolves when the request's timers and streams may be thrown away, on a runtime that does so. */
  linger?(): Promise<void>;
}

interface BunServer {
  requestIP(request: Request): { address: string; port: number } | null;
  timeout(request: Request, seconds: number): void;
}

declare const Deno: object | undefined;
declare const WebSocketPair: object | undefined;
declare const FixedLengthStream: new (length: number) => TransformStream<Uint8Array, Uint8Array>;

const bun: Runtime = {
  name: "bun",
  isServer: true,
  client({ request, env }) {
    const peer = (env as BunServer).requestIP(request);
    return peer && [peer.address, peer.port];
  },
  prepare(response, isStream, { request, env }) {
    // Bun drops a connection after ten quiet seconds, which is ordinary for an event stream.
    if (isStream && response.headers.get("content-type")?.startsWith("text/event-stream")) {
      (env as BunServer).timeout(request, 0);
    }
    return response;
  },
};

const deno: Runtime = {
  name: "deno",
  isServer: true,
  client({ env }) {
    const peer = (env as { remoteAddr?: { hostname?: string; port: number } }).remoteAddr;
    return peer?.hostname ? [peer.hostname, peer.port] : null;
  },
};

/** A generator whose client has left closes at its next yield, so its `finally` needs the request kept alive. */
const LINGER = 20_000;

const workerd: Runtime = {
  name: "workerd",
  // A workerd of your own knows the peer. At Cloudflare, the edge sets a header that no client can.
  client({ request }) {
    const peer = parseHost((request as { cf?: { clientIp?: string } }).cf?.clientIp ?? null);
    if (peer) return [peer.hostname, peer.port];
    const address = request.headers.get("cf-connecting-ip");
    return address ? [address, null] : null;
  },
  prepare(response, isStream) {
    const { status, headers } = response;
    const length = isStream ? headers.get("content-length") : null;
    if (length === null && !headers.has("content-encoding")) return response;
    // workerd takes a length only from the stream, and would compress a compressed body again.
    const body = length === null ? response.body : response.body?.pipeThrough(new FixedLengthStream(Number(length)));
    return new Response(body, { status, headers, encodeBody: "manual" } as ResponseInit);
  },
  linger: () => pause(LINGER),
};

const other: Runtime = { client: () => null };
/** Deno without its second argument, as a wrapper or a test calls the handler. */
const wrappedDeno: Runtime = { name: "deno", client: () => null };

export function runtimeOf(env: unknown): Runtime {
  if (typeof (env as BunServer | undefined)?.requestIP === "function") return bun;
  if (typeof Deno !== "undefined") return "remoteAddr" in Object(env) ? deno : wrappedDeno;
  return typeof WebSocketPair === "undefined" ? other : workerd;
}

/** Edge runtimes stop a request's work once it is answered, unless they are told of it. */
export function keepAlive<T>({ env, context }: Invocation, work: Promise<T>): Promise<T> {
  // A platform without bindings passes its context second.
  const owner = (context ?? env) as { waitUntil?(work: Promise<T>): void } | undefined;
  if (typeof owner?.waitUntil === "function") owner.waitUntil(work);
  return work;
}

export function pause(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
