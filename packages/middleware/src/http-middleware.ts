import { type AppFunction, kindOf, type Middleware } from "@starlace/types";
import { boundary, catchErrors } from "./catch-errors.ts";
import { type Chain, ChainRun, type Dispatch } from "./chain-run.ts";

export type { CallNext } from "./chain-run.ts";

/** Neighbouring functions form one chain, which hands a response along without sending it at every step. */
const chains = new WeakMap<AppFunction, Chain>();

/**
 * Middleware as a function from a request to a response. WebSockets and the lifespan pass it by.
 *
 * ```ts
 * httpMiddleware(async (request, callNext) => {
 *   const response = await callNext(request);
 *   response.headers.set("x-served-by", "starlace");
 *   return response;
 * });
 * ```
 */
export function httpMiddleware(dispatch: Dispatch): Middleware {
  if (typeof dispatch !== "function") {
    throw new TypeError(`httpMiddleware needs a function, but got ${kindOf(dispatch)}.`);
  }
  const source = `The httpMiddleware ${dispatch.name || "function"}`;

  return (inner) => {
    const app = catchErrors(inner);
    const chain: Chain = { dispatch, source, next: chains.get(app) ?? app };
    const outer = boundary(app, (scope, receive, send) =>
      scope.type === "http" ? new ChainRun(scope, send).serve(chain, receive) : app(scope, receive, send),
    );
    chains.set(outer, chain);
    return outer;
  };
}
