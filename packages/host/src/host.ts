import { createScope, type ScopeInit } from "@starlace/datastructures";
import { CATCHES_ERRORS, catchErrors } from "@starlace/dispatch";
import {
  type App,
  type AppFunction,
  type Awaitable,
  andThen,
  attempt,
  type ConnectionScope,
  type Deferred,
  deferred,
  type Exchange,
  type Logger,
  type RunningLifespan,
  startLifespan,
  toAppFunction,
} from "@starlace/types";
import type { Call, Connections, Failure } from "./call.ts";
import { endsWithin } from "./deadline.ts";
import { type HostOptions, toSettings } from "./options.ts";
import { confineToRootPath, refuseHosts } from "./refusals.ts";

/** What a host knows about a connection. The root path and the state are the host's own unless they are given. */
export interface HostScopeInit extends Omit<ScopeInit, "rootPath" | "state"> {
  rootPath?: string | undefined;
  state?: object | undefined;
}

/** A call, and its place in the list of those that run. */
interface Running {
  readonly call: Call;
  index: number;
}

type Listeners = { report?(request: Exchange, error: unknown): void } | undefined;

/** How long an app that has asked for `shutdownSignal` gets to say goodbye before its WebSocket is closed for it. */
const GOODBYE_GRACE = 1000;
/** How long aborted calls get to run their `finally` blocks before the lifespan's clean-up takes their resources. */
const ABORT_GRACE = 250;
/** The least that the lifespan's clean-up gets, since a short `shutdownTimeout` is meant for requests. */
const CLEANUP_GRACE = 2000;

/**
 * An app with its lifespan and its running calls: all of a host but the wire.
 *
 * @example
 * ```ts
 * import { Host } from "@starlace/host";
 * import { PlainTextResponse } from "@starlace/responses";
 * import { Exchange } from "@starlace/types";
 *
 * const host = new Host(new PlainTextResponse("Hello"));
 * await host.start();
 * const connection = { scheme: "http", httpVersion: "1.1", headers: [], client: null, server: null };
 * const scope = host.scope({ type: "http", method: "GET", target: "/", ...connection });
 * const exchange = Exchange.open(scope, async () => ({ type: "http.request" }));
 * await host.run({ exchange, send: console.log, finish() {} });
 * await host.close();
 * ```
 */
export class Host {
  /** Without a trailing slash. */
  readonly rootPath: string;
  readonly proxyStripsRootPath: boolean | undefined;
  readonly logger: Logger;
  readonly shutdownTimeout: number;
  /** What the lifespan shares, once `start()` has resolved. */
  state: object | undefined;
  /** Set by `close()`. */
  closing = false;
  readonly #safeLogger: Logger = { error: (error, message = "") => this.report(error, message) };
  readonly #app: AppFunction;
  /** Only the calls that did not end at once. Not a `Set`, whose outgrown tables keep ended calls from being collected. */
  readonly #running: Running[] = [];
  #idle: Deferred<void> | undefined;
  #starting: Promise<RunningLifespan> | undefined;
  #closed: Promise<void> | undefined;

  constructor(app: App, options: HostOptions = {}) {
    const handle = toAppFunction(app);
    const settings = toSettings(options);
    this.rootPath = settings.rootPath;
    this.proxyStripsRootPath = settings.proxyStripsRootPath;
    this.logger = settings.logger;
    this.shutdownTimeout = settings.shutdownTimeout;
    if (this.proxyStripsRootPath === false) this.#app = catchErrors(confineToRootPath(handle));
    else this.#app = CATCHES_ERRORS in Object((app as { handle?: AppFunction }).handle) ? handle : catchErrors(handle);
  }

  get started(): boolean {
    return this.state !== undefined;
  }

  /** Runs the lifespan's start-up, once. If that fails it rejects with the cause, and the next call tries again. */
  async start(): Promise<void> {
    if (this.closing) throw new Error("This handler was closed. Make a new one.");
    this.#starting ??= startLifespan(this.#app).catch((error) => {
      this.#starting = undefined;
      throw error;
    });
    this.state = (await this.#starting).state;
  }

  /** A connection's scope, with the root path and a copy of the lifespan's state. */
  scope<Type extends ConnectionScope["type"]>(
    init: HostScopeInit & { type: Type },
  ): Extract<ConnectionScope, { type: Type }> {
    return createScope(init, this);
  }

  /**
   * Runs the app, then the call's `finish`, and then releases its resources. Errors are logged, so it never throws or
   * rejects, and it returns a promise only if something had to wait.
   *
   * A `refusal` is answered in place of the app. By default that is a 400 for a request with two Host headers.
   */
  run(call: Call, refusal: Error | null | undefined = refuseHosts(call.exchange.scope.headers)): Awaitable<void> {
    const { exchange } = call;
    exchange.logger = this.#safeLogger;
    const app = refusal ? throwing(refusal) : this.#app;
    if (this.closing) exchange.beginShutdown();
    // Here and in `#finish`, `attempt` is written out, since its closures would be made for every request.
    let running: Awaitable<void> | undefined;
    let failure: Failure | undefined;
    try {
      running = app(exchange.scope, exchange.receive, call.send);
    } catch (error) {
      failure = this.#fail(call, error);
    }
    if (typeof running?.then === "function") return this.#track(call, running);
    const finishing = this.#finish(call, failure);
    return finishing && this.#track(call, finishing, true);
  }

  /** Logs an error. A logger that fails cannot lose it, or end the process. */
  report(error: unknown, message: string): void {
    attempt(
      () => this.logger.error(error, message),
      (failure) => console.error(error, failure),
    );
  }

  /**
   * Aborts every `shutdownSignal`, waits for the calls and their background tasks, aborts them at `shutdownTimeout`,
   * and runs the lifespan's clean-up. Rejects if that fails or passes its own deadline.
   */
  close(connections?: Connections): Promise<void> {
    this.#closed ??= this.#shutDown(connections);
    return this.#closed;
  }

  /** Lists a call as running, until `pending` has settled and the call is finished. */
  #track(call: Call, pending: Promise<void>, isFinishing = false): Promise<void> {
    const running = this.#running;
    const entry = { call, index: running.length };
    running.push(entry);
    if (this.closing) this.#drain(entry);
    const leave = () => {
      const last = running.pop() as Running;
      last.index = entry.index;
      if (last !== entry) running[last.index] = last;
      if (running.length > 0) return;
      this.#idle?.resolve();
      this.#idle = undefined;
    };
    return pending.then(
      () => andThen(isFinishing ? undefined : this.#finish(call), leave),
      (error) => andThen(this.#finish(call, this.#fail(call, error)), leave),
    );
  }

  #finish(call: Call, failure?: Failure): Awaitable<void> {
    // An app that returns because of the shutdown leaves its WebSocket to be closed for that reason.
    if (this.closing && !failure) this.#tell(call, "drain");
    let finishing: Awaitable<void>;
    try {
      finishing = call.finish(failure);
    } catch (error) {
      return this.#release(call, { error });
    }
    if (typeof finishing?.then !== "function") return this.#release(call);
    return finishing.then(
      () => this.#release(call),
      (error) => this.#release(call, { error }),
    );
  }

  /** `failure` is that of the call's `finish`. */
  #release(call: Call, failure?: Failure): Awaitable<void> {
    const { exchange } = call;
    if (failure) {
      // The app has returned, so only its listeners are left to tell, for example that it sent no response.
      (exchange.handlers as Listeners)?.report?.(exchange, failure.error);
      this.#fail(call, failure.error);
    }
    return exchange.close()?.catch((error) => void this.#fail(call, error));
  }

  /** The query stays out of the log, since it may hold a secret. */
  #fail(call: Call, error: unknown): Failure {
    const { scope } = call.exchange;
    if (call.onError) call.onError(error);
    else
      this.report(error, `Unhandled error in ${scope.type === "http" ? scope.method : "WebSocket"} ${scope.rawPath}`);
    return { error };
  }

  /** One call's trouble must not keep the others from being shut down. */
  #tell(call: Call, step: "drain" | "abort"): void {
    try {
      call[step]?.();
    } catch (error) {
      this.#fail(call, error);
    }
  }

  #drain(entry: Running): void {
    const { call } = entry;
    const isWatched = call.exchange.beginShutdown();
    if (!isWatched || !call.drain) return this.#tell(call, "drain");
    const grace = Math.min(GOODBYE_GRACE, this.shutdownTimeout / 2);
    endsWithin(grace, this.#whenIdle()).then(() => this.#running[entry.index] === entry && this.#tell(call, "drain"));
  }

  async #whenIdle(): Promise<void> {
    while (this.#running.length > 0) {
      this.#idle ??= deferred();
      await this.#idle.promise;
    }
  }

  async #shutDown(connections: Connections | undefined): Promise<void> {
    this.closing = true;
    const drained = connections?.drain().catch((error) => this.report(error, "The connections did not close"));
    for (const entry of [...this.#running]) this.#drain(entry);
    await endsWithin(
      this.shutdownTimeout,
      Promise.resolve(drained).then(() => this.#whenIdle()),
    );
    for (const { call } of [...this.#running]) {
      this.#tell(call, "abort");
      call.exchange.abort();
    }
    connections?.abort();
    await endsWithin(ABORT_GRACE, this.#whenIdle());
    await this.#stopLifespan();
  }

  async #stopLifespan(): Promise<void> {
    const stopped = this.#starting?.then(
      (lifespan) => lifespan.stop(),
      () => {},
    );
    const deadline = Math.max(this.shutdownTimeout, CLEANUP_GRACE);
    if (!stopped || (await endsWithin(deadline, stopped))) return;
    const step = this.started ? "clean-up" : "start-up";
    throw new Error(
      `The lifespan's ${step} did not finish within ${deadline} ms. Raise shutdownTimeout if it needs more.`,
    );
  }
}

function throwing(error: Error): AppFunction {
  return catchErrors(() => {
    throw error;
  });
}
