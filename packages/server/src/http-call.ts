import { HTTPException } from "@starlace/exceptions";
import {
  type Awaitable,
  andThen,
  attempt,
  Exchange,
  type HTTPScope,
  type ReceivedMessage,
  rejected,
  type SentMessage,
} from "@starlace/types";
import type { BodyReader } from "./body-reader.ts";
import type { Call, Connection } from "./connection.ts";
import { type Context, report } from "./context.ts";
import { ResponseWriter } from "./response-writer.ts";
import { hasExpired } from "./timeouts.ts";
import type { Wire } from "./wire.ts";

/** One HTTP request, from the wire to the app and back. */
export class HTTPCall implements Call {
  readonly #scope: HTTPScope;
  readonly #wire: Wire;
  readonly #connection: Connection;
  readonly #context: Context;
  readonly #exchange: Exchange;
  readonly #writer: ResponseWriter;
  #reader: BodyReader | undefined;

  constructor(scope: HTTPScope, wire: Wire, connection: Connection, context: Context) {
    this.#scope = scope;
    this.#wire = wire;
    this.#connection = connection;
    this.#context = context;
    this.#exchange = Exchange.open(scope, () => this.#receive());
    this.#writer = new ResponseWriter(wire);
    connection.add(this);
  }

  /** `next` gets the request if the app returns without having begun a response. */
  run(next?: () => void): void {
    attempt(
      () => this.#context.app(this.#scope, this.#exchange.receive, (message) => this.#send(message)),
      (error) => this.#fail(error),
      () => this.#succeed(next),
    );
  }

  get usesConnection(): boolean {
    return !this.#writer.isDone && this.#wire.isOpen;
  }

  drain(): void {}

  disconnect(): void {
    this.#writer.disconnect();
    if (!this.#writer.isDone) this.#exchange.abort();
    this.#reader?.end();
  }

  abort(): void {
    this.disconnect();
    this.#exchange.abort();
  }

  tick(now: number): void {
    const reader = this.#reader;
    const { stallTimeout } = this.#context.settings;
    this.#writer.tick(now, stallTimeout);
    if (!reader?.isWaitingForBytes || this.#wire.isQueued) return;
    reader.stalledSince ??= now;
    if (!hasExpired(reader.stalledSince, now, stallTimeout)) return;
    const detail = `No part of the request body arrived for ${stallTimeout} ms (stallTimeout).`;
    this.#wire.markLast();
    reader.fail(new HTTPException(408, { detail }));
  }

  #receive(): Promise<ReceivedMessage> {
    if (!this.#reader) {
      try {
        this.#reader = this.#wire.openBody();
      } catch (error) {
        return rejected(error);
      }
      if (this.#exchange.answered || this.#exchange.disconnected) this.#reader.end();
    }
    return this.#reader.receive();
  }

  #send(message: SentMessage): Awaitable<void> {
    const writer = this.#writer;
    switch (message.type) {
      case "http.response.start":
        // Pipelined requests that were accepted behind this one still need the connection.
        if (this.#context.closing && this.#isLastOnConnection()) this.#wire.markLast();
        return writer.start(message);
      case "http.response.body": {
        const sent = writer.write(message);
        if (writer.phase === "ended") this.#answered();
        return sent;
      }
      // These two are offers, which lapse when it is too late for them or the client cannot take them.
      case "http.response.early_hint":
        if (this.#offers(message) && writer.phase === "waiting" && message.links.length > 0) {
          this.#wire.sendHints(message.links);
        }
        return;
      case "http.response.push":
        if (this.#offers(message) && writer.phase !== "ended") this.#wire.push?.(message.path, message.headers);
        return;
      default:
        throw new Error(`A ${message.type} message is no answer to an HTTP request.`);
    }
  }

  #offers({ type }: SentMessage): boolean {
    return this.#scope.extensions?.[type] !== undefined;
  }

  #isLastOnConnection(): boolean {
    return this.#connection.calls.every((call) => call === this || !call.usesConnection);
  }

  #answered(): void {
    if (this.#exchange.answered || this.#exchange.disconnected) return;
    this.#exchange.answered = true;
    this.#reader?.end();
    this.#wire.discardBody();
  }

  #succeed(next: (() => void) | undefined): Awaitable<void> {
    const { phase } = this.#writer;
    if (phase === "ended" || this.#exchange.disconnected) return this.#close();
    if (phase === "waiting" && next) {
      return attempt(
        next,
        (error) => this.#fail(error),
        () => this.#close(),
      );
    }
    return this.#fail(
      new Error(`The app returned without ${phase === "waiting" ? "sending a" : "finishing its"} response.`),
    );
  }

  #fail(error: unknown): Awaitable<void> {
    report(this.#context, this.#scope, error);
    this.#writer.abandon();
    if (this.#writer.phase === "ended") this.#answered();
    else this.#reader?.end();
    return this.#close();
  }

  #close(): Awaitable<void> {
    // An app need not wait for its last send, but the timeouts and a shutdown must.
    const { flushed } = this.#writer;
    if (flushed) return flushed.then(() => this.#close());
    const closed = attempt(
      () => this.#exchange.close(),
      (error) => report(this.#context, this.#scope, error),
    );
    return andThen(closed, () => this.#connection.remove(this));
  }
}
