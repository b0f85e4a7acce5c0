import { createRequest, type Request } from "@starlace/requests";
import { type AnyResponse, type Response, toResponse } from "@starlace/responses";
import {
  type AppFunction,
  type Awaitable,
  andThen,
  attempt,
  Exchange,
  type HTTPScope,
  joinErrors,
  kindOf,
  type Receive,
  rejected,
  type Send,
} from "@starlace/types";
import { runGuarded } from "../errors/catch-errors.ts";
import { type ErrorSettings, Site } from "../errors/site.ts";
import { InnerCall, InnerResponse } from "./inner-call.ts";

/** Runs the rest of the app, with this request or another, and resolves as its response starts. */
export type CallNext = (request?: Request) => Promise<Response>;
export type Dispatch = (request: Request, callNext: CallNext) => Awaitable<AnyResponse>;

/** An `httpMiddleware`'s function, and what its `callNext` reaches: a neighbour of the same kind, or an app. */
export interface Link {
  readonly dispatch: Dispatch;
  /** Who gets the blame in an error message. */
  readonly source: string;
  readonly next: Link | AppFunction;
}

/** One request in one `httpMiddleware`. It lasts until the app inside has returned, and throws what went wrong. */
export class Turn {
  readonly #link: Link;
  readonly #request: Request;
  readonly #send: Send;
  readonly #errors: ErrorSettings;
  #called = false;
  #answered = false;
  /** Settles once `#call` is known, where a neighbour decides that. */
  #neighbour: Promise<unknown> | undefined;
  #call: InnerCall | undefined;

  constructor(link: Link, request: Request, send: Send) {
    this.#link = link;
    this.#request = request;
    this.#send = send;
    const { handlers, errorFormat } = Exchange.of(request.scope);
    this.#errors = { handlers, errorFormat };
  }

  static serve(link: Link, scope: HTTPScope, receive: Receive, send: Send): Awaitable<void> {
    const turn = new Turn(link, createRequest(scope, receive, send), send);
    return turn.#answer(() => turn.#dispatch(), send);
  }

  #dispatch(): Awaitable<AnyResponse> {
    const { dispatch } = this.#link;
    return dispatch(this.#request, (request = this.#request) => this.#callNext(request));
  }

  #callNext(given: Request): Promise<Response> {
    const { source, next } = this.#link;
    if (this.#called) throw new Error(`${source} called callNext twice. Keep the first call's response.`);
    if (this.#answered) return rejected(new Error(`${source} called callNext too late.`));
    this.#called = true;
    const request = given === this.#request ? given : this.#adopt(given);
    if (typeof next === "function") return this.#start((send) => next(request.scope, request.receive, send));
    const response = Promise.resolve(this.#callNeighbour(new Turn(next, request, this.#send)));
    // Whatever went wrong comes out of `#finish`, also when the middleware does not wait for this.
    this.#neighbour = response.catch(() => {});
    return response;
  }

  #adopt(request: Request): Request {
    if (request?.scope?.type === "http") return createRequest(request.scope, request.receive, this.#send);
    throw new TypeError(
      `${this.#link.source} gave callNext ${kindOf(request)} that is not a Starlace Request. ` +
        "To change a request, pass new Request({ ...request.scope, headers }, request.receive).",
    );
  }

  /**
   * Runs a neighbour as any other app, with one shortcut. If it only passes its inner response on, sending that and
   * catching it again would change nothing, so this turn takes over the response and the call behind it.
   */
  #callNeighbour(inner: Turn): Awaitable<Response> {
    const answerWith = (outcome: () => Awaitable<AnyResponse>) => this.#start((send) => inner.#answer(outcome, send));
    return attempt(
      () => inner.#dispatch(),
      (error) => answerWith(() => Promise.reject(error)),
      (result) => {
        if (!(result instanceof InnerResponse && result.onlyPassesOn(inner.#call))) return answerWith(() => result);
        this.#call = inner.#call;
        return result;
      },
    );
  }

  #start(app: (send: Send) => Awaitable<void>): Promise<Response> {
    this.#call = new InnerCall(this.#request.scope, this.#send);
    return this.#call.start(app);
  }

  /** Sends what the function returned, or the answer to what it threw. */
  #answer(outcome: () => Awaitable<AnyResponse>, send: Send): Awaitable<void> {
    const { scope, receive } = this.#request;
    const respond: AppFunction = (_scope, _receive, guarded) =>
      andThen(outcome(), (result) => toResponse(result, this.#link.source).handle(scope, receive, guarded));
    return attempt(
      () => runGuarded(respond, new Site(scope, receive, send, this.#errors)),
      (error) => this.#finish([error]),
      () => this.#finish([]),
    );
  }

  /** The answer has been sent. An app that is still held back is unwanted, and is waited for. */
  #finish(errors: unknown[]): Awaitable<void> {
    this.#answered = true;
    const call = this.#call;
    if (!call && this.#neighbour) return this.#neighbour.then(() => this.#finish(errors));
    return andThen(call?.dismiss(), () => {
      if (call?.failure && !errors.includes(call.failure.error)) errors.unshift(call.failure.error);
      if (errors.length > 1) throw joinErrors(errors, `${errors.length} errors in one request.`);
      if (errors.length > 0) throw errors[0];
    });
  }
}
