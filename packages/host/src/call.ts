import type { Awaitable, Exchange, Send } from "@starlace/types";

/** What an app threw. It is wrapped, because anything can be thrown, `undefined` too. */
export interface Failure {
  readonly error: unknown;
}

/** One request or WebSocket, as a host carries it between its client and the app. */
export interface Call {
  /** From `Exchange.open`. It has the scope and the app's `receive`. */
  readonly exchange: Exchange;
  readonly send: Send;
  /** The app has returned or thrown. Ends what it left open, and throws if that was its mistake. */
  finish(failure: Failure | undefined): Awaitable<void>;
  /** The host is shutting down, so a WebSocket should close with 1001. It can be called more than once. */
  drain?(): void;
  /** The shutdown deadline has passed. The exchange is aborted right afterwards. */
  abort?(): void;
  /** Takes this call's unexpected errors in place of the logger. */
  onError?(error: unknown): void;
}

/** The sockets of a host that has some, which a shutdown has to close along with the calls. */
export interface Connections {
  /** Stops accepting, and resolves when the last connection has closed. */
  drain(): Promise<void>;
  /** Destroys whatever is still open. It is called once the calls have ended or the deadline has passed. */
  abort(): void;
}
