import { HTTPException } from "@starlace/exceptions";
import { createRequest, type Request } from "@starlace/requests";
import type { AnyResponse } from "@starlace/responses";
import { type Awaitable, andThen, kindOf } from "@starlace/types";
import type { WebSocket } from "@starlace/websockets";
import { toAnswer } from "./default-answer.ts";
import { type ErrorListener, tell } from "./listener.ts";
import type { Site } from "./site.ts";

/** Answers an error. On a WebSocket it may close the socket and return nothing. */
export type ExceptionHandler<E extends Error = Error> = {
  // Declared as a method, so that a handler may narrow its parameters to `Request` and its own error class.
  handle(request: Request | WebSocket, error: E): Awaitable<AnyResponse | void>;
}["handle"];

export type ErrorClass<E extends Error = Error> = abstract new (...args: never[]) => E;

/** An object keyed by status, or pairs (such as a `Map`) keyed by status or error class. */
export type ExceptionHandlersInit =
  | { readonly [status: number]: ExceptionHandler<HTTPException> | undefined; readonly 500?: ExceptionHandler }
  | Iterable<readonly [number | ErrorClass, ExceptionHandler]>;

/** What answering an error needs to know. */
export interface HandlerLookup {
  readonly debug: boolean;
  /** The handler for errors that nobody expected. */
  readonly catchAll: ExceptionHandler | undefined;
  /** The handler for the error's status, else for its nearest class. */
  find(error: Error): ExceptionHandler | undefined;
  /** Runs a handler and sends its answer. It lives here, so that a stack without handlers loads no `Request`. */
  call(site: Site, handler: ExceptionHandler, error: Error): Awaitable<void>;
  /** Tells the listeners of an unexpected error. */
  report?(site: Pick<Site, "scope" | "receive">, error: Error): void;
}

/**
 * An application's exception handlers. `500` and `Error` both name the catch-all.
 *
 * @category For package authors
 */
export class ExceptionHandlers implements HandlerLookup {
  debug: boolean;
  catchAll: ExceptionHandler | undefined;
  readonly #onError: ErrorListener | undefined;
  readonly #byStatus = new Map<number, ExceptionHandler>();
  readonly #byClass = new Map<ErrorClass, ExceptionHandler>();

  constructor(init: ExceptionHandlersInit = [], { debug, onError }: { debug?: boolean; onError?: ErrorListener } = {}) {
    if (onError !== undefined && typeof onError !== "function") {
      throw new TypeError(`onError is a function of (error, request), but got ${kindOf(onError)}.`);
    }
    if (typeof init !== "object" || init === null) {
      throw new TypeError(
        `Exception handlers are given as { 404: handler } or [[MyError, handler]], but got ${kindOf(init)}.`,
      );
    }
    this.#onError = onError;
    // Not any truthy value: the text "false" from the environment must not publish source code.
    this.debug = debug === true;
    if (Symbol.iterator in init) for (const [key, handler] of init) this.add(key, handler);
    else for (const [key, handler] of Object.entries(init)) if (handler !== undefined) this.add(Number(key), handler);
  }

  add(key: number | ErrorClass, handler: ExceptionHandler): void {
    if (typeof key === "function" ? !key.prototype : !(Number.isInteger(key) && key >= 200 && key <= 599)) {
      throw new TypeError(
        "An exception handler's key is a status or an error class. Give classes as [[MyError, handler]].",
      );
    }
    if (typeof handler !== "function") {
      throw new TypeError(`An exception handler is a function, but got ${kindOf(handler)}.`);
    }
    if (key === 500 || key === Error) this.catchAll = handler;
    if (typeof key === "number") this.#byStatus.set(key, handler);
    else if (key !== Error) this.#byClass.set(key, handler);
  }

  find(error: Error): ExceptionHandler | undefined {
    const byStatus = error instanceof HTTPException && this.#byStatus.get(error.status);
    if (byStatus) return byStatus;
    let nearest: ErrorClass | undefined;
    for (const key of this.#byClass.keys()) {
      if (error instanceof key && (!nearest || key.prototype instanceof nearest)) nearest = key;
    }
    return nearest && this.#byClass.get(nearest);
  }

  /** @internal */
  call(site: Site, handler: ExceptionHandler, error: Error): Awaitable<void> {
    const { scope, receive, send } = site;
    const connection =
      scope.type === "http"
        ? createRequest(scope, receive, send)
        : import("./rare-answers.ts").then(({ socketAt }) => socketAt(site));
    return andThen<Request | WebSocket, void>(connection, (request) =>
      andThen(handler(request, error), (result) => {
        if (result === undefined && scope.type === "websocket") return;
        const answer = toAnswer(result, `The exception handler for ${error.constructor.name}`);
        return andThen(answer, (response) => site.respond(response, error));
      }),
    );
  }

  /** @internal */
  report(site: Pick<Site, "scope" | "receive">, error: Error): void {
    if (this.#onError) tell(this.#onError, site, error);
  }
}
