import { type Awaitable, andThen, handled } from "@starlace/types";

/** Keeps a response's first messages back, so that a 500 can still take its place. */
export class DelayedStart {
  readonly #waiting: (() => Awaitable<void>)[] = [];
  #sent: Awaitable<void> = undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  add(send: () => Awaitable<void>): void {
    this.#waiting.push(send);
  }

  /** Whether `flushSoon` has yet to take effect, and nothing but the start is waiting. */
  get hasRoom(): boolean {
    return this.#timer !== undefined && this.#waiting.length === 1;
  }

  /** Sends what is waiting, in order. */
  flush(): Awaitable<void> {
    this.stopTimer();
    for (const send of this.#waiting.splice(0)) this.#sent = andThen(this.#sent, send);
    return this.#sent;
  }

  /** Flushes when this turn of the event loop is over. The next `flush` reports a failure. */
  flushSoon(): void {
    this.#timer = setTimeout(() => {
      this.#sent = handled(new Promise<void>((resolve) => resolve(this.flush())));
    });
  }

  stopTimer(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}
