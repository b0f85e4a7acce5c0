import { isException } from "@starlace/exceptions";
import {
  type Awaitable,
  attempt,
  type ConnectionScope,
  Exchange,
  type Receive,
  type ResponseStartMessage,
  type Send,
} from "@starlace/types";
import type { Answer, ErrorFormat } from "./default-answer.ts";
import type { HandlerLookup } from "./exception-handlers.ts";

/** A place where errors are caught. It remembers the handlers in force there, since an inner app may bring its own. */
export class Site {
  readonly scope: ConnectionScope;
  readonly receive: Receive;
  readonly handlers: HandlerLookup | undefined;
  readonly format: ErrorFormat | undefined;
  /** How far the messages sent from here have come. `open` is an accepted WebSocket. */
  phase: "waiting" | "open" | "committed" = "waiting";
  readonly #send: Send;

  constructor(
    scope: ConnectionScope,
    receive: Receive,
    send: Send,
    { handlers, errorFormat }: ErrorSettings = Exchange.of(scope),
  ) {
    this.scope = scope;
    this.receive = receive;
    this.handlers = handlers as HandlerLookup | undefined;
    this.format = errorFormat as ErrorFormat | undefined;
    this.#send = send;
  }

  readonly send: Send = (message) => {
    if (this.phase !== "committed") {
      if ("status" in message || message.type === "websocket.close") this.phase = "committed";
      else if (message.type === "websocket.accept") this.phase = "open";
    }
    const send = this.#send;
    return send(message);
  };

  /** Sends the response that was made from `error`, or as much of its meaning as can still be sent. */
  respond(response: Answer, error: Error): Awaitable<void> {
    if (this.phase === "committed") return;
    if (this.phase === "open") {
      const reason = isException(error, "HTTPException") ? error.detail : "";
      return this.send({ type: "websocket.close", code: response.status < 500 ? 1008 : 1011, reason });
    }
    const send: Send = (message) => this.send("status" in message ? madeFrom(message, error) : message);
    return attempt(() => response.handle(this.scope, this.receive, send), ignoreDisconnect);
  }
}

/** The part of an exchange that says how errors are answered. */
export type ErrorSettings = Pick<Exchange, "handlers" | "errorFormat">;

/** Marks a response with its error. An exception's headers, such as `Allow`, stay with its status unless replaced. */
function madeFrom(start: ResponseStartMessage, error: Error): ResponseStartMessage {
  const own = start.headers ?? [];
  const required = isException(error, "HTTPException") && error.status === start.status ? error.headers.raw : [];
  const missing = required.filter(([name]) => !own.some(([other]) => other === name));
  return { ...start, headers: [...own, ...missing], error };
}

/**
 * Rethrows any error but a client's leaving.
 *
 * @category For package authors
 */
export function ignoreDisconnect(error: unknown): void {
  if (!isException(error, "ClientDisconnect")) throw error;
}
