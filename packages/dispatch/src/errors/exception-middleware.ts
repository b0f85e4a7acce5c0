import { checkOptions, Exchange, type Middleware } from "@starlace/types";
import { boundary, catchErrors, handlersOf } from "./catch-errors.ts";
import { ExceptionHandlers, type ExceptionHandlersInit, type HandlerLookup } from "./exception-handlers.ts";

export interface ExceptionMiddlewareOptions {
  handlers?: ExceptionHandlersInit;
  /** Answers unexpected errors with a traceback, in place of the 500 handler. Never turn it on in production. */
  debug?: boolean;
}

function nested(inner: HandlerLookup, outer: HandlerLookup): HandlerLookup {
  return {
    debug: inner.debug || outer.debug,
    catchAll: inner.catchAll ?? outer.catchAll,
    find: (error) => inner.find(error) ?? outer.find(error),
  };
}

/** Gives everything inside it these exception handlers, ahead of any further out. A `Starlace` has its own. */
export function exceptionMiddleware(options: ExceptionMiddlewareOptions = {}): Middleware {
  const { handlers, debug } = checkOptions("exceptionMiddleware", options, ["handlers", "debug"]);
  const own = new ExceptionHandlers(handlers, { debug });
  return (inner) => {
    const app = catchErrors(inner);
    return boundary(app, (scope, receive, send) => {
      const outer = handlersOf(scope);
      Exchange.of(scope).handlers = outer ? nested(own, outer) : own;
      return app(scope, receive, send);
    });
  };
}
