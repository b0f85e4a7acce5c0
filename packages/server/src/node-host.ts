import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { normalizeRootPath } from "@starlace/datastructures";
import { type App, checkOptions } from "@starlace/types";
import { Connections } from "./connections.ts";
import { type Context, createContext, http1ScopeOf, type Placement } from "./context.ts";
import { GuestWire } from "./guest-wire.ts";
import { HTTPCall } from "./http-call.ts";
import { HOST_OPTIONS, type NodeHostOptions, toSettings } from "./options.ts";
import { canReplay, declineOffer, isHandshake } from "./upgrade-offers.ts";
import { WebSocketCall } from "./websocket-call.ts";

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

/** Serves single requests of a `node:http` or `node:https` server that is not ours. It runs no lifespan. */
export class NodeHost {
  readonly #context: Context;
  readonly #connections: Connections;
  #closed: Promise<void> | undefined;

  constructor(app: App, options: NodeHostOptions = {}) {
    this.#context = createContext(app, toSettings(checkOptions("NodeHost", options, HOST_OPTIONS)));
    this.#connections = new Connections(this.#context);
  }

  /** Whether the request of an `upgrade` event asks for a WebSocket. */
  static isHandshake(request: IncomingMessage): boolean {
    return isHandshake(request);
  }

  /**
   * Lets a connection be used again after a request that offers h2c and has a body. Without it, that request is served
   * too, but from Node 26 on it is its connection's last. `applies` is asked each time. Default: always.
   */
  static declineOffers(server: Server, applies: () => boolean = () => true): void {
    const modern = server as Server & { shouldUpgradeCallback?(request: IncomingMessage): boolean };
    const earlier = modern.shouldUpgradeCallback;
    if (earlier)
      modern.shouldUpgradeCallback = (request) => (canReplay(request) || !applies()) && earlier.call(server, request);
  }

  /** Takes the arguments of a server's `request` event. */
  handleRequest(request: IncomingMessage, response: ServerResponse, options: HandleOptions = {}): void {
    // The client may have left while other code had the request, and nothing would tell the app.
    if (request.socket.destroyed) return;
    const connection = this.#connections.of(request.socket);
    const scope = http1ScopeOf("http", request, connection, this.#place(options));
    const wire = new GuestWire(request, response, connection, options.body);
    new HTTPCall(scope, wire, connection, this.#context).run(options.next);
  }

  /**
   * Takes the arguments of a server's `upgrade` event. An offer of any other protocol than WebSocket, such as h2c, is
   * declined, and the server gets the request as an ordinary one.
   */
  handleUpgrade(request: IncomingMessage, socket: Duplex, head: Buffer, options: HandleOptions = {}): void {
    if (!isHandshake(request)) return void declineOffer(request, socket, head);
    if (!socket.readable) return void socket.destroy();
    const connection = this.#connections.of(socket as Socket);
    const scope = http1ScopeOf("websocket", request, connection, this.#place(options));
    new WebSocketCall(scope, request, connection, this.#context).run(head, options.next);
  }

  /** Closes WebSockets, drains requests and background tasks, and aborts them at `shutdownTimeout`. */
  close(): Promise<void> {
    this.#closed ??= this.#connections.drain(() => this.#connections.hasCalls);
    return this.#closed;
  }

  #place({ rootPath = this.#context.rootPath, state, target }: HandleOptions): Placement {
    return { rootPath: normalizeRootPath(rootPath), state, target };
  }
}
