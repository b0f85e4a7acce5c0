import { Server, type Socket } from "node:net";
import { setTimeout as sleep, setImmediate as turn } from "node:timers/promises";
import type { Host } from "@starlace/host";
import { Connections } from "../connections/connections.ts";
import { POLL_INTERVAL, tickInterval } from "../connections/timeouts.ts";
import { nodeHttp } from "../http1/node-engine.ts";
import type { Settings } from "../options.ts";
import { bind } from "./bind.ts";
import { offerHttp2, tlsOptionsOf } from "./tls.ts";

/** How long a connection that has yet to send a request is given to do so during a shutdown. */
const FIRST_REQUEST_GRACE = 100;

/** A server of our own and its connections. */
export class Listener {
  readonly #server: Server;
  readonly #connections: Connections;
  /** Sockets that may still be in their TLS handshake, and so have no connection. */
  readonly #sockets = new Set<Socket>();
  #aborted = false;

  static async create(host: Host, settings: Settings): Promise<Listener> {
    const { engine = nodeHttp, headersTimeout, keepAliveTimeout } = settings;
    const connections = new Connections(host, settings);
    const server = await engine.createServer({
      tls: await tlsOptionsOf(settings),
      headersTimeout,
      tickInterval: tickInterval(settings),
      keepAlive: keepAliveTimeout > 0 ? `timeout=${Math.floor(keepAliveTimeout / 1000)}` : undefined,
      connectionOf: (socket) => connections.of(socket),
    });
    if (settings.http2) await offerHttp2(server, connections);
    return new Listener(server, connections);
  }

  private constructor(server: Server, connections: Connections) {
    this.#server = server;
    this.#connections = connections;
    if (!connections.settings.tls) return;
    server.on("connection", (socket) => this.#sockets.add(socket.once("close", () => this.#sockets.delete(socket))));
  }

  async listen(): Promise<{ url: string; port: number }> {
    const { host, settings } = this.#connections;
    const address = await bind(this.#server, settings);
    this.#server.on("error", (error) => host.report(error, "A connection could not be accepted"));
    return address;
  }

  /** Stops accepting, closes each connection as it falls idle, and resolves when none is left. */
  async drain(): Promise<void> {
    // The http server's own close() would also destroy connections whose response is ended but not yet flushed.
    Server.prototype.close.call(this.#server);
    for (const connection of this.#connections) connection.drain();
    const started = performance.now();
    let hasWaited = false;
    while (!this.#aborted && (this.#connections.size > 0 || (this.#sockets.size > 0 && !hasWaited))) {
      // Not at once, so that a request which has already reached the machine is read and served.
      await turn();
      await sleep(POLL_INTERVAL);
      hasWaited = performance.now() - started > FIRST_REQUEST_GRACE;
      for (const connection of this.#connections) {
        if (connection.isIdle && (hasWaited || connection.socket.bytesWritten > 0)) connection.close();
      }
    }
  }

  /** Destroys whatever is still open. */
  abort(): void {
    this.#aborted = true;
    for (const { socket } of this.#connections) socket.destroy();
    for (const socket of this.#sockets) socket.destroy();
    this.#connections.stopTicking();
    this.#server.close();
  }
}
