import cluster, { type Worker } from "node:cluster";
import { deferred } from "@starlace/types";
import { type Failure, type Report, WORKER_VARIABLE } from "./worker.ts";

export interface PoolOptions {
  readonly size: number;
  /** How long a worker that was told to stop gets before it is killed. */
  readonly exitDeadline: number;
  /** Every worker is listening. */
  onReady(url: string): void;
  /** A worker ended before all were listening, or with `replaces` off, at any time. */
  onFailure(failure: Failure): void;
  onImport(file: string): void;
  /** Whether a worker that crashes later is replaced. */
  readonly replaces: boolean;
}

const FIRST_DELAY = 100;
const LONGEST_DELAY = 10_000;
/** A worker that has served for this long counts as healthy, and the back-off starts over. */
const HEALTHY_AFTER = 10_000;

/** Worker processes that share one listening socket. It can be started again after it has stopped. */
export class Pool {
  readonly #options: PoolOptions;
  /** Each living worker, with a promise of whether it will have ended cleanly. */
  readonly #workers = new Map<Worker, Promise<boolean>>();
  readonly #timers = new Set<NodeJS.Timeout>();
  #phase: "stopped" | "starting" | "running" = "stopped";
  #listening = 0;
  #port = "";
  #portToAskFor = "";

  constructor(options: PoolOptions) {
    this.#options = options;
  }

  start(): void {
    this.#phase = "starting";
    this.#listening = 0;
    this.#fork(FIRST_DELAY);
  }

  /** Drains every worker, and tells whether all ended cleanly. */
  async stop(): Promise<boolean> {
    this.#phase = "stopped";
    for (const timer of this.#timers) clearTimeout(timer);
    this.#timers.clear();
    const workers = [...this.#workers.keys()];
    const signal = (name: NodeJS.Signals) => {
      for (const worker of workers) worker.process.kill(name);
    };
    signal("SIGTERM");
    const deadline = setTimeout(() => {
      console.error("starlace: A worker did not stop in time, and was killed.");
      signal("SIGKILL");
    }, this.#options.exitDeadline);
    const clean = await Promise.all(this.#workers.values());
    clearTimeout(deadline);
    return clean.every(Boolean);
  }

  /** `delay` is how long its replacement will wait, should it not last. */
  #fork(delay: number): void {
    // Workers share a socket only if they ask for the same port. Once all are gone, port 0 would pick a new one.
    if (this.#workers.size === 0) this.#portToAskFor = this.#port;
    const worker = cluster.fork({ [WORKER_VARIABLE]: this.#portToAskFor });
    const ended = deferred<boolean>();
    let readyAt: number | undefined;
    let failure: Failure | undefined;
    this.#workers.set(worker, ended.promise);

    worker.on("message", (report: Report | null) => {
      if (report?.starlace === "imported") this.#options.onImport(report.file);
      if (report?.starlace === "failed") failure = report;
      if (report?.starlace !== "ready") return;
      readyAt = performance.now();
      this.#onListening(report);
    });
    // A message to a worker that has just died fails, and its end is reported below.
    worker.on("error", () => {});
    // Unlike `exit`, this comes after the worker's last message.
    worker.process.once("close", (code, signal) => {
      this.#workers.delete(worker);
      // One that is still starting has no handler for the signal yet.
      ended.resolve(code === 0 || (readyAt === undefined && (signal === "SIGTERM" || signal === "SIGINT")));
      const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
      const when = readyAt === undefined ? " before it was serving" : "";
      const wasHealthy = readyAt !== undefined && performance.now() - readyAt >= HEALTHY_AFTER;
      failure ??= { cause: `starlace: Worker ${worker.process.pid} ${how}${when}.`, cannotListen: false };
      this.#onExit(failure, wasHealthy ? FIRST_DELAY : delay);
    });
  }

  #onListening({ url, port }: { url: string; port: number }): void {
    this.#port = port ? `${port}` : "";
    if (this.#phase !== "starting") return;
    const { size } = this.#options;
    // The others wait for the first, or they would race to replace a stale Unix socket.
    if (++this.#listening === 1) for (let count = 1; count < size; count++) this.#fork(FIRST_DELAY);
    if (this.#listening < size) return;
    this.#phase = "running";
    this.#options.onReady(url);
  }

  #onExit(failure: Failure, delay: number): void {
    if (this.#phase === "stopped") return;
    if (this.#phase === "starting" || !this.#options.replaces) {
      this.#phase = "stopped";
      return this.#options.onFailure(failure);
    }
    console.error(`${failure.cause} Starting another in ${delay} ms.`);
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      this.#fork(Math.min(delay * 2, LONGEST_DELAY));
    }, delay);
    this.#timers.add(timer);
  }
}
