import { ClientDisconnect } from "@starlace/exceptions";
import { deferred, Exchange, type HTTPScope, type ReceivedMessage, type Send } from "@starlace/types";
import type { Call } from "./call.ts";
import { ResponseBuilder } from "./response-builder.ts";
import type { Runtime } from "./runtime.ts";

/** One HTTP request, from the runtime to the app and back. */
export class HTTPCall implements Call {
  readonly exchange: Exchange;
  readonly #request: Request;
  readonly #builder: ResponseBuilder;
  /** Resolves when nothing but the disconnect is left to receive. */
  readonly #over = deferred<ReceivedMessage>();
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #bodyEnded = false;
  /** The reads that wait for the client's bytes. */
  readonly #reads = new Set<(message: ReceivedMessage) => void>();

  constructor(scope: HTTPScope, request: Request, runtime: Runtime) {
    this.#request = request;
    this.exchange = Exchange.open(scope, () => this.#receive());
    this.#builder = new ResponseBuilder(this.exchange, runtime);
    this.exchange.onDisconnect(() => this.#endReceiving());
    if (request.signal.aborted) this.#leave();
    else request.signal.addEventListener("abort", this.#leave);
  }

  get response(): Promise<Response> {
    return this.#builder.response;
  }

  readonly send: Send = (message) => {
    const sent = this.#builder.send(message);
    if (this.exchange.answered) this.#endReceiving();
    return sent;
  };

  finish(failure: { error: unknown } | undefined): void {
    this.#request.signal.removeEventListener("abort", this.#leave);
    this.#endReceiving();
    this.#builder.abandon(failure);
  }

  drain(): void {}

  abort(): void {
    if (!this.exchange.answered) this.#builder.cut(new ClientDisconnect("The server is shutting down."));
    this.exchange.abort();
  }

  // Deno also aborts the signal of a request that ended well.
  readonly #leave = (): void => {
    if (!this.exchange.answered) this.exchange.abort();
  };

  #endReceiving(): void {
    const message = { type: "http.disconnect" } as const;
    this.#bodyEnded = true;
    this.#over.resolve(message);
    for (const resolve of this.#reads) resolve(message);
  }

  #receive(): Promise<ReceivedMessage> {
    if (this.#bodyEnded) return this.#over.promise;
    this.#reader ??= this.#request.body?.getReader();
    // Not Promise.race, which would keep every chunk alive for as long as the request lasts.
    return new Promise((resolve) => {
      this.#reads.add(resolve);
      this.#read()
        .then(resolve, this.#leave)
        .then(() => this.#reads.delete(resolve));
    });
  }

  async #read(): Promise<ReceivedMessage> {
    const { done = true, value = new Uint8Array() } = (await this.#reader?.read()) ?? {};
    if (this.#bodyEnded) return this.#over.promise;
    this.#bodyEnded = done;
    return { type: "http.request", body: value, moreBody: !done };
  }
}
