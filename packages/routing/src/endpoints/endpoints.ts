import { catchErrors } from "@starlace/dispatch";
import { Request, type UnknownParams } from "@starlace/requests";
import { type AnyResponse, toResponse } from "@starlace/responses";
import { type AppFunction, type Awaitable, andThen } from "@starlace/types";
import { WebSocket } from "@starlace/websockets";
import { notFound } from "../routes/base-route.ts";

export type Endpoint<Params = UnknownParams> = (request: Request<Params>) => Awaitable<AnyResponse>;
export type WebSocketHandler<Params = UnknownParams> = (socket: WebSocket<Params>) => unknown;

/** `source` is who gets the blame for returning something other than a response. */
export function serveEndpoint<Params>(endpoint: Endpoint<Params>, source: string): AppFunction {
  return (scope, receive, send) => {
    if (scope.type === "lifespan") return;
    if (scope.type === "websocket") return notFound(scope, receive, send);
    const result = endpoint(new Request(scope, receive, send));
    return andThen(result, (response) => toResponse(response, source).handle(scope, receive, send));
  };
}

export function serveWebSocket<Params>(handler: WebSocketHandler<Params>): AppFunction {
  return async (scope, receive, send) => {
    if (scope.type === "http") return notFound(scope, receive, send);
    if (scope.type === "websocket") await handler(new WebSocket(scope, receive, send));
  };
}

/** An endpoint as an app. */
export function requestResponse<Params = UnknownParams>(endpoint: Endpoint<Params>): { handle: AppFunction } {
  return { handle: catchErrors(serveEndpoint(endpoint, `The endpoint ${endpoint.name || "function"}`)) };
}

/** A WebSocket handler as an app. */
export function websocketSession<Params = UnknownParams>(handler: WebSocketHandler<Params>): { handle: AppFunction } {
  return { handle: catchErrors(serveWebSocket(handler)) };
}
