import type { Server, Socket } from "node:net";
import type { TlsOptions } from "node:tls";
import type { Header } from "@starlace/types";
import type { Wire } from "./calls/wire.ts";

/**
 * What speaks HTTP/1 for `serve`. The server keeps the rest: binding, HTTP/2, WebSockets, timeouts and the shutdown.
 *
 * @category For package authors
 */
export interface Engine {
  /** Makes a server that is not yet listening: a `tls.Server` if `context.tls` is set. */
  createServer(context: EngineContext): Promise<Server>;
}

/**
 * What the server gives its engine. Times are milliseconds, and 0 is off.
 *
 * @category For package authors
 */
export interface EngineContext {
  readonly tls: TlsOptions | undefined;
  /** The engine enforces this one. */
  readonly headersTimeout: number;
  /** How often timeouts are checked. */
  readonly tickInterval: number;
  /** The value of the `Keep-Alive` header, unless idle connections are kept for ever. */
  readonly keepAlive: string | undefined;
  /** The socket's connection, which is made at the first call. */
  connectionOf(socket: Socket): EngineConnection;
}

/**
 * A request up to its body.
 *
 * @category For package authors
 */
export interface RequestHead {
  readonly method: string;
  /** The path and query as they were sent, or a whole URL. */
  readonly target: string;
  readonly httpVersion: string;
  readonly headers: readonly Header[];
}

/**
 * One client's socket, as an engine uses it.
 *
 * @category For package authors
 */
export interface EngineConnection {
  /** Cleared by the engine once a response has announced that it is the last. */
  takesRequests: boolean;
  /** Called every `tickInterval`, so that the engine needs no timer of its own. */
  onTick: ((now: number) => void) | undefined;
  /** Makes a request's call, which `run` starts. */
  open(head: RequestHead, wire: Wire): { run(): void };
  /** Runs `task` now or, with `batchRequests`, once the other connections have been read. */
  schedule(task: { run(): void }): void;
  /** Resolves, once every response has gone out, with whether the socket can still be used. */
  whenIdle(): Promise<boolean>;
  /** Takes over an idle socket for a WebSocket. `rest` is what was read past the handshake. */
  upgrade(head: RequestHead, rest: Buffer): void;
  /** Gives the body of an answered request a while to end, and closes the connection if it does not. */
  linger(body: { readonly complete: boolean }): void;
  /** Closes once everything written has gone out. */
  close(): void;
  /** Closes in a way that the client cannot take for an orderly end, where the kind of socket has one. */
  reset(): void;
}
