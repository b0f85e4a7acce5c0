import { State } from "@starlace/datastructures";
import {
  CATCHES_ERRORS,
  type ErrorClass,
  type ErrorListener,
  type ExceptionHandler,
  ExceptionHandlers,
  type ExceptionHandlersInit,
} from "@starlace/dispatch";
import type { HTTPException } from "@starlace/exceptions";
import { type BaseRoute, Router, type RouterOptions } from "@starlace/routing";
import {
  type Application,
  type AppState,
  type Awaitable,
  advise,
  Exchange,
  type Receive,
  type Scope,
  type Send,
  warnOnce,
} from "@starlace/types";

export interface StarlaceOptions<Routes extends readonly BaseRoute[] = readonly BaseRoute[]>
  extends RouterOptions<Starlace, Routes> {
  exceptionHandlers?: ExceptionHandlersInit;
  /** Answers unexpected errors with a traceback, in place of the 500 handler. Never turn it on in production. */
  debug?: boolean;
  /** Hears each unexpected error once, to report it. It cannot change the response. */
  onError?: ErrorListener;
  /** The first values of `app.state`. For `request.state`, yield from `lifespan`. */
  state?: Partial<AppState>;
}

/**
 * An application: a router with its own exception handlers and state.
 *
 * @example
 * ```ts
 * import { Starlace } from "@starlace/application";
 * import { JSONResponse } from "@starlace/responses";
 *
 * export const app = new Starlace({
 *   exceptionHandlers: { 404: (_request, { detail }) => new JSONResponse({ detail }, { status: 404 }) },
 * });
 *
 * app.get("/hello/{name}", (request) => new JSONResponse({ hello: request.pathParams.name }));
 * ```
 */
export class Starlace<const Routes extends readonly BaseRoute[] = readonly BaseRoute[]>
  extends Router<Routes>
  implements Application
{
  static {
    Object.assign(Starlace.prototype.handle, { [CATCHES_ERRORS]: true });
    /* @__PURE__ */ advise(() => {
      Starlace.optionNames = ["exceptionHandlers", "debug", "state", "onError", ...Router.optionNames];
    });
  }

  /** Whether unexpected errors are answered with a traceback. It can be changed at any time. */
  debug: boolean;
  /** Shared by all requests, which reach it as `request.app.state`. */
  readonly state: AppState;
  readonly #handlers: ExceptionHandlers;

  constructor(options?: StarlaceOptions<Routes>);
  constructor(options: StarlaceOptions = {}, second?: unknown) {
    super(options as RouterOptions<Router, Routes>);
    this.debug = options.debug === true;
    this.state = new State(options.state) as object as AppState;
    this.#handlers = new ExceptionHandlers(options.exceptionHandlers, { debug: this.debug, onError: options.onError });
    Object.defineProperty(this.#handlers, "debug", { get: () => this.debug === true });
    /* @__PURE__ */ advise(() => {
      if (second) warnOnce("Starlace ignores its second argument. Write new Starlace({ routes, middleware }).");
      if (options.debug && !this.debug) warnOnce("debug stays off unless it is the boolean true. Write debug: true.");
    });
  }

  /** Handles `HTTPException`s with a status, or errors of a class. `500` and `Error` catch whatever nobody expected. */
  addExceptionHandler(status: 500, handler: ExceptionHandler): this;
  addExceptionHandler(status: number, handler: ExceptionHandler<HTTPException>): this;
  addExceptionHandler<E extends Error>(errorClass: ErrorClass<E>, handler: ExceptionHandler<E>): this;
  addExceptionHandler(key: number | ErrorClass, handler: ExceptionHandler<never>): this {
    this.#handlers.add(key, handler as ExceptionHandler);
    return this;
  }

  override handle(scope: Scope, receive: Receive, send: Send): Awaitable<void> {
    scope.app = this;
    if (scope.type !== "lifespan") Exchange.of(scope, receive).handlers = this.#handlers;
    return super.handle(scope, receive, send);
  }
}
