import { ClientDisconnect } from "@starlace/exceptions";
import {
  type Awaitable,
  type Chunk,
  type ConnectionScope,
  Exchange,
  type Header,
  type Receive,
  type Send,
} from "@starlace/types";

/**
 * Whether a response with this status, to this method, may carry content.
 *
 * @category For package authors
 */
export function allowsContent(status: number, method?: string): boolean {
  return method !== "HEAD" && status >= 200 && status !== 204 && status !== 205 && status !== 304;
}

/**
 * A response's way out: the same two calls for an HTTP request and for a WebSocket's denial.
 *
 * @category For package authors
 */
export class Channel {
  readonly scope: ConnectionScope;
  readonly #receive: Receive;
  readonly #send: Send;

  constructor(scope: ConnectionScope, receive: Receive, send: Send) {
    this.scope = scope;
    this.#receive = receive;
    this.#send = send;
  }

  get exchange(): Exchange {
    return Exchange.of(this.scope, this.#receive);
  }

  allowsContent(status: number): boolean {
    return allowsContent(status, this.scope.type === "http" ? this.scope.method : undefined);
  }

  /** `headers` is handed over: middleware may change it. */
  start(status: number, headers: Header[], error?: Error): Awaitable<void> {
    const type = this.scope.type === "http" ? "http.response.start" : "websocket.http.response.start";
    return this.#send(error ? { type, status, headers, error } : { type, status, headers });
  }

  body(body: Chunk, moreBody = false): Awaitable<void> {
    const type = this.scope.type === "http" ? "http.response.body" : "websocket.http.response.body";
    return this.#send({ type, body, moreBody });
  }
}

/** Ends a response quietly when the client has left, and lets any other error through. */
export function ignoreDisconnect(error: unknown): void {
  if (!(error instanceof ClientDisconnect)) throw error;
}
