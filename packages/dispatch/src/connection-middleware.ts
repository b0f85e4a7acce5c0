import type { AppFunction, Awaitable, ConnectionScope, Middleware, Receive, Send } from "@starlace/types";
import { catchErrors } from "./errors/catch-errors.ts";

type Serve = (app: AppFunction, scope: ConnectionScope, receive: Receive, send: Send) => Awaitable<void>;

/**
 * A middleware that passes the lifespan on and needs no application around it: `serve` sees the inner app's errors
 * as responses, and what it throws itself is answered.
 *
 * @category For package authors
 */
export function connectionMiddleware(serve: Serve): Middleware {
  return (inner) => {
    const app = catchErrors(inner);
    return catchErrors((scope, receive, send) =>
      scope.type === "lifespan" ? app(scope, receive, send) : serve(app, scope, receive, send),
    );
  };
}
