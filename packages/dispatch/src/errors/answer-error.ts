import { isException } from "@starlace/exceptions";
import { type Awaitable, andThen, attempt, Exchange, joinErrors } from "@starlace/types";
import { defaultAnswer, type Refusal, textAnswer } from "./default-answer.ts";
import type { Site } from "./site.ts";
import { toError } from "./to-error.ts";

/** Nginx's status for a client that left. Only middleware ever sees it. */
const CLIENT_CLOSED_REQUEST = 499;

/** Whether the error says no more than that nobody is waiting: the client has left, or a deadline has passed. */
function isDisconnect({ scope, phase }: Site, error: Error): boolean {
  const { disconnected, expired, failed } = Exchange.of(scope);
  if (error === expired || (isException(error, "ClientDisconnect") as boolean)) return true;
  // Answering an unexpected error may end the connection, which must not make it look expected further out.
  if (failed) return false;
  if (error.name === "AbortError") return disconnected || expired !== undefined;
  // It may also be about some other client's socket, which is not this connection's end.
  return (
    isException(error, "WebSocketDisconnect") && scope.type === "websocket" && (disconnected || phase === "committed")
  );
}

function answerByDefault(site: Site, refusal: Refusal, error: Error): Awaitable<void> {
  return andThen(defaultAnswer(refusal, site.format), (answer) => site.respond(answer, error));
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
  const plain = () => answerByDefault(site, { status: 500, detail: "Internal Server Error" }, error);
  try {
    if (site.phase === "open") await site.send({ type: "websocket.close", code: 1011 });
    else if (handlers?.debug) {
      const { debugResponse } = await import("./rare-answers.ts");
      await site.respond(await debugResponse(scope, error), error);
    } else await (handlers?.catchAll ? handlers.call(site, handlers.catchAll, error) : plain());
  } catch (second) {
    await attempt(plain, () => {});
    if (second !== error && !isException(second, "ClientDisconnect")) {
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
      () => site.respond(textAnswer(CLIENT_CLOSED_REQUEST, ""), error),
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
  if (isException(error, "HTTPException")) return answerByDefault(site, error, error);
  if (isException(error, "WebSocketException") && site.scope.type === "websocket") {
    return site.send({ type: "websocket.close", code: error.code, reason: error.reason });
  }
  return answerUnexpected(site, error);
}
