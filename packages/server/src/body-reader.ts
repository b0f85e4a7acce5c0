import type { Readable } from "node:stream";
import type { Deferred, ReceivedMessage } from "@starlace/types";
import { deferred } from "@starlace/types";

const DISCONNECT: ReceivedMessage = { type: "http.disconnect" };
const NO_BYTES = new Uint8Array();

/** Turns a request's body into messages. The socket is read only while the app is waiting for one. */
export class BodyReader {
  /** When the app began to wait for bytes, as of the first tick that saw it. */
  stalledSince: number | undefined;
  readonly #request: Readable;
  readonly #waiting: Deferred<ReceivedMessage>[] = [];
  readonly #ready: ReceivedMessage[] = [];
  #remaining: number;
  #complete = false;
  #ended = false;

  /** `length` is `Infinity` when the request does not declare it. */
  constructor(request: Readable, length: number) {
    this.#request = request;
    this.#remaining = length;
    if (this.#remaining === 0) this.#push(NO_BYTES, false);
    else request.on("data", this.#onData);
    if (this.#remaining === Infinity) request.on("end", () => this.#push(NO_BYTES, false));
  }

  get isWaitingForBytes(): boolean {
    return !this.#complete && this.#waiting.length > 0;
  }

  receive(): Promise<ReceivedMessage> {
    const message = this.#ready.shift() ?? (this.#ended ? DISCONNECT : undefined);
    if (message) return Promise.resolve(message);
    const next = deferred<ReceivedMessage>();
    this.#waiting.push(next);
    if (!this.#complete) this.#request.resume();
    return next.promise;
  }

  /** Fails the reads that are waiting. */
  fail(error: Error): void {
    for (const waiting of this.#waiting.splice(0)) waiting.reject(error);
  }

  /** From now on there is only the disconnect to receive. What is left of the body is thrown away. */
  end(): void {
    this.#ended = true;
    if (!this.#complete) this.#request.off("data", this.#onData).resume();
    for (const waiting of this.#waiting.splice(0)) waiting.resolve(DISCONNECT);
  }

  // With a declared length the last chunk is known to be the last, which saves a small body a second message.
  readonly #onData = (chunk: Uint8Array): void => {
    this.#remaining -= chunk.length;
    this.#push(chunk, this.#remaining > 0);
  };

  #push(body: Uint8Array, moreBody: boolean): void {
    if (this.#ended) return;
    this.#complete = !moreBody;
    this.stalledSince = undefined;
    const message: ReceivedMessage = { type: "http.request", body, moreBody };
    const waiting = this.#waiting.shift();
    if (waiting) return waiting.resolve(message);
    this.#ready.push(message);
    if (moreBody) this.#request.pause();
  }
}
