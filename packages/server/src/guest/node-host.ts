import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { normalizeRootPath } from "@starlace/datastructures";
import { Host } from "@starlace/host";
import { type App, checkOptions } from "@starlace/types";
import type { Placement } from "../connections/connection.ts";
import { Connections } from "../connections/connections.ts";
import type { RequestHead } from "../engine.ts";
import { headOf } from "../http1/http1-wire.ts";
import { canReplay, endsConnection, isHandshake } from "../http1/upgrade-offers.ts";
import { NODE_HOST_OPTIONS, type NodeHostOptions, toSettings } from "../options.ts";
import { declineOffer, isFree } from "./decline-offer.ts";
import { GuestWire } from "./guest-wire.ts";

/** What can differ from one request to the next. */
export interface HandleOptions {
  /** The prefix under which the app is mounted. Default: the host's `rootPath`. */
  rootPath?: string;
  /** The path and query, where other code has rewritten `request.url`. */
  target?: string;
  /** The lifespan's state, which is copied. */
  state?: object;
  /** The request's body, where other code has read it already. */
  body?: Uint8Array;
  /** Called, with the response or socket untouched, if the app returns without having begun to answer. */
  next?: () => void;
}

/**
 * Serves single requests of a `node:http` or `node:https` server that is not ours. It runs no lifespan.
 *
 * @example
 * ```ts
 * import { createServer } from "node:http";
 * import { PlainTextResponse } from "@starlace/responses";
 * import { NodeHost } from "@starlace/server";
 *
 * const host = new NodeHost(new PlainTextResponse("Hello"));
 * createServer((request, response) => host.handleRequest(request, response))
 *   .on("upgrade", (request, socket, head) => host.handleUpgrade(request, socket, head))
 *   .listen(8000, "127.0.0.1");
 * ```
 */
export class NodeHost {
  readonly #host: Host;
  readonly #connections: Connections;

  constructor(app: App, options: NodeHostOptions = {}) {
    const settings = toSettings(checkOptions("NodeHost", options, NODE_HOST_OPTIONS));
    this.#host = new Host(app, options);
    // Idle connections are their own server's concern.
    this.#connections = new Connections(this.#host, { ...settings, keepAliveTimeout: 0 });
  }

  /** Whether the request of an `upgrade` event asks for a WebSocket. */
  static isHandshake(request: IncomingMessage): boolean {
    return isHandshake(request);
  }

  /**
   * Lets a connection be used again after a request that offers h2c and has a length. Without it, that request is served
   * too, but from Node 26 on it is its connection's last. `applies` is asked each time. Default: always.
   */
  static declineOffers(server: Server, applies: () => boolean = () => true): void {
    const modern = server as Server & { shouldUpgradeCallback?(request: IncomingMessage): boolean };
    const earlier = modern.shouldUpgradeCallback;
    if (earlier)
      modern.shouldUpgradeCallback = (request) =>
        (canReplay(request) || endsConnection(request) || !applies()) && earlier.call(server, request);
  }

  /** Takes the arguments of a server's `request` event. */
  handleRequest(request: IncomingMessage, response: ServerResponse, options: HandleOptions = {}): void {
    // The client may have left while other code had the request, and nothing would tell the app.
    if (request.socket.destroyed) return;
    const connection = this.#connections.of(request.socket);
    const wire = new GuestWire(request, response, connection, options.body);
    const call = connection.open(headWith(request, options), wire, this.#place(options));
    call.next = options.next;
    call.run();
  }

  /**
   * Takes the arguments of a server's `upgrade` event. An offer of any other protocol than WebSocket, such as h2c, is
   * declined, and the server gets the request as an ordinary one.
   */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer, options: HandleOptions = {}): void {
    if (!isHandshake(request)) return void declineOffer(request, socket, head);
    // An answer here would come before that of an earlier, pipelined request.
    if (!socket.readable || !isFree(request)) return void socket.destroy();
    this.#connections
      .of(socket as Socket)
      .upgrade(headWith(request, options), head, this.#place(options), options.next);
  }

  /** Closes WebSockets, drains requests and background tasks, and aborts them at `shutdownTimeout`. */
  close(): Promise<void> {
    const connections = this.#connections;
    return this.#host.close({
      // The sockets stay open for their server.
      async drain() {},
      abort() {
        for (const { isIdle, socket } of connections) if (!isIdle) socket.destroy();
        connections.stopTicking();
      },
    });
  }

  #place({ rootPath = this.#host.rootPath, state }: HandleOptions): Placement {
    return { rootPath: normalizeRootPath(rootPath), state };
  }
}

function headWith(request: IncomingMessage, { target }: HandleOptions): RequestHead {
  const head = headOf(request);
  return target === undefined ? head : { ...head, target };
}
