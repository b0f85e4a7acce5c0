import { ClientDisconnect } from "@starlace/exceptions";
import { type Channel, Response } from "@starlace/responses";
import {
  type Awaitable,
  andThen,
  attempt,
  type Exchange,
  type Header,
  type Send,
  type SentMessage,
} from "@starlace/types";
import { DelayedStart } from "./delayed-start.ts";
import type { Outcome } from "./open-generators.ts";

type Close = (outcome: Outcome) => Awaitable<void>;

/** Whether all of the content is there already. Streams, files and templates send theirs in their own way. */
export function isInMemory(response: Response): boolean {
  return response.body.length > 0 || Reflect.get(response, "transmit") === Reflect.get(Response.prototype, "transmit");
}

/** Sends a response whose content may still need the dependencies, and closes them after its last chunk. */
export class HeldResponse extends Response {
  readonly #inner: Response;
  readonly #wasStandard: boolean;
  #close: Close | undefined;

  /** A standard `Response` shows any content as a stream. It counts as in memory if it ends at once, in one piece. */
  constructor(inner: Response, close: Close, exchange: Exchange, wasStandard: boolean) {
    super(null, { status: inner.status, background: inner.background });
    this.#inner = inner;
    this.#wasStandard = wasStandard;
    this.#close = close;
    // A wrapper around the endpoint may throw, or send another response.
    exchange.defer(() => this.#abandon(new Error("The endpoint's response was never sent.")));
  }

  override get headers(): Response["headers"] {
    return this.#inner.headers;
  }

  protected override transmit(channel: Channel): Awaitable<void> {
    const inner = this.#inner;
    const delayed = new DelayedStart();

    const send = (message: SentMessage): Awaitable<void> => {
      if ("status" in message) {
        const headers = (message.headers ?? []) as Header[];
        delayed.add(() => channel.start(message.status, headers, inner.error));
        if (this.#wasStandard) return delayed.flushSoon();
        // Content of a known length may come in one piece, and a failed clean-up can then still be a 500.
        return headers.some(([name]) => name === "content-length") ? undefined : delayed.flush();
      }
      if (message.type !== "http.response.body") return;
      const { body = "", moreBody } = message;
      const { hasRoom } = delayed;
      delayed.add(() => channel.body(body, moreBody));
      if (moreBody) return hasRoom ? undefined : delayed.flush();
      // The end is held back, so that a failed clean-up cuts the response.
      delayed.stopTimer();
      return andThen(this.#settle({ response: inner }), () => delayed.flush());
    };

    return attempt(
      () => this.#sendInner(channel, send),
      (error) => {
        delayed.stopTimer();
        return andThen(this.#settle({ error }), () => {
          throw error;
        });
      },
      () => {
        delayed.stopTimer();
        return this.#abandon(new ClientDisconnect());
      },
    );
  }

  /** Leaves out the background task, which this response runs once the dependencies have closed. */
  #sendInner({ scope, exchange }: Channel, send: Send): Awaitable<void> {
    const inner = this.#inner;
    const { background } = inner;
    inner.status = this.status;
    inner.background = undefined;
    try {
      return inner.handle(scope, exchange.receive, send);
    } finally {
      inner.background = background;
    }
  }

  #settle(outcome: Outcome): Awaitable<void> {
    const close = this.#close;
    this.#close = undefined;
    return close?.(outcome);
  }

  /** Tells the dependencies why the response did not end. Only an error of their own goes further. */
  #abandon(reason: Error): Awaitable<void> {
    return attempt(
      () => this.#settle({ error: reason }),
      (error) => {
        if (error !== reason) throw error;
      },
    );
  }
}
