import { ClientDisconnect, HTTPException, WebSocketDisconnect, WebSocketException } from "@starlace/exceptions";
import { allowsContent, PlainTextResponse, Response, toResponse } from "@starlace/responses";
import { type Awaitable, attempt, Exchange, joinErrors } from "@starlace/types";
import type { Site } from "./site.ts";
import { toError } from "./to-error.ts";

/** Nginx's status for a client that left. Only middleware ever sees it. */
const CLIENT_CLOSED_REQUEST = 499;

/** Whether the error says no more than that nobody is waiting: the client has left, or a deadline has passed. */
function isDisconnect({ scope, phase }: Site, error: Error): boolean {
  const { disconnected, expired, failed } = Exchange.of(scope);
  if (error instanceof ClientDisconnect || error === expired) return true;
  // Answering an unexpected error may end the connection, which must not make it look expected further out.
  if (failed) return false;
  if (error.name === "AbortError") return disconnected || expired !== undefined;
  // It may also be about some other client's socket, which is not this connection's end.
  return error instanceof WebSocketDisconnect && scope.type === "websocket" && (disconnected || phase === "committed");
}

function defaultResponse(site: Site, error: HTTPException & { toResponse?(): unknown }): Response {
  const formatted = site.format?.(error);
  if (formatted) return formatted;
  if (error.toResponse) return toResponse(error.toResponse(), `${error.constructor.name}.toResponse`);
  const { status, detail, headers } = error;
  return allowsContent(status) ? new PlainTextResponse(detail, { status, headers }) : new Response(null, { status });
}

/** Answers with a 500 if one can still be sent, and then throws the error on, for the host to log. */
function answerUnexpected(site: Site, error: Error): Awaitable<never> {
  site.handlers?.report?.(site, error);
  if (site.phase === "committed") throw error;
  Exchange.of(site.scope).failed = true;
  return sendFailure(site, error);
}

async function sendFailure(site: Site, error: Error): Promise<never> {
  const { scope, handlers } = site;
  const plain = () => site.respond(defaultResponse(site, new HTTPException(500)), error);
  try {
    if (site.phase === "open") await site.send({ type: "websocket.close", code: 1011 });
    else if (handlers?.debug) {
      const { debugResponse } = await import("../debug/response.ts");
      await site.respond(await debugResponse(scope, error), error);
    } else await (handlers?.catchAll ? handlers.call(site, handlers.catchAll, error) : plain());
  } catch (second) {
    await attempt(plain, () => {});
    if (second !== error && !(second instanceof ClientDisconnect)) {
      const both = joinErrors([error, second], `Answering an error failed as well: ${error.message}`);
      handlers?.report?.(site, both);
      throw both;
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
      () => site.respond(new Response(null, { status: CLIENT_CLOSED_REQUEST }), error),
      () => {},
    );
  }
  if (site.phase === "committed") return answerUnexpected(site, error);

  const { handlers } = site;
  const handler = handlers?.find(error);
  if (!handlers || !handler) return answerUnhandled(site, error);
  return attempt(
    () => handlers.call(site, handler, error),
    // What a handler throws goes to no other handler but the catch-all, so that two can never loop.
    (second) => (site.phase === "committed" ? answerError(site, second) : answerUnhandled(site, toError(second))),
  );
}

function answerUnhandled(site: Site, error: Error): Awaitable<void> {
  if (error instanceof HTTPException) return site.respond(defaultResponse(site, error), error);
  if (error instanceof WebSocketException && site.scope.type === "websocket") {
    return site.send({ type: "websocket.close", code: error.code, reason: error.reason });
  }
  return answerUnexpected(site, error);
}
