import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, Server as NetServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { type Call, Connection } from "./connection.ts";
import type { Context } from "./context.ts";
import { HTTPCall } from "./http-call.ts";
import { WebSocketCall } from "./websocket-call.ts";

const DRAIN_POLL = 10;
/** How long a connection that has yet to send a request is given to do so during a shutdown. */
const FIRST_REQUEST_GRACE = 100;
/** How long aborted calls get to run their `finally` blocks before the lifespan's clean-up takes their resources. */
const ABORT_GRACE = 250;

const LISTEN_FAILURES: Record<string, string> = {
  EADDRINUSE: "the port is already in use. Stop the program that has it, or choose another port",
  EACCES: "permission was denied. Choose a port from 1024 up",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "the host name is not known",
};

/** A listening `node:http` server and its connections. */
export class Listener {
  readonly #context: Context;
  readonly #server: Server;
  readonly #connections = new Map<Socket, Connection>();
  readonly #tickInterval: number;
  #ticker: NodeJS.Timeout | undefined;

  constructor(context: Context) {
    const { headersTimeout, keepAliveTimeout, stallTimeout, pingInterval } = context.settings;
    this.#context = context;
    this.#tickInterval = Math.ceil(Math.min(...[headersTimeout, stallTimeout, pingInterval, 4000].filter(Boolean)) / 4);
    // A large upload may take any time as long as it moves, so a stall is timed and the whole request is not.
    this.#server = createServer({
      requestTimeout: 0,
      headersTimeout,
      keepAliveTimeout,
      connectionsCheckingInterval: this.#tickInterval,
    })
      .on("connection", (socket) => this.#connectionOf(socket))
      .on("request", (request, response) => this.#serve(request, response, false))
      .on("checkContinue", (request, response) => this.#serve(request, response, true))
      .on("upgrade", (request, _socket, head) => this.#upgrade(request, head));
  }

  async listen(): Promise<AddressInfo> {
    const { host, port, logger } = this.#context.settings;
    try {
      await once(this.#server.listen({ host, port }), "listening");
    } catch (cause) {
      const { code = "", message } = cause as NodeJS.ErrnoException;
      const error = new Error(`Cannot listen on ${host}:${port}: ${LISTEN_FAILURES[code] ?? message}.`, { cause });
      throw Object.assign(error, { code });
    }
    this.#server.on("error", (error) => logger.error(error, "A connection could not be accepted"));
    this.#ticker = setInterval(() => this.#tick(), this.#tickInterval).unref();
    return this.#server.address() as AddressInfo;
  }

  /** Stops accepting, lets running calls finish, and aborts what is left at the deadline. */
  async close(): Promise<void> {
    this.#context.closing = true;
    // The http server's own close() would also destroy connections whose response is ended but not yet flushed.
    NetServer.prototype.close.call(this.#server);
    for (const call of this.#calls()) call.drain();
    await this.#waitForConnections(this.#context.settings.shutdownTimeout);
    for (const call of this.#calls()) call.abort();
    for (const socket of this.#connections.keys()) socket.destroy();
    await this.#waitForConnections(ABORT_GRACE);
    clearInterval(this.#ticker);
    this.#server.close();
  }

  async #waitForConnections(timeout: number): Promise<void> {
    const started = performance.now();
    for (let waited = 0; this.#connections.size > 0 && waited < timeout; waited = performance.now() - started) {
      // The pause comes first, so that a request which has already reached the machine is read and served.
      await sleep(DRAIN_POLL);
      for (const { socket, isIdle } of this.#connections.values()) {
        if (isIdle && (socket.bytesWritten > 0 || waited > FIRST_REQUEST_GRACE)) socket.destroySoon();
      }
    }
  }

  #calls(): Call[] {
    return [...this.#connections.values()].flatMap((connection) => connection.calls);
  }

  #tick(): void {
    const now = performance.now();
    for (const call of this.#calls()) call.tick(now);
  }

  #connectionOf(socket: Socket): Connection {
    let connection = this.#connections.get(socket);
    if (!connection) {
      connection = new Connection(socket, () => this.#connections.delete(socket));
      this.#connections.set(socket, connection);
    }
    return connection;
  }

  #serve(request: IncomingMessage, response: ServerResponse, expectsContinue: boolean): void {
    new HTTPCall(request, response, this.#connectionOf(request.socket), this.#context).run(expectsContinue);
  }

  #upgrade(request: IncomingMessage, head: Buffer): void {
    const { socket, rawHeaders } = request;
    if (request.headers.upgrade?.toLowerCase() === "websocket") {
      return void new WebSocketCall(request, this.#connectionOf(socket), this.#context).run(head);
    }
    // An offer of another protocol (curl's h2c) is declined. Node has let go of the socket, so it gets the request anew.
    const lines = rawHeaders.flatMap((name, index) =>
      index % 2 || /^upgrade$/i.test(name) ? [] : `${name}: ${rawHeaders[index + 1]}\r\n`,
    );
    const again = `${request.method} ${request.url} HTTP/${request.httpVersion}\r\n${lines.join("")}\r\n`;
    socket.unshift(Buffer.concat([Buffer.from(again, "latin1"), head]));
    this.#server.emit("connection", socket);
  }
}
