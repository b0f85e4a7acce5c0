import { createRequest, HTTPConnection } from "@starlace/requests";
import { Exchange, splitErrors } from "@starlace/types";
import type { Site } from "./site.ts";
import { toError } from "./to-error.ts";

/** Hears an unexpected error. `request` is a `Request`, or for a WebSocket the part that the two have in common. */
export type ErrorListener = {
  // Declared as a method, so that an app without WebSockets may narrow its parameter to `Request`.
  hear(error: Error, request: HTTPConnection): unknown;
}["hear"];

/** An error passes many sites on its way out, and the same error object may be thrown in many requests. */
const heard = /* @__PURE__ */ new WeakMap<Exchange, Map<ErrorListener, Set<unknown>>>();

/** Tells `listener` of an error, unless it has heard it. The response does not wait for it, but the clean-up does. */
export function tell(
  listener: ErrorListener,
  { scope, receive }: Pick<Site, "scope" | "receive">,
  thrown: Error,
): void {
  const exchange = Exchange.of(scope);
  const listeners = heard.get(exchange) ?? new Map<ErrorListener, Set<unknown>>();
  const known = listeners.get(listener) ?? new Set();
  heard.set(exchange, listeners.set(listener, known));
  for (const error of splitErrors(thrown)) {
    if (known.has(error)) continue;
    known.add(error);
    const request = scope.type === "http" ? createRequest(scope, receive) : new HTTPConnection(scope);
    const told = (async () => listener(toError(error), request))().catch((failure) =>
      exchange.logger.error(failure, "The application's onError failed"),
    );
    exchange.defer(() => told);
  }
}
