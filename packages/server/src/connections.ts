import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { Connection } from "./connection.ts";
import type { Context } from "./context.ts";
import { POLL_INTERVAL, tickInterval } from "./timeouts.ts";

/** How long aborted calls get to run their `finally` blocks before the lifespan's clean-up takes their resources. */
const ABORT_GRACE = 250;

/** A host's connections, with the one timer that serves them all. */
export class Connections implements Iterable<Connection> {
  readonly #context: Context;
  readonly #Kind: typeof Connection;
  readonly #bySocket = new Map<Socket, Connection>();
  #ticker: NodeJS.Timeout | undefined;

  constructor(context: Context, Kind: typeof Connection = Connection) {
    this.#context = context;
    this.#Kind = Kind;
  }

  get size(): number {
    return this.#bySocket.size;
  }

  [Symbol.iterator](): Iterator<Connection> {
    return this.#bySocket.values();
  }

  of(socket: Socket): Connection {
    return this.#bySocket.get(socket) ?? this.add(new this.#Kind(socket));
  }

  add(connection: Connection): Connection {
    this.#bySocket.set(connection.socket, connection);
    this.#ticker ??= setInterval(() => this.#tick(), tickInterval(this.#context.settings)).unref();
    connection.onFinished = () => {
      this.#bySocket.delete(connection.socket);
      if (this.size === 0) this.#stopTicking();
    };
    return connection;
  }

  /** Lets running calls finish for as long as `isBusy` says, and aborts what is left at the deadline. */
  async drain(isBusy: (waited: number) => boolean): Promise<void> {
    this.#context.closing = true;
    for (const connection of this) connection.drain();
    await waitWhile(isBusy, this.#context.settings.shutdownTimeout);
    for (const { calls, socket, isIdle } of this) {
      for (const call of [...calls]) call.abort();
      if (!isIdle) socket.destroy();
    }
    await waitWhile(() => this.hasCalls, ABORT_GRACE);
    this.#stopTicking();
  }

  get hasCalls(): boolean {
    return [...this].some((connection) => connection.calls.length > 0);
  }

  #tick(): void {
    const now = performance.now();
    for (const connection of this) connection.tick(now);
  }

  #stopTicking(): void {
    clearInterval(this.#ticker);
    this.#ticker = undefined;
  }
}

async function waitWhile(isBusy: (waited: number) => boolean, timeout: number): Promise<void> {
  const started = performance.now();
  for (let waited = 0; isBusy(waited) && waited < timeout; waited = performance.now() - started) {
    await sleep(POLL_INTERVAL);
  }
}
