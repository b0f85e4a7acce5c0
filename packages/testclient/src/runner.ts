import timers from "node:timers/promises";
import { catchErrors } from "@starlace/dispatch";
import { type App, type AppFunction, type Exchange, type Logger, type Send, toAppFunction } from "@starlace/types";

// Taken now, so that a test's fake timers cannot stall the client.
const { setImmediate: nextTurn, setTimeout: sleep } = timers;

/** How long aborted runs get for their `finally` blocks, as on the server. */
const ABORT_GRACE = 250;

/** One request or WebSocket that an app is serving. */
export interface Run {
  /** Resolves when the app has returned and its resources are released. */
  readonly finished: Promise<void>;
  /** Resolves once all that waits for no I/O has finished: a short stream, a quick background task, the clean-up. */
  settle(): Promise<void>;
  /** Throws the app's unexpected error, if it has had one that no test has been given yet. */
  raise(): void;
}

export interface RunHooks {
  send: Send;
  /** The app has returned, or thrown `failure.error`. Throwing counts as the app's error. */
  onEnd(failure: { error: unknown } | undefined): unknown;
  /** The client is closing: leave, if the app is still waiting for it. */
  leave(): void;
}

/** Runs an app as a host does, and keeps each unexpected error until a test has seen it. */
export class Runner {
  readonly raises: boolean;
  readonly #app: AppFunction;
  readonly #logger: Logger | undefined;
  readonly #running = new Map<Promise<void>, { exchange: Exchange; hooks: RunHooks }>();
  readonly #unseen = new Set<{ error: unknown }>();

  constructor(app: App, raises: boolean, logger: Logger | undefined) {
    this.#app = catchErrors(toAppFunction(app));
    this.raises = raises;
    this.#logger = logger;
  }

  run(exchange: Exchange, hooks: RunHooks): Run {
    let failure: { error: unknown } | undefined;
    const step = async (work: () => unknown) => {
      try {
        await work();
      } catch (error) {
        if (failure) return;
        failure = { error };
        if (this.raises) this.#unseen.add(failure);
        else this.#logger?.error(error, `Unhandled error in ${exchange.scope.rawPath}`);
      }
    };
    const finished: Promise<void> = step(() => this.#app(exchange.scope, exchange.receive, hooks.send))
      .then(() => step(() => hooks.onEnd(failure)))
      .then(() => step(() => exchange.close()))
      .then(() => void this.#running.delete(finished));
    this.#running.set(finished, { exchange, hooks });
    return { finished, settle: () => Promise.race([finished, nextTurn()]), raise: () => this.#raise(failure) };
  }

  /** Leaves every open connection and waits for the app, background tasks included, until the deadline. */
  async drain(timeout: number): Promise<void> {
    for (const { hooks } of this.#running.values()) hooks.leave();
    await this.#waitForRuns(timeout);
    for (const { exchange } of this.#running.values()) exchange.abort();
    await this.#waitForRuns(ABORT_GRACE);
  }

  /** Throws the first error that no test has been given. */
  raiseUnseen(): void {
    this.#raise([...this.#unseen][0]);
  }

  async #waitForRuns(timeout: number): Promise<void> {
    if (this.#running.size === 0) return;
    const timer = new AbortController();
    const deadline = sleep(Math.min(timeout, 2 ** 31 - 1), undefined, { signal: timer.signal });
    await Promise.race([Promise.all(this.#running.keys()), deadline]);
    timer.abort();
  }

  #raise(failure: { error: unknown } | undefined): void {
    if (failure && this.#unseen.delete(failure)) throw failure.error;
  }
}
