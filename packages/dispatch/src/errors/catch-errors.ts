import {
  type App,
  type AppFunction,
  type Awaitable,
  always,
  attempt,
  type ConnectionScope,
  Exchange,
  type Receive,
  type Send,
  toAppFunction,
} from "@starlace/types";
import { answerError, type Site } from "./answer-error.ts";
import type { HandlerLookup } from "./exception-handlers.ts";

const boundaries = new WeakSet<AppFunction>();

/** The handlers in force. Ask before calling an app, which may bring its own. */
export function handlersOf(scope: ConnectionScope): HandlerLookup | undefined {
  return Exchange.of(scope).handlers as HandlerLookup | undefined;
}

/** Runs `app`, and answers whatever it throws. */
export function runGuarded(
  app: AppFunction,
  scope: ConnectionScope,
  receive: Receive,
  send: Send,
  handlers: HandlerLookup | undefined,
): Awaitable<void> {
  const site: Site = {
    scope,
    receive,
    handlers,
    phase: "waiting",
    send(message) {
      if (site.phase !== "committed") {
        if ("status" in message || message.type === "websocket.close") site.phase = "committed";
        else if (message.type === "websocket.accept") site.phase = "open";
      }
      return send(message);
    },
  };
  return attempt(
    () => app(scope, receive, site.send),
    (error) => answerError(site, error),
  );
}

/**
 * An app from `serve`, which must answer its own errors. Under a host that speaks only the bare contract, the
 * outermost boundary also does a host's part: it notes the end of the response, and cleans up.
 */
export function boundary(
  lifespan: AppFunction,
  serve: (scope: ConnectionScope, receive: Receive, send: Send) => Awaitable<void>,
): AppFunction {
  const app: AppFunction = (scope, receive, send) => {
    if (scope.type === "lifespan") return lifespan(scope, receive, send);
    const exchange = Exchange.of(scope, receive);
    if (!exchange.claim(receive)) return serve(scope, receive, send);
    const noteEnd: Send = (message) => {
      if (message.type === "http.response.body" && !message.moreBody) exchange.answered = true;
      return send(message);
    };
    return always(
      () => serve(scope, exchange.receive, noteEnd),
      () => exchange.close(),
    );
  };
  boundaries.add(app);
  return app;
}

/**
 * Turns an error into a response right where the app throws it, using the handlers of the enclosing application, so
 * that all middleware further out sees that response. An unexpected error then travels on, and the host logs it.
 */
export function catchErrors(inner: App): AppFunction {
  const app = toAppFunction(inner);
  if (boundaries.has(app)) return app;
  return boundary(app, (scope, receive, send) => runGuarded(app, scope, receive, send, handlersOf(scope)));
}
