import { checkOptions, Exchange, type Middleware } from "@starlace/types";
import { boundary, catchErrors } from "./catch-errors.ts";
import { ExceptionHandlers, type ExceptionHandlersInit, type HandlerLookup } from "./exception-handlers.ts";
import type { ErrorListener } from "./listener.ts";

export interface ExceptionMiddlewareOptions {
  handlers?: ExceptionHandlersInit;
  /** Answers unexpected errors with a traceback, in place of the 500 handler. Never turn it on in production. */
  debug?: boolean;
  /** Hears each unexpected error once, to report it. */
  onError?: ErrorListener;
}

function nested(inner: HandlerLookup, outer: HandlerLookup): HandlerLookup {
  return {
    debug: inner.debug || outer.debug,
    catchAll: inner.catchAll ?? outer.catchAll,
    find: (error) => inner.find(error) ?? outer.find(error),
    call: inner.call,
    report(site, error) {
      inner.report?.(site, error);
      outer.report?.(site, error);
    },
  };
}

/**
 * Gives everything inside it these exception handlers, ahead of any further out. A `Starlace` has its own.
 *
 * @example
 * ```ts
 * import { exceptionMiddleware, JSONResponse, Mount } from "starlace";
 *
 * const handlers = { 404: () => new JSONResponse({ missing: true }, { status: 404 }) };
 * const api = new Mount("/api", [], { middleware: [exceptionMiddleware({ handlers })] });
 * ```
 */
export function exceptionMiddleware(options: ExceptionMiddlewareOptions = {}): Middleware {
  const { handlers, debug, onError } = checkOptions("exceptionMiddleware", options, ["handlers", "debug", "onError"]);
  const own = new ExceptionHandlers(handlers, { debug, onError });
  return (inner) => {
    const app = catchErrors(inner);
    return boundary(app, (scope, receive, send) => {
      const exchange = Exchange.of(scope);
      const outer = exchange.handlers as HandlerLookup | undefined;
      exchange.handlers = outer ? nested(own, outer) : own;
      return app(scope, receive, send);
    });
  };
}
