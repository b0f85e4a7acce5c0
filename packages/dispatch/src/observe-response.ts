import { type Awaitable, andThen, attempt, handled, type Send, type SentMessage } from "@starlace/types";

/**
 * What `observeResponse` reports to.
 *
 * @category For package authors
 */
export interface ResponseObserver {
  /** Called as the response starts, with the error that it was made from. A WebSocket's status is its handshake's. */
  started(status: number, error: Error | undefined): void;
  /** Called once, when the response has been sent or never will be. Background tasks are not waited for. */
  ended(isWhole: boolean, error?: unknown): void;
}

function statusOf(message: SentMessage): number | undefined {
  if ("status" in message) return message.status;
  if (message.type === "websocket.accept") return 101;
  return message.type === "websocket.close" ? 403 : undefined;
}

function endsResponse(message: SentMessage): boolean {
  if (message.type === "http.response.body" || message.type === "websocket.http.response.body") {
    return !message.moreBody;
  }
  return message.type === "websocket.accept" || message.type === "websocket.close";
}

/**
 * Calls `run` with a `send` that reports the response's start and end, for logs, traces and metrics.
 *
 * @category For package authors
 */
export function observeResponse(
  send: Send,
  observer: ResponseObserver,
  run: (send: Send) => Awaitable<void>,
): Awaitable<void> {
  let phase: "waiting" | "started" | "ended" = "waiting";
  const end = (isWhole: boolean, error?: unknown) => {
    if (phase === "ended") return;
    phase = "ended";
    observer.ended(isWhole, error);
  };
  const watch: Send = (message) => {
    const status = phase === "waiting" ? statusOf(message) : undefined;
    if (status !== undefined) {
      phase = "started";
      observer.started(status, "error" in message ? (message.error as Error) : undefined);
    }
    return endsResponse(message) ? handled(andThen(send(message), () => end(true))) : send(message);
  };
  return attempt(
    () => run(watch),
    (error) => {
      end(false, error);
      throw error;
    },
    () => end(false),
  );
}
