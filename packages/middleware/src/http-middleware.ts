import { Request } from "@starlace/requests";
import { type AnyResponse, type Response, toResponse } from "@starlace/responses";
import { type AppFunction, type Awaitable, always, andThen, kindOf, type Middleware } from "@starlace/types";
import { boundary, catchErrors, runGuarded } from "./catch-errors.ts";
import { InnerCall } from "./inner-call.ts";

/** Runs the rest of the app, with this request or another, and resolves as its response starts. */
export type CallNext = (request?: Request) => Promise<Response>;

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
export function httpMiddleware(dispatch: (request: Request, callNext: CallNext) => Awaitable<AnyResponse>): Middleware {
  if (typeof dispatch !== "function")
    throw new TypeError(`httpMiddleware needs a function, but got ${kindOf(dispatch)}.`);
  const source = `The httpMiddleware ${dispatch.name || "function"}`;

  return (inner) => {
    const app = catchErrors(inner);
    return boundary(app, (outerScope, outerReceive, outerSend) => {
      if (outerScope.type !== "http") return app(outerScope, outerReceive, outerSend);
      let call: InnerCall | undefined;

      const respond: AppFunction = (scope, receive, send) => {
        const request = new Request(scope, receive, send);
        const callNext: CallNext = (next = request) => {
          if (call) throw new Error(`${source} called callNext twice. Keep the first call's response.`);
          call = new InnerCall(app, next.scope, next.receive, send);
          return call.response;
        };
        return andThen(dispatch(request, callNext), (result) =>
          toResponse(result, source).handle(scope, receive, send),
        );
      };
      // The middleware's own error is answered first, so that the inner app's background tasks delay nothing.
      return always(
        () => runGuarded(respond, outerScope, outerReceive, outerSend),
        () => call?.finish(),
      );
    });
  };
}
