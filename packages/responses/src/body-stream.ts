import type { UnderlyingSource } from "node:stream/web";
import { ClientDisconnect } from "@starlace/exceptions";
import { type Awaitable, type Deferred, deferred, type Exchange, rejected } from "@starlace/types";

/** Like a socket's buffer, this lets a small response end, and its background tasks run, before anyone reads it. */
const READ_AHEAD = 64 * 1024;

/**
 * A response's content as a standard stream, which is filled as fast as the client reads it.
 *
 * @category For package authors
 */
export class BodyStream {
  /** `null` for a response that may have no content. Cancelling it aborts the exchange. */
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly #exchange: Exchange;
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  #wanted: Deferred<void> | undefined;

  constructor(exchange: Exchange, hasContent: boolean) {
    const wake = () => {
      this.#wanted?.resolve();
      this.#wanted = undefined;
    };
    this.#exchange = exchange;
    exchange.onDisconnect(wake);
    const source: UnderlyingSource<Uint8Array> = {
      start: (controller) => {
        this.#controller = controller;
      },
      pull: wake,
      cancel: () => {
        this.#controller = undefined;
        if (!exchange.answered) exchange.abort();
      },
    };
    this.readable = hasContent
      ? new ReadableStream(source, { highWaterMark: READ_AHEAD, size: (chunk) => chunk.byteLength })
      : null;
  }

  /** Breaks the stream, so that a cut body never looks whole. */
  fail(error: unknown): void {
    this.#controller?.error(error);
    this.#controller = undefined;
  }

  write(chunk: Uint8Array, moreBody = false): Awaitable<void> {
    const controller = this.#controller;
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
