import type { IncomingMessage, ServerResponse } from "node:http";
import { HTTPException } from "@starlace/exceptions";
import {
  type Awaitable,
  andThen,
  attempt,
  Exchange,
  type HTTPScope,
  type ReceivedMessage,
  type SentMessage,
} from "@starlace/types";
import { BodyReader, declaredLength } from "./body-reader.ts";
import type { Call, Connection } from "./connection.ts";
import { type Context, report, scopeOf } from "./context.ts";
import { ResponseWriter } from "./response-writer.ts";

/** How long the rest of an unread body is thrown away, so that its sender gets to read the answer. */
const LINGER = 5000;

/** One HTTP request, from `node:http` to the app and back. */
export class HTTPCall implements Call {
  readonly #request: IncomingMessage;
  readonly #response: ServerResponse;
  readonly #connection: Connection;
  readonly #context: Context;
  readonly #scope: HTTPScope;
  readonly #exchange: Exchange;
  readonly #writer: ResponseWriter;
  #reader: BodyReader | undefined;
  #expectsContinue = false;

  constructor(request: IncomingMessage, response: ServerResponse, connection: Connection, context: Context) {
    this.#request = request;
    this.#response = response;
    this.#connection = connection;
    this.#context = context;
    this.#scope = scopeOf("http", request, connection, context);
    this.#exchange = Exchange.open(this.#scope, () => this.#receive());
    this.#writer = new ResponseWriter(response, connection.socket, context.settings.stallTimeout);
  }

  run(expectsContinue: boolean): void {
    this.#expectsContinue = expectsContinue;
    this.#connection.add(this);
    attempt(
      () => this.#context.app(this.#scope, this.#exchange.receive, (message) => this.#send(message)),
      (error) => this.#fail(error),
      () => this.#succeed(),
    );
  }

  get usesConnection(): boolean {
    return !this.#writer.isDone;
  }

  drain(): void {}

  disconnect(): void {
    if (!this.#writer.isDone) this.#exchange.abort();
    this.#writer.disconnect();
    this.#reader?.end();
  }

  abort(): void {
    this.#exchange.abort();
    this.disconnect();
  }

  tick(now: number): void {
    const reader = this.#reader;
    const { stallTimeout } = this.#context.settings;
    if (!reader?.isWaitingForBytes || stallTimeout === 0) return;
    reader.stalledSince ??= now;
    if (now - reader.stalledSince < stallTimeout) return;
    const detail = `No part of the request body arrived for ${stallTimeout} ms (stallTimeout).`;
    this.#response.shouldKeepAlive = false;
    reader.fail(new HTTPException(408, { detail }));
  }

  #receive(): Promise<ReceivedMessage> {
    if (!this.#reader) {
      if (this.#expectsContinue && this.#writer.phase === "waiting") this.#response.writeContinue();
      this.#reader = new BodyReader(this.#request);
      if (this.#exchange.answered || this.#exchange.disconnected) this.#reader.end();
    }
    return this.#reader.receive();
  }

  #send(message: SentMessage): Awaitable<void> {
    if (message.type === "http.response.start") {
      // Pipelined requests that were accepted behind this one still need the connection.
      if (this.#context.closing && this.#isLastOnConnection()) this.#response.shouldKeepAlive = false;
      return this.#writer.start(message);
    }
    if (message.type !== "http.response.body")
      throw new Error(`A ${message.type} message is no answer to an HTTP request.`);
    const sent = this.#writer.write(message);
    if (this.#writer.phase === "ended") this.#answered();
    return sent;
  }

  #isLastOnConnection(): boolean {
    return this.#connection.calls.every((call) => call === this || !call.usesConnection);
  }

  #answered(): void {
    if (this.#exchange.answered) return;
    this.#exchange.answered = !this.#exchange.disconnected;
    this.#reader?.end();
    const request = this.#request;
    if (request.complete || declaredLength(request) === 0) return;
    const { socket } = this.#connection;
    const timer = setTimeout(() => socket.destroySoon(), LINGER).unref();
    const stop = () => {
      clearTimeout(timer);
      socket.off("close", stop);
    };
    request.once("end", stop);
    socket.once("close", stop);
  }

  #succeed(): Awaitable<void> {
    const { phase } = this.#writer;
    if (phase === "ended" || this.#exchange.disconnected) return this.#close();
    return this.#fail(
      new Error(`The app returned without ${phase === "waiting" ? "sending a" : "finishing its"} response.`),
    );
  }

  #fail(error: unknown): Awaitable<void> {
    report(this.#context, this.#scope, error);
    this.#writer.abandon();
    if (this.#writer.phase === "ended") this.#answered();
    return this.#close();
  }

  #close(): Awaitable<void> {
    const closed = attempt(
      () => this.#exchange.close(),
      (error) => report(this.#context, this.#scope, error),
    );
    return andThen(closed, () => this.#connection.remove(this));
  }
}
