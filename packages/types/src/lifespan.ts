import { type App, type Receive, type Send, toAppFunction } from "./app.ts";
import { deferred, rejected } from "./awaitable.ts";

/**
 * An app that has started.
 *
 * @category For package authors
 */
export interface RunningLifespan {
  /** What the app shared at start-up. */
  readonly state: Record<string, unknown>;
  /** Runs the app's clean-up once, and rejects with the cause if that fails. */
  stop(): Promise<void>;
}

/**
 * Plays the host's side of the lifespan protocol. Rejects with the cause when start-up fails.
 *
 * An app has no lifespan, and starts at once, if it throws before it receives, returns without an answer, sends
 * another protocol's message or receives a second time without having answered.
 *
 * @category For package authors
 */
export async function startLifespan(app: App, state: Record<string, unknown> = {}): Promise<RunningLifespan> {
  const handle = toAppFunction(app);
  const startup = deferred();
  const shutdown = deferred();
  const stopRequested = deferred();
  let phase: "idle" | "starting" | "running" | "unsupported" = "idle";

  const giveUp = () => {
    phase = "unsupported";
    startup.resolve();
    shutdown.resolve();
  };
  // The rejection ends an app that takes the lifespan for a request, and would read or stream for ever.
  const refuse = () => {
    giveUp();
    return rejected(new Error("This app does not take part in the lifespan."));
  };
  const receive: Receive = () => {
    if (phase === "idle") {
      phase = "starting";
      return Promise.resolve({ type: "lifespan.startup" });
    }
    return phase === "running" ? stopRequested.promise.then(() => ({ type: "lifespan.shutdown" })) : refuse();
  };
  const send: Send = (message) => {
    switch (message.type) {
      case "lifespan.startup.complete":
        phase = "running";
        return startup.resolve();
      case "lifespan.shutdown.complete":
        return shutdown.resolve();
      case "lifespan.startup.failed":
        return startup.reject(message.error ?? new Error(message.message ?? "The app failed to start."));
      case "lifespan.shutdown.failed":
        return shutdown.reject(message.error ?? new Error(message.message ?? "The app failed to stop."));
      default:
        return refuse();
    }
  };

  (async () => handle({ type: "lifespan", state }, receive, send))().then(giveUp, (error) => {
    if (phase === "starting") startup.reject(error);
    else if (phase === "running") shutdown.reject(error);
    else giveUp();
  });
  await startup.promise;

  return {
    state,
    stop() {
      stopRequested.resolve();
      return shutdown.promise;
    },
  };
}
