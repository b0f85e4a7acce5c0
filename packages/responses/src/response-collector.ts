import { toBytes } from "@starlace/datastructures";
import { ClientDisconnect } from "@starlace/exceptions";
import {
  type Awaitable,
  type Deferred,
  deferred,
  type Exchange,
  type ResponseStartMessage,
  rejected,
  type Send,
} from "@starlace/types";
import { allowsContent } from "./channel.ts";

/** Like a socket's buffer, this lets a small response end, and its background tasks run, before anyone reads it. */
const READ_AHEAD = 64 * 1024;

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
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  #responding = false;
  #wanted: Deferred<void> | undefined;

  /** Cancelling the response's body aborts `exchange`. */
  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.response = this.#started.promise;
    exchange.onDisconnect(() => this.#wake());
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
    this.#controller?.error(error);
    this.#controller = undefined;
  }

  #start({ status, headers = [] }: ResponseStartMessage): void {
    if (this.#responding) throw new Error("The response has already started.");
    const { scope } = this.#exchange;
    const hasContent = allowsContent(status, scope.type === "http" ? scope.method : undefined);
    const init = { status, headers: headers as [string, string][] };
    this.#started.resolve(new globalThis.Response(hasContent ? this.#openStream() : null, init));
    this.#responding = true;
  }

  #wake(): void {
    this.#wanted?.resolve();
    this.#wanted = undefined;
  }

  #openStream(): ReadableStream<Uint8Array> {
    return new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.#controller = controller;
        },
        pull: () => this.#wake(),
        cancel: () => {
          this.#controller = undefined;
          if (!this.#exchange.answered) this.#exchange.abort();
        },
      },
      { highWaterMark: READ_AHEAD, size: (chunk) => chunk.byteLength },
    );
  }

  #body(chunk: Uint8Array, moreBody: boolean): Awaitable<void> {
    const controller = this.#controller;
    if (!this.#responding) throw new Error("A response's body cannot be sent before its start.");
    if (!controller || this.#exchange.disconnected) {
      this.#exchange.answered ||= !this.#exchange.disconnected;
      return moreBody ? rejected(new ClientDisconnect()) : undefined;
    }
    if (chunk.length > 0) controller.enqueue(chunk);
    if (!moreBody) {
      const isOpen = this.#controller !== undefined;
      this.#exchange.answered = isOpen;
      this.#controller = undefined;
      return isOpen ? controller.close() : undefined;
    }
    // Deno can cancel the stream from within `enqueue`, and then nobody would ever ask for more.
    if ((controller.desiredSize ?? 0) > 0 || this.#exchange.disconnected) return;
    this.#wanted ??= deferred();
    return this.#wanted.promise;
  }
}
