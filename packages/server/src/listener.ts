import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { Server as NetServer, type Socket } from "node:net";
import { setTimeout as sleep, setImmediate as turn } from "node:timers/promises";
import { bind } from "./bind.ts";
import { Connections } from "./connections.ts";
import { type Context, http1ScopeOf } from "./context.ts";
import { DirectRequest } from "./direct-request.ts";
import { HTTPCall } from "./http-call.ts";
import { Http1Connection } from "./http1-connection.ts";
import { Http1Wire } from "./http1-wire.ts";
import { Http2Connection } from "./http2-connection.ts";
import { http } from "./node-http.ts";
import { Scheduler } from "./scheduler.ts";
import { createSecureServer } from "./secure-server.ts";
import { POLL_INTERVAL, tickInterval } from "./timeouts.ts";
import { canReplay, isHandshake, replay } from "./upgrade-offers.ts";
import { WebSocketCall } from "./websocket-call.ts";

/** How long a connection that has yet to send a request is given to do so during a shutdown. */
const FIRST_REQUEST_GRACE = 100;

/** A server of our own and its connections. */
export class Listener {
  readonly #context: Context;
  readonly #server: Server;
  readonly #connections: Connections;
  readonly #scheduler = new Scheduler();
  /** Every accepted socket, also one that is still in its TLS handshake. */
  readonly #sockets = new Set<Socket>();
  /** The event with which the server takes up a socket that is ready for HTTP. */
  readonly #readyEvent: string;

  static async create(context: Context): Promise<Listener> {
    const { settings } = context;
    const connections = new Connections(context, Http1Connection);
    const options = {
      // A large upload may take any time as long as it moves, so a stall is timed and the whole request is not.
      requestTimeout: 0,
      headersTimeout: settings.headersTimeout,
      keepAliveTimeout: settings.keepAliveTimeout,
      connectionsCheckingInterval: tickInterval(settings),
      // From Node 24 on, a request without a body then skips a stream's life cycle.
      optimizeEmptyRequests: true,
      shouldUpgradeCallback: canReplay,
      IncomingMessage: DirectRequest as typeof IncomingMessage,
    };
    const server = settings.tls
      ? await createSecureServer(settings, options, (socket, session) => {
          connections.add(new Http2Connection(socket, session, context));
        })
      : http.createServer(options);
    // Node would drop further headers in silence. Their total size is bounded anyway.
    server.maxHeadersCount = 0;
    return new Listener(context, server, connections);
  }

  private constructor(context: Context, server: Server, connections: Connections) {
    this.#context = context;
    this.#connections = connections;
    this.#readyEvent = context.settings.tls ? "secureConnection" : "connection";
    this.#server = server
      .on("connection", (socket) => this.#track(socket))
      .on(this.#readyEvent, (socket) => connections.of(socket))
      .on("request", (request, response) => this.#serve(request, response, false))
      .on("checkContinue", (request, response) => this.#serve(request, response, true))
      .on("upgrade", (request, _socket, head) => this.#upgrade(request, head));
  }

  async listen(): Promise<{ url: string; port: number }> {
    const { settings } = this.#context;
    const address = await bind(this.#server, settings);
    this.#server.on("error", (error) => settings.logger.error(error, "A connection could not be accepted"));
    return address;
  }

  /** Stops accepting, lets running calls finish, and aborts what is left at the deadline. */
  async close(): Promise<void> {
    // The http server's own close() would also destroy connections whose response is ended but not yet flushed.
    NetServer.prototype.close.call(this.#server);
    await this.#connections.drain((waited) => {
      // Not at once, so that a request which has already reached the machine is read and served.
      if (waited > 0) this.#closeIdle(waited);
      return this.#connections.size > 0 || (this.#sockets.size > 0 && waited <= FIRST_REQUEST_GRACE);
    });
    for (const { socket } of this.#connections) socket.destroy();
    for (const socket of this.#sockets) socket.destroy();
    this.#server.close();
  }

  #closeIdle(waited: number): void {
    for (const connection of this.#connections) {
      if (connection.isIdle && (connection.socket.bytesWritten > 0 || waited > FIRST_REQUEST_GRACE)) connection.close();
    }
  }

  #track(socket: Socket): void {
    if (this.#sockets.has(socket)) return;
    this.#sockets.add(socket.once("close", () => this.#sockets.delete(socket)));
  }

  #serve(request: IncomingMessage, response: ServerResponse, expectsContinue: boolean): void {
    const connection = this.#connections.of(request.socket);
    // Its answer could not be sent, and the client will try again elsewhere: it must not take effect twice.
    if (!connection.takesRequests) return;
    const scope = http1ScopeOf("http", request, connection, this.#context);
    const wire = new Http1Wire(request, response, connection, expectsContinue);
    this.#scheduler.start(new HTTPCall(scope, wire, connection, this.#context), connection);
  }

  async #upgrade(request: IncomingMessage, head: Buffer): Promise<void> {
    const { socket } = request;
    const connection = this.#connections.of(socket);
    const ignore = () => {};
    // Node hands the socket over at once, even while the answers to earlier requests are still to be written to it.
    socket.on("error", ignore);
    await turn();
    while (!connection.isIdle && !socket.destroyed) await sleep(POLL_INTERVAL);
    if (!socket.writable || !socket.readable) return connection.close();
    socket.off("error", ignore).setTimeout(0);

    if (!isHandshake(request)) return replay(this.#server, request, head);
    const scope = http1ScopeOf("websocket", request, connection, this.#context);
    return new WebSocketCall(scope, request, connection, this.#context).run(head);
  }
}
