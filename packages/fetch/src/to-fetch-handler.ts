import { HOST_OPTIONS, Host, type HostOptions } from "@starlace/host";
import { type App, advise, kindOf, warnOfOptions } from "@starlace/types";
import { HTTPCall, watchSoon } from "./http-call.ts";
import { plainResponse } from "./response-builder.ts";
import { type Invocation, keepAlive, runtimeOf } from "./runtime.ts";
import { httpScope } from "./scope.ts";
import { type BunWebSocketHandler, bunWebSocketHandler } from "./websocket/bun-handler.ts";

export interface FetchHandlerOptions extends HostOptions {}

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

function serve(host: Host, invocation: Invocation): Promise<Response> {
  const upgrade = invocation.request.headers.get("upgrade");
  // This read also makes Bun and Deno keep the headers for whoever asks after the response has gone.
  if (upgrade?.toLowerCase() === "websocket") {
    return import("./websocket/call.ts").then((module) => module.serveWebSocket(host, invocation, unavailable));
  }
  if (host.started && !host.closing) return serveHTTP(host, invocation);
  return unavailable(host, invocation).then((refusal) => refusal ?? serveHTTP(host, invocation));
}

function serveHTTP(host: Host, invocation: Invocation): Promise<Response> {
  const runtime = runtimeOf(invocation.env);
  const call = new HTTPCall(httpScope(host, invocation, runtime), invocation, runtime);
  if (!runtime.isServer) call.watch();
  const running = host.run(call, runtime.isServer ? null : undefined);
  if (running && runtime.isServer) watchSoon(call);
  const { linger } = runtime;
  if (running)
    keepAlive(invocation, linger ? running.then(() => (call.exchange.disconnected ? linger() : undefined)) : running);
  return call.builder.take();
}

/** Starts the lifespan if need be, and says why the app cannot answer, if it cannot. */
async function unavailable(host: Host, invocation: Invocation): Promise<Response | undefined> {
  if (!host.started && !host.closing) {
    const report = (error: unknown) => host.report(error, "The app failed to start");
    await keepAlive(invocation, host.start().catch(report));
  }
  if (host.closing) return plainResponse(503, "Service Unavailable");
  return host.started ? undefined : plainResponse(500, "Internal Server Error");
}

async function reject(error: unknown, request: Request): Promise<never> {
  /* @__PURE__ */ advise(() => {
    if (typeof request?.headers?.get === "function") return;
    const fix = "Pass new Request(url), or use toConnect(app) with node:http.";
    throw new TypeError(`A fetch handler takes a standard Request, not ${kindOf(request)}. ${fix}`);
  });
  throw error;
}

/**
 * Runs an app on Bun, Deno, workerd or anything else that serves a fetch handler.
 *
 * @example
 * ```ts
 * import { toFetchHandler } from "@starlace/fetch";
 * import { PlainTextResponse } from "@starlace/responses";
 *
 * const handler = toFetchHandler(new PlainTextResponse("Hello"));
 * export default { fetch: handler, websocket: handler.websocket };
 * ```
 */
export function toFetchHandler(app: App, options: FetchHandlerOptions = {}): FetchHandler {
  /* @__PURE__ */ advise(() => {
    warnOfOptions("toFetchHandler", options, HOST_OPTIONS);
  });
  const host = new Host(app, options);
  const handler = (request: Request, env?: unknown, context?: unknown) => {
    try {
      return serve(host, { request, env, context });
    } catch (error) {
      return reject(error, request);
    }
  };
  return Object.assign(handler, {
    websocket: bunWebSocketHandler,
    start: () => host.start(),
    close: () => host.close(),
  });
}
