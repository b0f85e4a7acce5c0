import { ClientDisconnect } from "@starlace/exceptions";
import { type Channel, Response } from "@starlace/responses";
import { type Awaitable, andThen, attempt, type Exchange, type Header, type SentMessage } from "@starlace/types";
import type { Outcome } from "./open-generators.ts";

type Close = (outcome: Outcome) => Awaitable<void>;

/** Whether all of the content is there already. Streams, files and templates send theirs in their own way. */
export function isInMemory(response: Response): boolean {
  return response.body.length > 0 || Reflect.get(response, "transmit") === Reflect.get(Response.prototype, "transmit");
}

/** Sends a response whose content may still need the dependencies, and closes them after its last chunk. */
export class HeldResponse extends Response {
  readonly #inner: Response;
  #close: Close | undefined;

  constructor(inner: Response, close: Close, exchange: Exchange) {
    super(null, { status: inner.status });
    this.#inner = inner;
    this.#close = close;
    // A wrapper around the endpoint may throw, or send another response.
    exchange.defer(() => this.#abandon(new Error("The endpoint's response was never sent.")));
  }

  override get headers(): Response["headers"] {
    return this.#inner.headers;
  }

  protected override transmit(channel: Channel): Awaitable<void> {
    const inner = this.#inner;
    let start: (() => Awaitable<void>) | undefined;
    const flush = () => {
      const pending = start;
      start = undefined;
      return pending?.();
    };
    const succeed = () => this.#settle({ response: inner });

    const send = (message: SentMessage): Awaitable<void> => {
      if ("status" in message) {
        const headers = (message.headers ?? []) as Header[];
        start = () => channel.start(message.status, headers, inner.error);
        // Content of a known length may come in one piece, and a failed clean-up can then still be a 500.
        return headers.some(([name]) => name === "content-length") ? undefined : flush();
      }
      if (message.type !== "http.response.body") return;
      const { body = "", moreBody } = message;
      const forward = () => andThen(flush(), () => channel.body(body, moreBody));
      // The end is held back, so that a failed clean-up cuts the response.
      return moreBody ? forward() : andThen(succeed(), forward);
    };

    inner.status = this.status;
    return attempt(
      () => inner.handle(channel.scope, channel.exchange.receive, send),
      (error) =>
        andThen(this.#settle({ error }), () => {
          throw error;
        }),
      () => this.#abandon(new ClientDisconnect()),
    );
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
