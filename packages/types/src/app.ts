import type { Awaitable } from "./awaitable.ts";
import type { ReceivedMessage, SentMessage } from "./messages.ts";
import type { Scope } from "./scope.ts";
import { advise } from "./warn-once.ts";

/** Resolves with the next message from the client. */
export type Receive = () => Promise<ReceivedMessage>;

/** Returns a promise only when the caller must wait before it sends again. */
export type Send = (message: SentMessage) => Awaitable<void>;

/** The contract: called once for each request, WebSocket and lifespan. */
export type AppFunction = (scope: Scope, receive: Receive, send: Send) => Awaitable<void>;

/** Either form of app. `Starlace`, `Router` and every response have a `handle`. */
export type App = AppFunction | { handle: AppFunction };

/** Wraps an app, once, when the stack is built. */
export type Middleware = (app: AppFunction) => AppFunction;

/**
 * Either form of app as a function, ready to call or to wrap in a middleware.
 *
 * @category For package authors
 */
export function toAppFunction(app: App): AppFunction {
  // Functions come first: an Express app is a function with an unrelated `handle`.
  if (typeof app === "function") return app;
  if (typeof app?.handle === "function") return (scope, receive, send) => app.handle(scope, receive, send);
  let fix = "";
  /* @__PURE__ */ advise(() => {
    // A middleware that stands in an endpoint's place is handed a request.
    if ("scope" in Object(app)) fix = " Middleware goes in a route's options, as { middleware: [ … ] }.";
  });
  throw new TypeError(
    `An app is a function of (scope, receive, send) or an object with such a handle method, but got ${kindOf(app)}.${fix}`,
  );
}

/**
 * Names a value's kind for an error message, without revealing its content.
 *
 * @category For package authors
 */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return `a ${typeof value}`;
  if (Array.isArray(value)) return "an array";
  const name = Object.getPrototypeOf(value)?.constructor?.name;
  return name && name !== "Object" ? `an instance of ${name}` : "a plain object";
}
