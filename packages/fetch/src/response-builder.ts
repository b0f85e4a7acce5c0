import { Headers, toBytes } from "@starlace/datastructures";
import { allowsContent, ResponseCollector } from "@starlace/responses";
import { type Awaitable, deferred, type Exchange, type ResponseStartMessage, type Send } from "@starlace/types";
import { pause, type Runtime } from "./runtime.ts";

export function plainResponse(status: number, text: string): Response {
  return new Response(text, { status, headers: { "content-type": "text/plain; charset=utf-8" } });
}

/**
 * Turns an app's messages into the runtime's response. Content that comes in one piece is handed over as bytes:
 * runtimes send those faster than a stream, and with their length.
 */
export class ResponseBuilder {
  readonly #exchange: Exchange;
  readonly #runtime: Runtime;
  readonly #response = deferred<Response>();
  /** A start that declares a length, held until it is known whether the content comes in one piece. */
  #held: { start: ResponseStartMessage; length: number } | undefined;
  #collector: ResponseCollector | undefined;
  #started = false;

  constructor(exchange: Exchange, runtime: Runtime) {
    this.#exchange = exchange;
    this.#runtime = runtime;
  }

  get response(): Promise<Response> {
    return this.#response.promise;
  }

  readonly send: Send = (message) => {
    if (message.type === "http.response.start") return this.#start(message);
    if (message.type !== "http.response.body") throw new Error(`A ${message.type} message is not part of a response.`);
    if (!this.#started) throw new Error("A response's body cannot be sent before its start.");
    const body = toBytes(message.body ?? "");
    const held = this.#held;
    if (held && !message.moreBody) this.#sendWhole(held.start, held.length, body);
    else if (held) this.#stream(held.start);
    else if (!this.#collector) throw new Error("The response has already ended.");
    this.#held = undefined;
    const sent = this.#collector?.send({ ...message, body });
    // The runtime gets a turn to send the response before a background task can keep it from that.
    return message.moreBody ? sent : pause(0);
  };

  /** Answers with `response`, unless the app has. */
  answer(response: Response): void {
    if (!this.#collector) this.#response.resolve(response);
  }

  /** Ends a response that the app left unfinished: with a 500 if it can, and else so that it never looks whole. */
  abandon(failure: { error: unknown } | undefined): void {
    const { answered, disconnected } = this.#exchange;
    if (answered) return;
    const missing = this.#started ? "finishing its" : "sending a";
    const error = failure ? failure.error : new Error(`The app returned without ${missing} response.`);
    this.cut(error);
    if (!failure && !disconnected) throw error;
  }

  cut(error: unknown): void {
    this.#collector?.fail(error);
    this.answer(plainResponse(500, "Internal Server Error"));
  }

  #start(start: ResponseStartMessage): Awaitable<void> {
    if (this.#started) throw new Error("The response has already started.");
    this.#started = true;
    const { scope } = this.#exchange;
    const length = Headers.view(start.headers ?? []).get("content-length");
    const hasContent = allowsContent(start.status, scope.type === "http" ? scope.method : undefined);
    if (hasContent && length !== null) this.#held = { start, length: Number(length) };
    else this.#stream(start);
  }

  #sendWhole({ status, headers }: ResponseStartMessage, length: number, body: Uint8Array): void {
    if (body.length !== length) {
      throw new Error(`The response's body is ${body.length > length ? "longer" : "shorter"} than its Content-Length.`);
    }
    this.#deliver(new Response(body, { status, headers: headers as [string, string][] }), false);
    this.#exchange.answered = !this.#exchange.disconnected;
  }

  #stream(start: ResponseStartMessage): void {
    const collector = new ResponseCollector(this.#exchange);
    collector.send(start);
    this.#collector = collector;
    collector.response.then((response) => this.#deliver(response, response.body !== null)).catch(this.#response.reject);
  }

  #deliver(response: Response, isStream: boolean): void {
    this.#response.resolve(this.#runtime.prepare?.(response, isStream) ?? response);
  }
}
