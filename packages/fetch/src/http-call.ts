import { ClientDisconnect } from "@starlace/exceptions";
import type { Call, Failure } from "@starlace/host";
import { Exchange, type HTTPScope, type ReceivedMessage, type Send } from "@starlace/types";
import { ResponseBuilder } from "./response-builder.ts";
import { type Invocation, pause, type Runtime } from "./runtime.ts";

/** A body of known length up to this size is read in one piece, since a stream would cost more than all the rest. */
const SMALL_BODY = 64 * 1024;

const DISCONNECT: ReceivedMessage = { type: "http.disconnect" };

/** The calls that are still running after their first turn. One timer serves them all, and most end before it fires. */
const unwatched: HTTPCall[] = [];
let isTimerSet = false;

export function watchSoon(call: HTTPCall): void {
  unwatched.push(call);
  if (!isTimerSet) setTimeout(watchAll, 1);
  isTimerSet = true;
}

function watchAll(): void {
  isTimerSet = false;
  for (const call of unwatched.splice(0)) call.watch();
}

/** One HTTP request, from the runtime to the app and back. */
export class HTTPCall implements Call {
  readonly exchange: Exchange;
  readonly builder: ResponseBuilder;
  readonly #request: Request;
  readonly #runtime: Runtime;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  /** `over` is when nothing but the disconnect is left to receive. */
  #body: "unread" | "streaming" | "taken" | "over" = "unread";
  /** Those who wait for a message. Not `Promise.race`, which would keep every chunk alive as long as the request. */
  #receivers: ((message: ReceivedMessage) => void)[] | undefined;
  #leave: (() => void) | undefined;

  constructor(scope: HTTPScope, invocation: Invocation, runtime: Runtime) {
    this.#request = invocation.request;
    this.#runtime = runtime;
    this.exchange = Exchange.open(scope, () => this.#receive());
    this.exchange.flush = this.#flush.bind(this);
    this.builder = new ResponseBuilder(this.exchange, invocation, runtime);
  }

  readonly send: Send = (message) => {
    const sent = this.builder.send(message);
    if (this.exchange.answered) this.#endReceiving();
    return sent;
  };

  /** Does what only a call that lasts needs. On Deno, listening to the signal costs as much as a whole request. */
  watch(): void {
    this.builder.handOver();
    if (this.#leave || this.#body === "over") return;
    const { signal } = this.#request;
    this.#leave = this.#disconnect.bind(this);
    this.exchange.onDisconnect(() => this.#endReceiving());
    if (signal.aborted) this.#leave();
    else signal.addEventListener("abort", this.#leave);
  }

  /** The runtime gets a turn to send the response before a background task can keep it from that. */
  #flush(): Promise<void> {
    this.builder.handOver();
    return pause(0);
  }

  finish(failure: Failure | undefined): void {
    if (this.#leave) this.#request.signal.removeEventListener("abort", this.#leave);
    // Left in the list, it would outlive a collection or two.
    if (unwatched.at(-1) === this) unwatched.pop();
    this.#endReceiving();
    this.builder.finish(failure);
  }

  abort(): void {
    if (!this.exchange.answered) this.builder.cut(new ClientDisconnect("The server is shutting down."));
    this.#endReceiving();
  }

  // Deno also aborts the signal of a request that ended well.
  #disconnect(): void {
    if (!this.exchange.answered) this.exchange.abort();
    this.#endReceiving();
  }

  #endReceiving(): void {
    this.#body = "over";
    while (this.#receivers?.length) this.#receivers.shift()?.(DISCONNECT);
  }

  #receive(): Promise<ReceivedMessage> {
    if (this.#body === "over") return Promise.resolve(DISCONNECT);
    return new Promise((resolve) => {
      if (this.#receivers) this.#receivers.push(resolve);
      else this.#receivers = [resolve];
      if (this.#body === "unread" && this.#isSmall()) this.#readWhole();
      else if (this.#body !== "taken") this.#readChunk();
    });
  }

  #isSmall(): boolean {
    if (!this.#runtime.isServer) return false;
    const length = this.#request.headers.get("content-length");
    return length !== null && Number(length) <= SMALL_BODY;
  }

  #readWhole(): void {
    this.#body = "taken";
    this.#request.arrayBuffer().then(
      (bytes) => this.#hand(new Uint8Array(bytes), false),
      () => this.#disconnect(),
    );
  }

  #readChunk(): void {
    this.#body = "streaming";
    this.#reader ??= this.#request.body?.getReader();
    Promise.resolve(this.#reader?.read()).then(
      (chunk) => {
        if (this.#body !== "streaming") return;
        if (!chunk || chunk.done) this.#body = "taken";
        this.#hand(chunk?.value ?? new Uint8Array(), this.#body === "streaming");
      },
      () => this.#disconnect(),
    );
  }

  #hand(body: Uint8Array, moreBody: boolean): void {
    this.#receivers?.shift()?.({ type: "http.request", body, moreBody });
  }
}
