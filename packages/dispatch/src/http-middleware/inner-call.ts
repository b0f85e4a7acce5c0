import { ClientDisconnect } from "@starlace/exceptions";
import { allowsContent, type Channel, Response } from "@starlace/responses";
import {
  type Awaitable,
  andThen,
  attempt,
  type Deferred,
  deferred,
  Exchange,
  type HTTPScope,
  type ResponseBodyMessage,
  type ResponseStartMessage,
  rejected,
  type Send,
  type SentMessage,
} from "@starlace/types";

function unwanted(): ClientDisconnect {
  return new ClientDisconnect("A middleware sent another response in place of this one.");
}

/** The response from `callNext`. Its content is still with the inner app, which sends it when this is sent. */
export class InnerResponse extends Response {
  readonly #call: InnerCall;
  readonly #hadContent: boolean;
  #use: "none" | "reading" | "spent" = "none";

  constructor({ status, headers = [], error }: ResponseStartMessage, call: InnerCall) {
    super();
    this.status = status;
    this.error = error;
    this.headers.raw.push(...headers);
    this.#call = call;
    this.#hadContent = allowsContent(status);
  }

  /** Whether sending it would do nothing but release `call` under this status and these headers. */
  onlyPassesOn(call: InnerCall | undefined): boolean {
    const isUnused = call === this.#call && this.#use === "none";
    return isUnused && !this.background && this.#hadContent === allowsContent(this.status);
  }

  override toStandard(): Promise<globalThis.Response> {
    if (this.#use === "none") this.#use = "reading";
    return super.toStandard();
  }

  protected override transmit(channel: Channel): Awaitable<void> {
    const use = this.#use;
    if (use === "spent") {
      throw new Error("The response from callNext can be sent or read only once. Return a new one with what was read.");
    }
    this.#use = "spent";
    const dropsContent = this.#hadContent && !allowsContent(this.status);
    return andThen(channel.start(this.status, this.headersToSend(), this.error), () => {
      if (dropsContent) return channel.body("");
      return use === "reading" ? this.#call.read(channel) : this.#call.release(channel);
    });
  }
}

/**
 * One run of the app inside an `httpMiddleware`. The app is held at the start of its response until the middleware
 * has decided, and from then on sends straight to the client: nothing is buffered and nothing runs on the side.
 */
export class InnerCall {
  /** The app's error, which whoever sends or reads the response may throw as well. */
  failure: { error: unknown } | undefined;
  readonly #scope: HTTPScope;
  readonly #sendAside: Send;
  readonly #response = deferred<Response>();
  /** A promise for as long as the app runs. */
  #returned: Awaitable<void> | undefined;
  /** What the app is waiting for. */
  #hold: Deferred<void> | undefined;
  /** What an app sent without waiting for its `send`. */
  #early: ResponseBodyMessage[] | undefined;
  #channel: Channel | undefined;
  #isRead = false;
  #started = false;
  #complete = false;
  #dismissed = false;

  /** `sendAside` takes the messages that are no part of the response, such as early hints. */
  constructor(scope: HTTPScope, sendAside: Send) {
    this.#scope = scope;
    this.#sendAside = sendAside;
  }

  /** Resolves as the app's response starts. */
  start(app: (send: Send) => Awaitable<void>): Promise<Response> {
    this.#returned = attempt(
      () => app((message) => this.#send(message)),
      (error) => this.#settle({ error }),
      () => this.#settle(undefined),
    );
    return this.#response.promise;
  }

  /** Lets the app send its content through `channel`, and waits for it to return. */
  release(channel: Channel): Awaitable<void> {
    if (this.#dismissed) throw unwanted();
    this.#channel = channel;
    this.#hold?.resolve();
    // Settling a promise a second time is harmless, but Node takes a slow path to report it.
    this.#hold = undefined;
    const returned = this.#early ? Promise.all([...this.#early.map(this.#send, this), this.#returned]) : this.#returned;
    return andThen<unknown, void>(returned, () => {
      if (this.failure && !this.#complete) throw this.failure.error;
    });
  }

  /** As `release`, for a middleware that reads the content. What the app does next waits for the real answer. */
  async read(channel: Channel): Promise<void> {
    this.#isRead = true;
    await this.release(channel);
    if (this.#complete) return;
    if (this.#dismissed || Exchange.of(this.#scope).disconnected) throw new ClientDisconnect();
    throw new Error("The app returned without finishing its response.");
  }

  /** Holds the app no longer, and waits for it to return. If it has more to send, it sees a disconnect. */
  dismiss(): Awaitable<void> {
    this.#dismissed = true;
    if (this.#complete) this.#hold?.resolve();
    else this.#hold?.reject(unwanted());
    return this.#returned;
  }

  #settle(failure: { error: unknown } | undefined): void {
    this.failure = failure;
    this.#returned = undefined;
    if (!this.#started)
      this.#response.reject(failure?.error ?? new Error("The app returned without sending a response."));
  }

  #send(message: SentMessage): Awaitable<void> {
    if (message.type === "http.response.start") {
      if (this.#started) throw new Error("The response has already started.");
      this.#started = true;
      this.#response.resolve(new InnerResponse(message, this));
    }
    if (this.#dismissed) return rejected(unwanted());
    if (message.type === "http.response.start") return this.#pause().promise;
    if (message.type !== "http.response.body") return this.#sendAside(message);
    if (this.#channel) return this.#forward(this.#channel, message);
    if (!this.#started) throw new Error("A response's body cannot be sent before its start.");
    this.#early ??= [];
    this.#early.push(message);
    return this.#hold?.promise;
  }

  #forward(channel: Channel, { body = "", moreBody }: ResponseBodyMessage): Awaitable<void> {
    const sent = channel.body(body, moreBody);
    this.#complete = !moreBody;
    if (!this.#isRead || (moreBody && !sent)) return sent;
    // A reader may stop at any point without a word, so `dismiss` has to be able to end the wait.
    const hold = this.#pause();
    sent?.then(moreBody ? hold.resolve : undefined, hold.reject);
    return hold.promise;
  }

  #pause(): Deferred<void> {
    this.#hold = deferred();
    return this.#hold;
  }
}
