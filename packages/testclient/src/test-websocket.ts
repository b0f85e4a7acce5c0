import { Headers, toBytes } from "@starlace/datastructures";
import { WebSocketDisconnect } from "@starlace/exceptions";
import type { Failure } from "@starlace/host";
import { ResponseCollector } from "@starlace/responses";
import { type Awaitable, type Chunk, type Deferred, deferred, type WebSocketScope } from "@starlace/types";
import { type CloseOptions, HostedWebSocket } from "@starlace/websockets";
import type { Run, Runner } from "./runner.ts";

/**
 * The app refused a WebSocket's handshake. Closing before `accept` is a 403, as on the wire.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Router } from "@starlace/routing";
 * import { TestClient, WebSocketDenied } from "@starlace/testclient";
 *
 * await assert.rejects(new TestClient(new Router([])).websocketConnect("/nowhere"), WebSocketDenied);
 * ```
 */
export class WebSocketDenied extends Error {
  override readonly name: string = "WebSocketDenied";
  readonly status: number;
  readonly response: Response;

  constructor(response: Response) {
    super(`The WebSocket was refused with status ${response.status}.`);
    this.status = response.status;
    this.response = response;
  }
}

/** Unread messages past which the app has to wait, as it would for a socket. */
const BACKLOG = 256;

/** The client's end of a WebSocket. Once it is closed and read empty, it throws `WebSocketDisconnect`. */
export class TestWebSocket implements AsyncDisposable {
  /** The subprotocol that the app chose. */
  subprotocol: string | undefined;
  /** The headers that the app accepted with. */
  headers: globalThis.Headers = new globalThis.Headers();
  readonly #hosted: HostedWebSocket;
  readonly #run: Run;
  readonly #raises: boolean;
  readonly #opened = deferred();
  readonly #inbox: Chunk[] = [];
  #changed: Deferred<void> | undefined;
  #paused = false;
  #closed: WebSocketDisconnect | undefined;

  private constructor(runner: Runner, scope: WebSocketScope) {
    this.#hosted = new HostedWebSocket(scope, {
      accept: (subprotocol, headers) => {
        this.subprotocol = subprotocol;
        this.headers = new Headers(headers).toStandard();
        this.#opened.resolve();
      },
      deny: (message) => denial.send(message),
      send: (data) => this.#deliver(data),
      close: (code, reason) => this.#end(code, reason),
      pause: () => this.#setPaused(true),
      resume: () => this.#setPaused(false),
    });
    const { exchange, send } = this.#hosted;
    const denial = new ResponseCollector(exchange);
    denial.response.then(
      (response) => this.#opened.reject(new WebSocketDenied(response)),
      () => {},
    );
    const finish = async (failure: Failure | undefined) => {
      await this.#hosted.finish(failure !== undefined);
      denial.fail(failure?.error ?? new Error("The app returned without finishing its response."));
    };
    this.#raises = runner.raises;
    this.#run = runner.run({ exchange, send, finish, drain: () => this.#leave(1001, "") });
  }

  /** Use `client.websocketConnect`. */
  static async connect(runner: Runner, scope: WebSocketScope): Promise<TestWebSocket> {
    const socket = new TestWebSocket(runner, scope);
    await socket.#opened.promise.catch((error) => socket.#fail(error));
    return socket;
  }

  /** Waits while the app's queue is full. */
  async sendText(text: string): Promise<void> {
    await this.#send(text);
  }

  async sendBytes(bytes: Uint8Array): Promise<void> {
    await this.#send(new Uint8Array(bytes));
  }

  async sendJson(data: unknown, { mode = "text" }: { mode?: "text" | "binary" } = {}): Promise<void> {
    await this.#send(mode === "text" ? JSON.stringify(data) : toBytes(JSON.stringify(data)));
  }

  /** The next message, whether text or bytes. */
  async receiveData(): Promise<string | Uint8Array> {
    while (this.#inbox.length === 0) await (this.#closed ? this.#fail(this.#closed) : this.#change());
    this.#notify();
    return this.#inbox.shift() as Chunk;
  }

  async receiveText(): Promise<string> {
    const data = await this.receiveData();
    if (typeof data !== "string") throw new TypeError("The app sent bytes, not text.");
    return data;
  }

  async receiveBytes(): Promise<Uint8Array> {
    const data = await this.receiveData();
    if (typeof data === "string") throw new TypeError("The app sent text, not bytes.");
    return data;
  }

  async receiveJson<T = unknown>(): Promise<T> {
    const data = await this.receiveData();
    return JSON.parse(typeof data === "string" ? data : new TextDecoder().decode(data));
  }

  /** The messages until the socket closes. */
  async *[Symbol.asyncIterator](): AsyncGenerator<string | Uint8Array, void> {
    try {
      for (;;) yield await this.receiveData();
    } catch (error) {
      if (error !== this.#closed) throw error;
    }
  }

  /** Closes the socket and waits for the endpoint to end, but only for a second if the endpoint is not reading. */
  close(options?: CloseOptions): Promise<void>;
  close(code: number, reason?: string): Promise<void>;
  async close(first: CloseOptions | number = {}, second?: string): Promise<void> {
    const { code = 1000, reason = "" } = typeof first === "number" ? { code: first, reason: second } : first;
    this.#leave(code, reason);
    await this.#run.dismiss();
    this.#run.raise();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** The app's own error says more than the close or the refusal that it caused. */
  async #fail(error: unknown): Promise<never> {
    if (this.#hosted.exchange.failed && this.#raises) {
      // The app cannot end while a large error page is unread.
      const page = error instanceof WebSocketDenied ? error.response.clone().arrayBuffer() : undefined;
      await Promise.allSettled([page, this.#run.finished]);
    }
    this.#run.raise();
    throw error;
  }

  async #send(data: Chunk): Promise<void> {
    while (this.#paused && !this.#closed) await this.#change();
    if (this.#closed) await this.#fail(this.#closed);
    this.#hosted.push(data);
  }

  #deliver(data: Chunk): Awaitable<void> {
    this.#inbox.push(typeof data === "string" ? data : new Uint8Array(data));
    this.#notify();
    if (this.#inbox.length > BACKLOG) return this.#change();
  }

  #leave(code: number, reason: string): void {
    this.#hosted.disconnect(code, reason);
    this.#end(code, reason);
  }

  #end(code: number, reason: string): void {
    this.#closed ??= new WebSocketDisconnect(code, { reason });
    this.#notify();
  }

  #setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#notify();
  }

  #change(): Promise<void> {
    this.#changed ??= deferred();
    return this.#changed.promise;
  }

  #notify(): void {
    this.#changed?.resolve();
    this.#changed = undefined;
  }
}
