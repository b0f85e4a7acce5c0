import { type AppFunction, kindOf, type Middleware, warnOnce } from "@starlace/types";
import { boundary, catchErrors } from "../errors/catch-errors.ts";
import { type Dispatch, type Link, Turn } from "./turn.ts";

export type { CallNext } from "./turn.ts";

/** Lets neighbours find each other, and so hand a response along without sending it at every step. */
const links = /* @__PURE__ */ new WeakMap<AppFunction, Link>();

/**
 * Middleware as a function from a request to a response. WebSockets and the lifespan pass it by.
 *
 * @example
 * ```ts
 * import { httpMiddleware } from "starlace";
 *
 * const servedBy = httpMiddleware(async (request, callNext) => {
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
  if (dispatch.length > 2) {
    warnOnce(
      "httpMiddleware calls its function with (request, callNext). Wrap (req, res, next) => … in fromConnect().",
    );
  }
  const source = `The httpMiddleware ${dispatch.name || "function"}`;

  return (inner) => {
    const app = catchErrors(inner);
    const link: Link = { dispatch, source, next: links.get(app) ?? app };
    const outer = boundary(app, (scope, receive, send) =>
      scope.type === "http" ? Turn.serve(link, scope, receive, send) : app(scope, receive, send),
    );
    links.set(outer, link);
    return outer;
  };
}
