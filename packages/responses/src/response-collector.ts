import { toBytes } from "@starlace/datastructures";
import { type Awaitable, deferred, type Exchange, type ResponseStartMessage, type Send } from "@starlace/types";
import { BodyStream } from "./body-stream.ts";
import { allowsContent } from "./channel.ts";

/**
 * Turns the messages that an app sends into a standard `Response` whose body is read as the client reads it.
 *
 * @category For package authors
 */
export class ResponseCollector {
  /** Resolves when the response starts. */
  readonly response: Promise<globalThis.Response>;
  readonly #started = deferred<globalThis.Response>();
  readonly #exchange: Exchange;
  #stream: BodyStream | undefined;

  /** Cancelling the response's body aborts `exchange`. */
  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.response = this.#started.promise;
  }

  readonly send: Send = (message) => {
    switch (message.type) {
      case "http.response.start":
      case "websocket.http.response.start":
        return this.#start(message);
      case "http.response.body":
      case "websocket.http.response.body":
        return this.#body(toBytes(message.body ?? ""), message.moreBody === true);
      default:
        throw new Error(`A ${message.type} message is not part of a response.`);
    }
  };

  /** Answers for an app that ended without a response. */
  sendServerError(): Awaitable<void> {
    this.#start({ type: "http.response.start", status: 500, headers: [["content-type", "text/plain; charset=utf-8"]] });
    return this.#body(toBytes("Internal Server Error"), false);
  }

  /** Rejects the response, or breaks its body if it has started, so that a cut body never looks whole. */
  fail(error: unknown): void {
    this.#started.reject(error);
    this.#stream?.fail(error);
  }

  #start({ status, headers = [] }: ResponseStartMessage): void {
    if (this.#stream) throw new Error("The response has already started.");
    const { scope } = this.#exchange;
    const hasContent = allowsContent(status, scope.type === "http" ? scope.method : undefined);
    const init = { status, headers: headers as [string, string][] };
    const stream = new BodyStream(this.#exchange, hasContent);
    this.#started.resolve(new globalThis.Response(stream.readable, init));
    this.#stream = stream;
  }

  #body(chunk: Uint8Array, moreBody: boolean): Awaitable<void> {
    if (!this.#stream) throw new Error("A response's body cannot be sent before its start.");
    return this.#stream.write(chunk, moreBody);
  }
}
