import { catchErrors } from "@starlace/dispatch";
import { createRequest, type Request, type UnknownParams } from "@starlace/requests";
import { type AnyResponse, isResponse } from "@starlace/responses";
import { type AppFunction, type Awaitable, andThen, type Receive, type Scope, type Send } from "@starlace/types";
import type { WebSocket } from "@starlace/websockets";
import { load } from "../load.ts";
import { notFound } from "../routes/base-route.ts";

export type Endpoint<Params = UnknownParams> = (request: Request<Params>) => Awaitable<AnyResponse>;
export type WebSocketHandler<Params = UnknownParams> = (socket: WebSocket<Params>) => unknown;

/** A function's name, which `bind` does not change. */
export function nameOf({ name }: { name: string }): string {
  return typeof name === "string" ? name.replace(/^(?:bound )+/, "") : name;
}

/** Sends what an endpoint returned. */
function answer(result: unknown, source: string, scope: Scope, receive: Receive, send: Send): Awaitable<void> {
  if (isResponse(result)) return result.handle(scope, receive, send);
  return andThen(load(), ({ convert }) => convert(result, source).handle(scope, receive, send));
}

/** `source` is who gets the blame for returning something other than a response. */
export function serveEndpoint<Params>(endpoint: Endpoint<Params>, source: string): AppFunction {
  return (scope, receive, send) => {
    if (scope.type !== "http") return notFound(scope, receive, send);
    const result = endpoint(createRequest(scope, receive, send)) as Partial<Promise<AnyResponse>> | undefined;
    if (typeof result?.then !== "function") return answer(result, source, scope, receive, send);
    return result.then((response) => answer(response, source, scope, receive, send));
  };
}

let sockets: typeof import("./websocket-class.ts") | undefined;

export function serveWebSocket<Params>(handler: WebSocketHandler<Params>): AppFunction {
  return async (scope, receive, send) => {
    if (scope.type !== "websocket") return notFound(scope, receive, send);
    sockets ??= await import("./websocket-class.ts");
    await handler(new sockets.WebSocket(scope, receive, send));
  };
}

/**
 * An endpoint as an app.
 *
 * @example
 * ```ts
 * import { JSONResponse } from "@starlace/responses";
 * import { Router, requestResponse } from "@starlace/routing";
 *
 * const missing = requestResponse((request) => new JSONResponse({ missing: request.url.path }, { status: 404 }));
 * export const router = new Router({ default: missing });
 * ```
 */
export function requestResponse<Params = UnknownParams>(endpoint: Endpoint<Params>): { handle: AppFunction } {
  return { handle: catchErrors(serveEndpoint(endpoint, `The endpoint ${nameOf(endpoint) || "function"}`)) };
}

/**
 * A WebSocket handler as an app.
 *
 * @example
 * ```ts
 * import { websocketSession } from "@starlace/routing";
 *
 * export const app = websocketSession(async (socket) => {
 *   await socket.accept();
 *   await socket.sendText(`You asked for ${socket.url.path}`);
 * });
 * ```
 */
export function websocketSession<Params = UnknownParams>(handler: WebSocketHandler<Params>): { handle: AppFunction } {
  return { handle: catchErrors(serveWebSocket(handler)) };
}
