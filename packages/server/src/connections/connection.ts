import type { Socket } from "node:net";
import { setTimeout as sleep, setImmediate as turn } from "node:timers/promises";
import type { Address, ConnectionScope } from "@starlace/types";
import { HTTPCall } from "../calls/http-call.ts";
import type { Wire } from "../calls/wire.ts";
import type { EngineConnection, RequestHead } from "../engine.ts";
import { WebSocketCall } from "../websockets/websocket-call.ts";
import type { Connections } from "./connections.ts";
import { hasExpired, KEEP_ALIVE_MARGIN, LINGER, POLL_INTERVAL } from "./timeouts.ts";

/** A request or a WebSocket, from its arrival until the app is done with it. */
export interface ConnectedCall {
  /** Whether it still needs its connection. */
  readonly usesConnection: boolean;
  /** Its connection has closed. */
  disconnect(): void;
  /** Called regularly, to enforce timeouts without a timer for each request. */
  tick(now: number): void;
}

/** Where one request is served, and with what, if that is not as the host has it. */
export interface Placement {
  readonly rootPath: string;
  readonly state: object | undefined;
}

const ABSOLUTE_FORM = /^https?:\/\/[^/?]*\/?/i;
const WEBSOCKET_EXTENSIONS = { "websocket.http.response": {} };

/** One client's socket, and the calls that came over it. It outlives the socket while any of them runs. */
export class Connection implements EngineConnection {
  readonly socket: Socket;
  readonly owner: Connections;
  readonly calls: ConnectedCall[] = [];
  takesRequests = true;
  onTick: ((now: number) => void) | undefined;
  readonly #isSecure: boolean;
  readonly #client: Address | null;
  readonly #server: Address | null;
  #isReused = false;
  #closed = false;
  #unread: { readonly complete: boolean } | undefined;
  #unreadSince: number | undefined;
  #bytesRead = 0;
  #idleSince: number | undefined;

  constructor(socket: Socket, owner: Connections) {
    const { remoteAddress, remotePort, localAddress, localPort } = socket;
    this.socket = socket;
    this.owner = owner;
    this.#isSecure = "encrypted" in socket;
    this.#client = remoteAddress ? [remoteAddress, remotePort ?? null] : null;
    this.#server = localAddress ? [localAddress, localPort ?? null] : null;
    // One listener for the socket also reaches pipelined requests, whose responses are never told of a close.
    socket.on("close", () => {
      this.#closed = true;
      for (const call of [...this.calls]) call.disconnect();
      if (this.calls.length === 0) owner.delete(this);
    });
  }

  get isIdle(): boolean {
    return !this.calls.some((call) => call.usesConnection);
  }

  open(head: RequestHead, wire: Wire, placement?: Placement): HTTPCall {
    const call = new HTTPCall(this.#scopeOf("http", head, wire.extensions, placement), wire, this);
    this.calls.push(call);
    return call;
  }

  schedule(task: { run(): void }): void {
    const { scheduler } = this.owner;
    // A client that sends one request and hangs up is heard before its leaving is.
    if (scheduler && this.#isReused) return scheduler.start(task, this);
    this.#isReused = true;
    task.run();
  }

  upgrade(head: RequestHead, rest: Buffer, placement?: Placement, next?: () => void): void {
    const call = new WebSocketCall(this.#scopeOf("websocket", head, WEBSOCKET_EXTENSIONS, placement), rest, this, next);
    this.calls.push(call);
    call.run();
  }

  remove(call: ConnectedCall): void {
    const last = this.calls.pop() as ConnectedCall;
    if (last !== call) this.calls[this.calls.indexOf(call)] = last;
    if (this.#closed && this.calls.length === 0) this.owner.delete(this);
  }

  async whenIdle(): Promise<boolean> {
    const { socket } = this;
    // A socket that is being handed over has no other listener.
    const ignore = () => {};
    socket.on("error", ignore);
    await turn();
    while (!this.isIdle && !socket.destroyed) await sleep(POLL_INTERVAL);
    const isUsable = socket.writable && socket.readable && this.takesRequests;
    if (isUsable) socket.off("error", ignore);
    else this.close();
    return isUsable;
  }

  linger(body: { readonly complete: boolean }): void {
    this.#unread = body;
    this.#unreadSince = undefined;
  }

  /** The server is closing. HTTP/1 has no way to say so ahead of a response. */
  drain(): void {}

  close(): void {
    if (!this.socket.destroyed) this.socket.destroySoon();
  }

  reset(): void {
    if (this.#server && !this.#isSecure && !this.socket.destroyed) this.socket.resetAndDestroy();
    else this.socket.destroy();
  }

  tick(now: number): void {
    if (this.calls.length > 0) for (const call of [...this.calls]) call.tick(now);
    this.onTick?.(now);
    this.checkIdleness(now);
    const body = this.#unread;
    if (!body || !this.isIdle) return;
    this.#unreadSince ??= now;
    if (!body.complete && now - this.#unreadSince < LINGER) return;
    this.#unread = undefined;
    if (!body.complete || this.socket.writableEnded) this.close();
  }

  /** Enforces `keepAliveTimeout`. Node would start a timer after each response, and cancel it at the next request. */
  protected checkIdleness(now: number): void {
    const { socket } = this;
    const { keepAliveTimeout } = this.owner.settings;
    const { bytesRead } = socket;
    if (bytesRead !== this.#bytesRead || !this.isIdle) this.#idleSince = undefined;
    else this.#idleSince ??= now;
    this.#bytesRead = bytesRead;
    const hasIdled = hasExpired((this.#idleSince ?? now) + KEEP_ALIVE_MARGIN, now, keepAliveTimeout);
    // Until the first answer, it is headersTimeout that counts.
    if (hasIdled && socket.bytesWritten > 0) socket.destroy();
  }

  #scopeOf<Type extends ConnectionScope["type"]>(
    type: Type,
    { method, target, httpVersion, headers }: RequestHead,
    extensions: ConnectionScope["extensions"],
    placement: Placement | undefined,
  ): Extract<ConnectionScope, { type: Type }> {
    return this.owner.host.scope({
      type,
      method,
      scheme: type === "http" ? (this.#isSecure ? "https" : "http") : this.#isSecure ? "wss" : "ws",
      httpVersion,
      target: target[0] === "/" ? target : target.replace(ABSOLUTE_FORM, "/"),
      rootPath: placement?.rootPath,
      headers,
      client: this.#client,
      server: this.#server,
      state: placement?.state,
      extensions,
    });
  }
}
