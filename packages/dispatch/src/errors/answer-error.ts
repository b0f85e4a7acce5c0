import { ClientDisconnect, HTTPException, WebSocketDisconnect, WebSocketException } from "@starlace/exceptions";
import { Request } from "@starlace/requests";
import { allowsContent, PlainTextResponse, Response, toResponse } from "@starlace/responses";
import {
  type Awaitable,
  andThen,
  attempt,
  type ConnectionScope,
  Exchange,
  kindOf,
  type Receive,
  type ResponseStartMessage,
  type Send,
} from "@starlace/types";
import { WebSocket } from "@starlace/websockets";
import { debugResponse } from "../debug/response.ts";
import { isError } from "../debug/traceback.ts";
import type { ExceptionHandler, HandlerLookup } from "./exception-handlers.ts";

/** The place where an error was caught. */
export interface Site {
  readonly scope: ConnectionScope;
  readonly receive: Receive;
  readonly send: Send;
  readonly handlers: HandlerLookup | undefined;
  /** How far the messages sent from here have come. `open` is an accepted WebSocket. */
  phase: "waiting" | "open" | "committed";
}

/** Nginx's status for a client that left. Only middleware ever sees it. */
const CLIENT_CLOSED_REQUEST = 499;

function toError(thrown: unknown): Error {
  if (isError(thrown)) return thrown;
  const shown = typeof thrown === "string" ? JSON.stringify(thrown) : kindOf(thrown);
  return new Error(`Something that is not an Error was thrown: ${shown}`, { cause: thrown });
}

function isDisconnect({ scope, phase }: Site, error: Error): boolean {
  if (error instanceof ClientDisconnect) return true;
  const { disconnected, failed } = Exchange.of(scope);
  // Answering an unexpected error may end the connection, which must not make it look expected further out.
  if (failed) return false;
  if (error.name === "AbortError") return disconnected;
  // It may also be about some other client's socket, which is not this connection's end.
  return error instanceof WebSocketDisconnect && scope.type === "websocket" && (disconnected || phase === "committed");
}

/** Marks a response with its error. An exception's headers, such as `Allow`, stay with its status unless replaced. */
function madeFrom(start: ResponseStartMessage, error: Error): ResponseStartMessage {
  const own = start.headers ?? [];
  const required = error instanceof HTTPException && error.status === start.status ? error.headers.raw : [];
  const missing = required.filter(([name]) => !own.some(([other]) => other === name));
  return { ...start, headers: [...own, ...missing], error };
}

function respond(site: Site, response: Response, error: Error): Awaitable<void> {
  if (site.phase === "committed") return;
  if (site.phase === "open") {
    const reason = error instanceof HTTPException ? error.detail : "";
    return site.send({ type: "websocket.close", code: response.status < 500 ? 1008 : 1011, reason });
  }
  const send: Send = (message) => site.send("status" in message ? madeFrom(message, error) : message);
  return attempt(() => response.handle(site.scope, site.receive, send), ignoreDisconnect);
}

export function ignoreDisconnect(error: unknown): void {
  if (!(error instanceof ClientDisconnect)) throw error;
}

function callHandler(site: Site, handler: ExceptionHandler, error: Error): Awaitable<void> {
  const { scope, receive, send } = site;
  const connection = scope.type === "http" ? new Request(scope, receive, send) : socketAt(site);
  return andThen<Request | WebSocket, void>(connection, (request) =>
    andThen(handler(request, error), (result) => {
      if (result === undefined && scope.type === "websocket") return;
      return respond(site, toResponse(result, `The exception handler for ${error.constructor.name}`), error);
    }),
  );
}

/** A `WebSocket` object that knows whether the handshake is already over. */
async function socketAt({ scope, receive, send, phase }: Site): Promise<WebSocket> {
  if (phase !== "open") return new WebSocket(scope, receive, send);
  const socket = new WebSocket(scope, receive, (message) =>
    message.type === "websocket.accept" ? undefined : send(message),
  );
  await socket.send({ type: "websocket.accept" });
  return socket;
}

function defaultResponse(error: HTTPException & { toResponse?(): unknown }): Response {
  if (error.toResponse) return toResponse(error.toResponse(), `${error.constructor.name}.toResponse`);
  const { status, detail, headers } = error;
  return allowsContent(status) ? new PlainTextResponse(detail, { status, headers }) : new Response(null, { status });
}

/** Answers with a 500, and then throws the error on, for the host to log. */
async function answerUnexpected(site: Site, error: Error): Promise<never> {
  const { scope, handlers } = site;
  const plain = () => respond(site, new PlainTextResponse("Internal Server Error", { status: 500 }), error);
  Exchange.of(scope).failed = true;
  try {
    if (site.phase === "open") await site.send({ type: "websocket.close", code: 1011 });
    else if (handlers?.debug) await respond(site, await debugResponse(scope, error), error);
    else await (handlers?.catchAll ? callHandler(site, handlers.catchAll, error) : plain());
  } catch (second) {
    await attempt(plain, () => {});
    if (second !== error && !(second instanceof ClientDisconnect)) {
      throw new AggregateError([error, second], `Answering an error failed as well: ${error.message}`);
    }
  }
  throw error;
}

/** Turns what an app threw into a response, if one can still be sent. An unexpected error is then thrown on. */
export function answerError(site: Site, thrown: unknown): Awaitable<void> {
  const error = toError(thrown);
  if (isDisconnect(site, error)) {
    if (site.scope.type !== "http") return;
    return attempt(
      () => respond(site, new Response(null, { status: CLIENT_CLOSED_REQUEST }), error),
      () => {},
    );
  }
  if (site.phase === "committed") throw error;

  const handler = site.handlers?.find(error);
  if (!handler) return answerUnhandled(site, error);
  return attempt(
    () => callHandler(site, handler, error),
    // What a handler throws goes to no other handler but the catch-all, so that two can never loop.
    (second) => (site.phase === "committed" ? answerError(site, second) : answerUnhandled(site, toError(second))),
  );
}

function answerUnhandled(site: Site, error: Error): Awaitable<void> {
  if (error instanceof HTTPException) return respond(site, defaultResponse(error), error);
  if (error instanceof WebSocketException && site.scope.type === "websocket") {
    return site.send({ type: "websocket.close", code: error.code, reason: error.reason });
  }
  return answerUnexpected(site, error);
}
