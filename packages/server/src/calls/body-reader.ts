import type { Readable } from "node:stream";
import { type Deferred, deferred, type ReceivedMessage } from "@starlace/types";
import type { BodySource } from "./wire.ts";

const DISCONNECT: ReceivedMessage = { type: "http.disconnect" };
const NO_BYTES = new Uint8Array();

export function streamSource(stream: Readable, length: number): BodySource {
  return {
    length,
    open(take) {
      let remaining = length;
      let last: Uint8Array | null = null;
      const onData = (chunk: Uint8Array) => {
        remaining -= chunk.length;
        // The last chunk waits for `end`, at which an agent such as Sentry records the body for the app's errors.
        if (remaining <= 0) last = chunk;
        else if (!take(chunk)) stream.pause();
      };
      stream.on("data", onData).on("end", () => {
        // Node would otherwise remove it, in a way that takes several times as long.
        stream.off("data", onData);
        take(last);
      });
    },
    readMore: () => stream.resume(),
  };
}

/** Turns a request's body into messages. The socket is read only while the app is waiting for one. */
export class BodyReader {
  /** When the app began to wait for bytes, as of the first tick that saw it. */
  stalledSince: number | undefined;
  /** Whether the last byte has arrived. */
  isComplete = false;
  readonly #source: BodySource;
  readonly #waiting: Deferred<ReceivedMessage>[] = [];
  readonly #ready: ReceivedMessage[] = [];
  #remaining: number;
  #ended = false;

  constructor(source: BodySource) {
    this.#source = source;
    this.#remaining = source.length;
    if (source.length === 0) this.#take(NO_BYTES);
    else source.open((chunk) => this.#take(chunk));
  }

  get isWaitingForBytes(): boolean {
    return !this.isComplete && this.#waiting.length > 0;
  }

  receive(): Promise<ReceivedMessage> {
    const message = this.#ready.shift() ?? (this.#ended ? DISCONNECT : undefined);
    if (message) return Promise.resolve(message);
    const next = deferred<ReceivedMessage>();
    this.#waiting.push(next);
    if (!this.isComplete) this.#source.readMore();
    return next.promise;
  }

  /** Fails the reads that are waiting. */
  fail(error: Error): void {
    while (this.#waiting.length > 0) this.#waiting.shift()?.reject(error);
  }

  /** From now on there is only the disconnect to receive. What is left of the body is thrown away. */
  end(): void {
    this.#ended = true;
    if (!this.isComplete) this.#source.readMore();
    while (this.#waiting.length > 0) this.#waiting.shift()?.resolve(DISCONNECT);
  }

  #take(chunk: Uint8Array | null): boolean {
    if (this.#ended || this.isComplete) return true;
    // A stream can end short of its declared length, and what it held must not pass for the whole.
    if (chunk === null && this.#remaining !== Infinity) return true;
    // With a declared length the last chunk is known to be the last, which saves a small body a second message.
    this.#remaining = chunk ? this.#remaining - chunk.length : 0;
    this.isComplete = this.#remaining <= 0;
    this.stalledSince = undefined;
    const message: ReceivedMessage = { type: "http.request", body: chunk ?? NO_BYTES, moreBody: !this.isComplete };
    const waiting = this.#waiting.shift();
    if (waiting) waiting.resolve(message);
    else this.#ready.push(message);
    return waiting !== undefined || this.isComplete;
  }
}
