import type { Middleware } from "@starlace/types";

/** Numbers each response in an `x-request-number` header. It needs nothing but the contract. */
export function countRequests(): Middleware {
  let count = 0;
  return (app) => (scope, receive, send) =>
    app(scope, receive, (message) => {
      if (message.type !== "http.response.start") return send(message);
      return send({ ...message, headers: [...(message.headers ?? []), ["x-request-number", `${++count}`]] });
    });
}
