import { Exchange, type Middleware } from "@starlace/types";
import { boundary, catchErrors } from "./catch-errors.ts";
import { ExceptionHandlers, type ExceptionHandlersInit } from "./exception-handlers.ts";

export interface ExceptionMiddlewareOptions {
  handlers?: ExceptionHandlersInit | ExceptionHandlers;
  /** Answers unexpected errors with a traceback, in place of the 500 handler. Never turn it on in production. */
  debug?: boolean;
}

/** Gives everything inside it these exception handlers. A `Starlace` application has one built in. */
export function exceptionMiddleware({ handlers, debug }: ExceptionMiddlewareOptions = {}): Middleware {
  const table = handlers instanceof ExceptionHandlers ? handlers : new ExceptionHandlers(handlers, { debug });
  return (inner) => {
    const app = catchErrors(inner);
    return boundary(app, (scope, receive, send) => {
      Exchange.of(scope).handlers = table;
      return app(scope, receive, send);
    });
  };
}
