import type { Awaitable, Exchange, Send } from "@starlace/types";

/** A request or a WebSocket, between the runtime and the app. */
export interface Call {
  readonly exchange: Exchange;
  readonly send: Send;
  /** What the runtime is waiting for. */
  readonly response: Promise<Response>;
  /** The app has returned or thrown. Completes what it left open, and throws if that was its mistake. */
  finish(failure: { error: unknown } | undefined): Awaitable<void>;
  /** The handler is closing: finish soon. */
  drain(): void;
  /** The shutdown deadline has passed. */
  abort(): void;
}
