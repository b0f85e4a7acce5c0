import type { Socket } from "node:net";
import type { Host } from "@starlace/host";
import type { Settings } from "../options.ts";
import { Connection } from "./connection.ts";
import { Scheduler } from "./scheduler.ts";
import { tickInterval } from "./timeouts.ts";

/** A host's connections and what they share, such as the one timer that serves them all. */
export class Connections implements Iterable<Connection> {
  readonly host: Host;
  readonly settings: Settings;
  readonly scheduler: Scheduler | undefined;
  readonly #bySocket = new Map<Socket, Connection>();
  #ticker: NodeJS.Timeout | undefined;

  constructor(host: Host, settings: Settings) {
    this.host = host;
    this.settings = settings;
    this.scheduler = settings.batchRequests ? new Scheduler() : undefined;
  }

  get size(): number {
    return this.#bySocket.size;
  }

  [Symbol.iterator](): Iterator<Connection> {
    return this.#bySocket.values();
  }

  of(socket: Socket): Connection {
    return this.#bySocket.get(socket) ?? this.add(new Connection(socket, this));
  }

  add(connection: Connection): Connection {
    this.#bySocket.set(connection.socket, connection);
    this.#ticker ??= setInterval(() => this.#tick(), tickInterval(this.settings)).unref();
    return connection;
  }

  delete(connection: Connection): void {
    this.#bySocket.delete(connection.socket);
    if (this.size === 0) this.stopTicking();
  }

  stopTicking(): void {
    clearInterval(this.#ticker);
    this.#ticker = undefined;
  }

  #tick(): void {
    const now = performance.now();
    for (const connection of this) connection.tick(now);
  }
}
