import {
  type App,
  type AppFunction,
  type Awaitable,
  always,
  type ConnectionScope,
  Exchange,
  type Receive,
  type Send,
  toAppFunction,
} from "@starlace/types";
import { answerError } from "./answer-error.ts";
import { Site } from "./site.ts";

const boundaries = /* @__PURE__ */ new WeakSet<AppFunction>();

/**
 * Set on a `handle` method that answers every error itself, so that a host puts no `catchErrors` around it. It is on
 * the method, since a subclass that overrides that can throw.
 *
 * @category For package authors
 */
export const CATCHES_ERRORS: unique symbol = /* @__PURE__ */ Symbol.for("starlace.catchesErrors");

/** Runs `app` at a site, and answers whatever it throws. */
export function runGuarded(app: AppFunction, site: Site): Awaitable<void> {
  // Written out in place of `attempt`, since every layer of every request passes here.
  let running: Awaitable<void>;
  try {
    running = app(site.scope, site.receive, site.send);
  } catch (error) {
    return answerError(site, error);
  }
  if (typeof running?.then === "function") return running.then(undefined, (error) => answerError(site, error));
}

/**
 * For a middleware that may answer with an error while the app inside it still runs. Call it before that app.
 *
 * @category For package authors
 */
export function errorResponder(
  scope: ConnectionScope,
  receive: Receive,
  send: Send,
): (error: Error) => Awaitable<void> {
  const site = new Site(scope, receive, send);
  return (error) => answerError(site, error);
}

/**
 * An app from `serve`, which must answer its own errors. Under a host that speaks only the bare contract, the
 * outermost boundary also does a host's part: it notes the end of the response, and cleans up.
 *
 * @category For package authors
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
 *
 * @example
 * ```ts
 * import { catchErrors, HTTPException } from "starlace";
 *
 * const app = catchErrors(() => {
 *   throw new HTTPException(410);
 * });
 * ```
 */
export function catchErrors(inner: App): AppFunction {
  const app = toAppFunction(inner);
  if (boundaries.has(app)) return app;
  return boundary(app, (scope, receive, send) => runGuarded(app, new Site(scope, receive, send)));
}
