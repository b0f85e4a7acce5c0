import { HTTPException } from "@starlace/exceptions";
import type { Request } from "@starlace/requests";
import type { AnyResponse } from "@starlace/responses";
import { type Awaitable, kindOf } from "@starlace/types";
import type { WebSocket } from "@starlace/websockets";

/** Answers an error. On a WebSocket it may close the socket and return nothing. */
export type ExceptionHandler<E extends Error = Error> = {
  // Declared as a method, so that a handler may narrow its parameters to `Request` and its own error class.
  handle(request: Request | WebSocket, error: E): Awaitable<AnyResponse | void>;
}["handle"];

export type ErrorClass<E extends Error = Error> = abstract new (...args: never[]) => E;

/** An object keyed by status, or pairs (such as a `Map`) keyed by status or error class. */
export type ExceptionHandlersInit =
  | { readonly [status: number]: ExceptionHandler<HTTPException> }
  | Iterable<readonly [number | ErrorClass, ExceptionHandler]>;

/** An application's exception handlers. `500` and `Error` both name the catch-all. */
export class ExceptionHandlers {
  readonly debug: boolean;
  readonly #handlers = new Map<number | ErrorClass, ExceptionHandler>();

  constructor(init: ExceptionHandlersInit = [], { debug = false }: { debug?: boolean } = {}) {
    this.debug = debug;
    if (Symbol.iterator in init) for (const [key, handler] of init) this.add(key, handler);
    else for (const [key, handler] of Object.entries(init)) this.add(Number(key), handler);
  }

  add(key: number | ErrorClass, handler: ExceptionHandler): void {
    if (typeof key !== "function" && !(key >= 200 && key <= 599)) {
      throw new TypeError(
        "An exception handler's key is a status or an error class. Give classes as [[MyError, handler]].",
      );
    }
    if (typeof handler !== "function")
      throw new TypeError(`An exception handler is a function, but got ${kindOf(handler)}.`);
    this.#handlers.set(key === Error ? 500 : key, handler);
  }

  /** The handler for errors that nobody expected. */
  get catchAll(): ExceptionHandler | undefined {
    return this.#handlers.get(500);
  }

  /** The handler for the error's status, else for its nearest class. */
  find(error: Error): ExceptionHandler | undefined {
    const byStatus = error instanceof HTTPException && this.#handlers.get(error.status);
    if (byStatus) return byStatus;
    let nearest: ErrorClass | undefined;
    for (const key of this.#handlers.keys()) {
      if (typeof key === "number" || !(error instanceof key)) continue;
      if (!nearest || key.prototype instanceof nearest) nearest = key;
    }
    return nearest && this.#handlers.get(nearest);
  }
}
