import type { App } from "@starlace/types";
import { type BunWebSocketHandler, bunWebSocketHandler } from "./bun.ts";
import { type FetchHandlerOptions, FetchHost } from "./fetch-host.ts";

/** An app as a function from a standard `Request` to a standard `Response`. */
export interface FetchHandler {
  /** Pass on whatever else the runtime gives: WebSockets, the client's address and background tasks need it. */
  (request: Request, env?: unknown, context?: unknown): Promise<Response>;
  /** The `websocket` option of `Bun.serve`. */
  readonly websocket: BunWebSocketHandler;
  /** Starts the lifespan now, and not at the first request. Rejects with the cause if that fails. */
  start(): Promise<void>;
  /** Drains requests and background tasks, aborts them at `shutdownTimeout`, and runs the lifespan's clean-up. */
  close(): Promise<void>;
}

/**
 * Runs an app on Bun, Deno, workerd or anything else that serves a fetch handler.
 *
 * ```ts
 * const handler = toFetchHandler(app);
 * export default { fetch: handler, websocket: handler.websocket };
 * ```
 */
export function toFetchHandler(app: App, options: FetchHandlerOptions = {}): FetchHandler {
  const host = new FetchHost(app, options);
  const handler = (request: Request, env?: unknown, context?: unknown) => host.serve({ request, env, context });
  return Object.assign(handler, {
    websocket: bunWebSocketHandler,
    start: async () => void (await host.start()),
    close: () => host.close(),
  });
}
