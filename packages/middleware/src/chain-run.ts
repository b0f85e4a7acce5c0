import { Request } from "@starlace/requests";
import { type AnyResponse, type Response, toResponse } from "@starlace/responses";
import {
  type AppFunction,
  type Awaitable,
  andThen,
  attempt,
  type Deferred,
  deferred,
  type HTTPScope,
  kindOf,
  type Receive,
  rejected,
  type Send,
} from "@starlace/types";
import { handlersOf, runGuarded } from "./catch-errors.ts";
import { type Caller, InnerCall, InnerResponse } from "./inner-call.ts";

/** Runs the rest of the app, with this request or another, and resolves as its response starts. */
export type CallNext = (request?: Request) => Promise<Response>;
export type Dispatch = (request: Request, callNext: CallNext) => Awaitable<AnyResponse>;

/** An `httpMiddleware`'s function, and what its `callNext` reaches. */
export interface Chain {
  readonly dispatch: Dispatch;
  /** Who gets the blame in an error message. */
  readonly source: string;
  readonly next: Chain | AppFunction;
}

/** One request's way through a chain. It lasts until all that it started has ended, and throws what went wrong. */
export class ChainRun implements Caller {
  readonly scope: HTTPScope;
  readonly send: Send;
  readonly #calls: InnerCall[] = [];
  #errors: Set<unknown> | undefined;
  /** Functions and apps that have been called and have not returned. */
  #running = 0;
  #answered = false;
  #idle: Deferred<void> | undefined;

  constructor(scope: HTTPScope, send: Send) {
    this.scope = scope;
    this.send = send;
  }

  serve(chain: Chain, receive: Receive): Awaitable<void> {
    const { scope } = this;
    const respond: AppFunction = (_scope, _receive, send) =>
      andThen(this.#dispatch(chain, new Request(scope, receive, this.send)), (result) =>
        toResponse(result, chain.source).handle(scope, receive, send),
      );
    return attempt(
      () => runGuarded(respond, scope, receive, this.send, handlersOf(scope)),
      (error) => {
        this.fail(error);
        return this.#finish();
      },
      () => this.#finish(),
    );
  }

  fail(error: unknown): void {
    this.#errors ??= new Set();
    this.#errors.add(error);
  }

  returned(): void {
    if (--this.#running === 0) this.#idle?.resolve();
  }

  #dispatch({ dispatch, source, next }: Chain, request: Request): Awaitable<AnyResponse> {
    let called = false;
    return dispatch(request, (given = request) => {
      if (called) throw new Error(`${source} called callNext twice. Keep the first call's response.`);
      called = true;
      if (this.#answered && this.#running === 0) return rejected(new Error(`${source} called callNext too late.`));
      const inner = given === request ? request : this.#adopt(given, source);
      return typeof next === "function"
        ? this.#call((send) => next(inner.scope, inner.receive, send))
        : this.#callLink(next, inner);
    });
  }

  #adopt(request: Request, source: string): Request {
    if (request?.scope?.type === "http") return new Request(request.scope, request.receive, this.send);
    throw new TypeError(
      `${source} gave callNext ${kindOf(request)} that is not a Starlace Request. ` +
        "To change a request, pass new Request({ ...request.scope, headers }, request.receive).",
    );
  }

  /** Calls the next function. Whatever it returns or throws, its caller gets a response that is about to be sent. */
  #callLink(link: Chain, request: Request): Promise<Response> {
    const { scope, receive } = request;
    const handlers = handlersOf(scope);
    const start = (app: AppFunction) => {
      const response = this.#call((send) => runGuarded(app, scope, receive, send, handlers));
      this.returned();
      return response;
    };
    const onError = (error: unknown) =>
      start(() => {
        throw error;
      });
    const onResult = (result: AnyResponse) => {
      if (!(result instanceof InnerResponse && result.isUnchangedApartFromHeaders)) {
        return start((_scope, _receive, send) => toResponse(result, link.source).handle(scope, receive, send));
      }
      this.returned();
      return result;
    };
    this.#running++;
    return Promise.resolve(attempt(() => this.#dispatch(link, request), onError, onResult));
  }

  #call(app: (send: Send) => Awaitable<void>): Promise<Response> {
    const call = new InnerCall(this);
    this.#calls.push(call);
    this.#running++;
    if (this.#answered) call.dismiss();
    return call.start(app);
  }

  /** The answer has been sent. Whatever is still held back is unwanted, and is waited for. */
  #finish(): Awaitable<void> {
    this.#answered = true;
    for (const call of this.#calls) call.dismiss();
    if (this.#running > 0) this.#idle = deferred();
    return andThen(this.#idle?.promise, () => {
      if (!this.#errors) return;
      const errors = [...this.#errors];
      throw errors.length > 1 ? new AggregateError(errors, `${errors.length} errors in one request.`) : errors[0];
    });
  }
}
