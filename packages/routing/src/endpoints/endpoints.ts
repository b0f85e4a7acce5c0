import { catchErrors } from "@starlace/dispatch";
import { Request, type UnknownParams } from "@starlace/requests";
import { type AnyResponse, toResponse } from "@starlace/responses";
import type { AppFunction, Awaitable, Receive, Scope, Send } from "@starlace/types";
import type { WebSocket } from "@starlace/websockets";
import { MIDDLEWARE_FIX } from "../mistakes/refusals.ts";
import { notFound } from "../routes/base-route.ts";

export type Endpoint<Params = UnknownParams> = (request: Request<Params>) => Awaitable<AnyResponse>;
export type WebSocketHandler<Params = UnknownParams> = (socket: WebSocket<Params>) => unknown;

/** A function's name, which `bind` does not change. */
export function nameOf({ name }: { name: string }): string {
  return typeof name === "string" ? name.replace(/^(?:bound )+/, "") : name;
}

/** Sends what an endpoint returned. */
function answer(result: unknown, source: string, scope: Scope, receive: Receive, send: Send): Awaitable<void> {
  if (typeof result === "function")
    throw new TypeError(`${source} returned a function, not a Response. ${MIDDLEWARE_FIX}`);
  return toResponse(result, source).handle(scope, receive, send);
}

/** `source` is who gets the blame for returning something other than a response. */
export function serveEndpoint<Params>(endpoint: Endpoint<Params>, source: string): AppFunction {
  return (scope, receive, send) => {
    if (scope.type !== "http") return notFound(scope, receive, send);
    const result = endpoint(new Request(scope, receive, send)) as Partial<Promise<AnyResponse>> | undefined;
    if (typeof result?.then !== "function") return answer(result, source, scope, receive, send);
    return result.then((response) => answer(response, source, scope, receive, send));
  };
}

/** Loaded for the first WebSocket. */
let Socket: typeof WebSocket | undefined;

export function serveWebSocket<Params>(handler: WebSocketHandler<Params>): AppFunction {
  return async (scope, receive, send) => {
    if (scope.type !== "websocket") return notFound(scope, receive, send);
    Socket ??= (await import("./socket.ts")).WebSocket;
    await handler(new Socket(scope, receive, send));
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
