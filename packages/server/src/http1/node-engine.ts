import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Engine, EngineContext } from "../engine.ts";
import { Http1Wire, headOf } from "./http1-wire.ts";
import { http } from "./node-http.ts";
import { canReplay, endsConnection, hasUnknownCoding, isHandshake, replay } from "./upgrade-offers.ts";

/** The default engine. It keeps to what `node:http` documents, so that agents which hook that module see everything. */
export const nodeHttp: Engine = { createServer };

async function createServer(context: EngineContext): Promise<Server> {
  const { tls, connectionOf, keepAlive } = context;
  /** The request whose event is being emitted, if it waits for 100 Continue, or if its offer was declined. */
  let expecting: IncomingMessage | undefined;
  let declined: IncomingMessage | undefined;

  const options = {
    // A large upload may take any time as long as it moves, so a stall is timed and the whole request is not.
    requestTimeout: 0,
    // The connection's tick enforces this one, at less cost.
    keepAliveTimeout: 0,
    headersTimeout: context.headersTimeout,
    connectionsCheckingInterval: context.tickInterval,
    // From Node 24 on, a request without a body then skips a stream's life cycle.
    optimizeEmptyRequests: true,
    shouldUpgradeCallback(request: IncomingMessage): boolean {
      declined = canReplay(request) ? undefined : request;
      return !declined;
    },
  };
  const server = tls ? (await import("node:https")).createServer({ ...options, ...tls }) : http.createServer(options);
  // Node would drop further headers in silence. Their total size is bounded anyway.
  server.maxHeadersCount = 0;

  function onRequest(request: IncomingMessage, response: ServerResponse): void {
    const wasDeclined = declined === request;
    const expectsContinue = expecting === request;
    expecting = declined = undefined;
    const connection = connectionOf(request.socket);
    // Its answer could not be sent, and the client will try again elsewhere: it must not take effect twice.
    if (!connection.takesRequests) return;
    const wire = new Http1Wire(request, response, connection, keepAlive, expectsContinue);
    if (wasDeclined && endsConnection(request)) {
      connection.takesRequests = false;
      wire.markLast();
      if (hasUnknownCoding(request)) return void response.writeHead(400, { connection: "close" }).end();
    }
    connection.schedule(connection.open(headOf(request, wasDeclined), wire));
  }

  // With this listener, 100 Continue waits until the app reads. Agents watch only for the `request` event.
  function onExpectation(request: IncomingMessage, response: ServerResponse): void {
    expecting = request;
    server.emit("request", request, response);
  }

  // Node hands the socket over at once, even while the answers to earlier requests are still to be written to it.
  async function onUpgrade(request: IncomingMessage, _socket: unknown, rest: Buffer): Promise<void> {
    const connection = connectionOf(request.socket);
    if (!(await connection.whenIdle())) return;
    if (isHandshake(request)) connection.upgrade(headOf(request), rest);
    else replay(server, request, rest);
  }

  return server
    .on(tls ? "secureConnection" : "connection", connectionOf)
    .on("request", onRequest)
    .on("checkContinue", onExpectation)
    .on("upgrade", onUpgrade);
}
