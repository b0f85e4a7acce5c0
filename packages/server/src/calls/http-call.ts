import { HTTPException } from "@starlace/exceptions";
import type { Call, Failure } from "@starlace/host";
import {
  type Awaitable,
  andThen,
  attempt,
  Exchange,
  type HTTPScope,
  type ReceivedMessage,
  rejected,
  type Send,
  type SentMessage,
} from "@starlace/types";
import type { ConnectedCall, Connection } from "../connections/connection.ts";
import { hasExpired } from "../connections/timeouts.ts";
import { BodyReader } from "./body-reader.ts";
import { ResponseWriter } from "./response-writer.ts";
import type { Wire } from "./wire.ts";

/** One HTTP request, from the wire to the app and back. */
export class HTTPCall implements Call, ConnectedCall {
  readonly exchange: Exchange;
  readonly send: Send = (message) => this.#send(message);
  /** Gets the request if the app returns without having begun a response. */
  next: (() => void) | undefined;
  readonly #wire: Wire;
  readonly #connection: Connection;
  readonly #writer: ResponseWriter;
  #reader: BodyReader | undefined;

  constructor(scope: HTTPScope, wire: Wire, connection: Connection) {
    this.#wire = wire;
    this.#connection = connection;
    this.exchange = Exchange.open(scope, () => this.#receive());
    this.#writer = new ResponseWriter(wire, scope.method);
  }

  get usesConnection(): boolean {
    return !this.#writer.isDone && this.#wire.isOpen;
  }

  run(): void {
    this.#connection.owner.host.run(this);
  }

  finish(failure: Failure | undefined): Awaitable<void> {
    const { framing } = this.#writer;
    if (failure) return this.#giveUp();
    if (framing.phase === "ended" || this.exchange.disconnected) return this.#leave();
    return attempt(
      (framing.phase === "waiting" && this.next) || (() => framing.checkEnded()),
      (error) => andThen(this.#giveUp(), () => rejected(error)),
      () => this.#leave(),
    );
  }

  disconnect(): void {
    this.#writer.disconnect();
    if (!this.#writer.isDone) this.exchange.abort();
    this.#reader?.end();
  }

  abort(): void {
    this.disconnect();
  }

  tick(now: number): void {
    const reader = this.#reader;
    const { stallTimeout } = this.#connection.owner.settings;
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
        this.#reader = new BodyReader(this.#wire.openBody());
      } catch (error) {
        return rejected(error);
      }
      if (this.exchange.answered || this.exchange.disconnected) this.#reader.end();
    }
    return this.#reader.receive();
  }

  #send(message: SentMessage): Awaitable<void> {
    const writer = this.#writer;
    switch (message.type) {
      case "http.response.start":
        // Pipelined requests that were accepted behind this one still need the connection.
        if (this.#connection.owner.host.closing && this.#isLastOnConnection()) this.#wire.markLast();
        return writer.start(message);
      case "http.response.body": {
        const sent = writer.write(message);
        if (writer.framing.phase === "ended") this.#answered();
        return sent;
      }
      // These two are offers, which lapse when it is too late for them or the client cannot take them.
      case "http.response.early_hint":
        if (this.#offers(message) && writer.framing.phase === "waiting" && message.links.length > 0) {
          this.#wire.sendHints(message.links);
        }
        return;
      case "http.response.push":
        if (this.#offers(message) && writer.framing.phase !== "ended") this.#wire.push?.(message.path, message.headers);
        return;
      default:
        throw new Error(`A ${message.type} message is no answer to an HTTP request.`);
    }
  }

  #offers({ type }: SentMessage): boolean {
    return this.#wire.extensions?.[type] !== undefined;
  }

  #isLastOnConnection(): boolean {
    return this.#connection.calls.every((call) => call === this || !call.usesConnection);
  }

  #answered(): void {
    if (this.exchange.answered || this.exchange.disconnected) return;
    this.exchange.answered = true;
    this.#reader?.end();
    if (!this.#reader?.isComplete) this.#wire.discardBody();
  }

  #giveUp(): Awaitable<void> {
    this.#writer.abandon();
    if (this.#writer.framing.phase === "ended") this.#answered();
    else this.#reader?.end();
    return this.#leave();
  }

  #leave(): Awaitable<void> {
    // An app need not wait for its last send, but the timeouts and a shutdown must.
    const { flushed } = this.#writer;
    if (flushed) return flushed.then(() => this.#leave());
    this.#connection.remove(this);
  }
}
