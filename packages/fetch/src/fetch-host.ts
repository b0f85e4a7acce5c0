import { normalizeRootPath } from "@starlace/datastructures";
import { catchErrors } from "@starlace/dispatch";
import {
  type App,
  type AppFunction,
  type Logger,
  type RunningLifespan,
  startLifespan,
  toAppFunction,
} from "@starlace/types";
import { onBun } from "./bun.ts";
import type { Call } from "./call.ts";
import { onDeno } from "./deno.ts";
import { HTTPCall } from "./http-call.ts";
import { plainResponse } from "./response-builder.ts";
import { type Invocation, scopeOf, wantsWebSocket } from "./scope.ts";
import { refuseHandshake, WebSocketCall } from "./websocket-call.ts";
import { onWorkerd } from "./workerd.ts";

export interface FetchHandlerOptions {
  /** The prefix under which a proxy publishes the app, whether or not it strips it. */
  rootPath?: string;
  /** Gets each unexpected error, once. Default: `console`. */
  logger?: Logger;
  /** Milliseconds that `close()` waits for requests and background tasks before it aborts them. Default: 10,000. */
  shutdownTimeout?: number;
}

/** How long aborted calls get to run their `finally` blocks before the lifespan's clean-up takes their resources. */
const ABORT_GRACE = 250;
const LONGEST_TIMER = 2 ** 31 - 1;

/** An app's lifespan and running calls. */
export class FetchHost {
  readonly #app: AppFunction;
  readonly #rootPath: string;
  readonly #logger: Logger;
  readonly #shutdownTimeout: number;
  readonly #running = new Map<Call, Promise<void>>();
  #starting: Promise<RunningLifespan> | undefined;
  #lifespan: RunningLifespan | undefined;
  #closed: Promise<void> | undefined;

  constructor(app: App, { rootPath, logger = console, shutdownTimeout = 10_000 }: FetchHandlerOptions) {
    if (typeof shutdownTimeout !== "number" || !(shutdownTimeout >= 0)) {
      throw new TypeError(`shutdownTimeout must be milliseconds from 0, but got ${shutdownTimeout}.`);
    }
    this.#app = catchErrors(toAppFunction(app));
    this.#rootPath = normalizeRootPath(rootPath);
    this.#logger = logger;
    this.#shutdownTimeout = Math.min(shutdownTimeout, LONGEST_TIMER);
  }

  /** A failed start-up is tried again by the next call, since nobody restarts an edge worker. */
  async start(): Promise<RunningLifespan> {
    if (this.#closed) throw new Error("This handler was closed. Make a new one with toFetchHandler(app).");
    this.#starting ??= startLifespan(this.#app).catch((error) => {
      this.#starting = undefined;
      throw error;
    });
    this.#lifespan = await this.#starting;
    return this.#lifespan;
  }

  async serve(invocation: Invocation): Promise<Response> {
    const { request, env } = invocation;
    const runtime = onBun(request, env) ?? onDeno(request, env) ?? onWorkerd(request) ?? { client: null };
    const refusal = wantsWebSocket(request) && refuseHandshake(request, runtime);
    if (refusal) return refusal;
    if (!this.#lifespan && !this.#closed) {
      const report = (error: unknown) => this.#report(error, "The app failed to start");
      await keepAlive(invocation, this.start().catch(report));
    }
    if (this.#closed) return plainResponse(503, "Service Unavailable");
    if (!this.#lifespan) return plainResponse(500, "Internal Server Error");

    const scope = scopeOf(invocation, runtime, this.#rootPath, this.#lifespan.state);
    const call =
      scope.type === "http" ? new HTTPCall(scope, request, runtime) : new WebSocketCall(scope, request, runtime);
    const finished = this.#run(call);
    this.#running.set(call, finished);
    keepAlive(
      invocation,
      finished.then(() => (call.exchange.disconnected ? runtime.linger?.() : undefined)),
    );
    return call.response;
  }

  close(): Promise<void> {
    this.#closed ??= this.#shutDown();
    return this.#closed;
  }

  async #run(call: Call): Promise<void> {
    const { exchange } = call;
    const { scope } = exchange;
    let failure: { error: unknown } | undefined;
    const steps = [
      () => this.#app(scope, exchange.receive, call.send),
      () => call.finish(failure),
      () => exchange.close(),
    ];
    for (const step of steps) {
      try {
        await step();
      } catch (error) {
        failure = { error };
        this.#report(
          error,
          `Unhandled error in ${scope.type === "http" ? scope.method : "WebSocket"} ${scope.rawPath}`,
        );
      }
    }
    this.#running.delete(call);
  }

  async #shutDown(): Promise<void> {
    for (const call of this.#running.keys()) call.drain();
    await this.#waitForCalls(this.#shutdownTimeout);
    for (const call of this.#running.keys()) call.abort();
    await this.#waitForCalls(ABORT_GRACE);
    const lifespan = await this.#starting?.catch(() => undefined);
    await lifespan?.stop();
  }

  #waitForCalls(timeout: number): Promise<unknown> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, timeout);
      Promise.all(this.#running.values()).then(() => resolve(clearTimeout(timer)));
    });
  }

  #report(error: unknown, message: string): void {
    try {
      this.#logger.error(error, message);
    } catch (failure) {
      console.error(error, failure);
    }
  }
}

/** Edge runtimes stop a request's work once it is answered, unless they are told of it. */
function keepAlive<T>({ env, context }: Invocation, work: Promise<T>): Promise<T> {
  // A platform without bindings passes its context second.
  const owner = (context ?? env) as { waitUntil?(work: Promise<T>): void } | undefined;
  if (typeof owner?.waitUntil === "function") owner.waitUntil(work);
  return work;
}
