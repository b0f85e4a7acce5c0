import { ClientDisconnect } from "@starlace/exceptions";
import { allowsContent, type Channel, Response } from "@starlace/responses";
import {
  type AppFunction,
  type Awaitable,
  andThen,
  attempt,
  type Deferred,
  deferred,
  type Receive,
  type ResponseBodyMessage,
  type ResponseStartMessage,
  rejected,
  type Scope,
  type Send,
} from "@starlace/types";

function discarded(): ClientDisconnect {
  return new ClientDisconnect("A middleware sent another response in place of this one.");
}

/** The response from `callNext`. Its content is still with the inner app, which sends it when this is sent. */
class InnerResponse extends Response {
  readonly #call: InnerCall;
  readonly #hasContent: boolean;

  constructor({ status, headers = [], error }: ResponseStartMessage, call: InnerCall) {
    super();
    this.status = status;
    this.error = error;
    this.headers.raw.push(...headers);
    this.#call = call;
    this.#hasContent = allowsContent(status);
  }

  protected override transmit(channel: Channel): Awaitable<void> {
    const dropsContent = this.#hasContent && !allowsContent(this.status);
    const started = channel.start(this.status, this.headersToSend(), this.error);
    return andThen(started, () => (dropsContent ? channel.body("") : this.#call.release(channel)));
  }
}

/**
 * One run of the app inside an `httpMiddleware`. The app is held at the start of its response until the middleware
 * has decided, and from then on sends straight to the client: nothing is buffered and nothing runs on the side.
 */
export class InnerCall {
  readonly #response = deferred<Response>();
  readonly #outerSend: Send;
  #finished: Awaitable<void>;
  #failure: { error: unknown } | undefined;
  #hold: Deferred<void> | undefined;
  /** What an app sent without waiting for its `send`. */
  #early: ResponseBodyMessage[] | undefined;
  #channel: Channel | undefined;
  #discarded = false;

  constructor(app: AppFunction, scope: Scope, receive: Receive, send: Send) {
    this.#outerSend = send;
    this.#finished = attempt(
      () => app(scope, receive, this.#send),
      (error) => this.#settle({ error }),
      () => this.#settle(undefined),
    );
  }

  get response(): Promise<Response> {
    return this.#response.promise;
  }

  /** Lets the app send its content through `channel`, and waits for it to end. */
  release(channel: Channel): Awaitable<void> {
    if (this.#channel || this.#discarded) throw new Error("The response from callNext can be sent or read only once.");
    this.#channel = channel;
    const flushed = this.#early && Promise.all(this.#early.map(this.#send));
    this.#hold?.resolve();
    return andThen<unknown, void>(flushed, () => this.#outcome());
  }

  /** Waits for the app to end, after telling it that its response is unwanted, unless that was sent. */
  finish(): Awaitable<void> {
    if (!this.#channel) {
      this.#discarded = true;
      this.#hold?.reject(discarded());
    }
    return this.#outcome();
  }

  /** Reports the app's error once only. */
  #outcome(): Awaitable<void> {
    return andThen(this.#finished, () => {
      const failure = this.#failure;
      this.#failure = undefined;
      if (failure) throw failure.error;
    });
  }

  #settle(failure: { error: unknown } | undefined): void {
    this.#finished = undefined;
    if (this.#hold || this.#discarded) this.#failure = failure;
    else this.#response.reject(failure?.error ?? new Error("The app returned without sending a response."));
  }

  readonly #send: Send = (message) => {
    if (this.#discarded) return rejected(discarded());
    if (message.type === "http.response.start") {
      this.#hold = deferred();
      this.#response.resolve(new InnerResponse(message, this));
      return this.#hold.promise;
    }
    if (message.type !== "http.response.body") return this.#outerSend(message);
    if (this.#channel) return this.#channel.body(message.body ?? "", message.moreBody);
    this.#early = [...(this.#early ?? []), message];
    return this.#hold?.promise;
  };
}
