import type { IncomingMessage, Server } from "node:http";

// With an `upgrade` listener, Node no longer serves a request that merely offers another protocol, as Java's client
// and curl offer h2c. This file gets such requests served.

function hasBody({ headers }: IncomingMessage): boolean {
  return headers["transfer-encoding"] !== undefined || Number(headers["content-length"]) > 0;
}

/** Whether the request asks for a WebSocket. Any other offer is declined. */
export function isHandshake(request: IncomingMessage): boolean {
  return request.method === "GET" && request.headers.upgrade?.toLowerCase() === "websocket" && !hasBody(request);
}

/**
 * Whether the socket of an `upgrade` event has all that follows the request's head. From Node 26 on, it lacks the body.
 *
 * This is also the `shouldUpgradeCallback`. A replay is preferred where it is possible, because after an offer that the
 * callback has declined, Node drops a request that was pipelined behind it.
 */
export function canReplay(request: IncomingMessage): boolean {
  return Number.parseInt(process.versions.node, 10) < 26 || !hasBody(request);
}

/**
 * Whether an offer that is not replayed has to be its connection's last request. Node lets any transfer coding pass in an
 * offer, and takes the body of one that it does not know for the next request.
 */
export function endsConnection({ headers }: IncomingMessage): boolean {
  return headers["transfer-encoding"] !== undefined;
}

/** Whether nothing tells where the offer's body ends. */
export function hasUnknownCoding({ headers }: IncomingMessage): boolean {
  return !/(?:^|,)[ \t]*chunked$/i.test(headers["transfer-encoding"] ?? "chunked");
}

/** Gives a socket back to its server, with the request anew and without its offer. */
export function replay(server: Server, request: IncomingMessage, head: Buffer): void {
  const { method, url, httpVersion, rawHeaders, socket } = request;
  const lines = rawHeaders.flatMap((name, index) =>
    index % 2 || /^upgrade$/i.test(name) ? [] : `${name}: ${rawHeaders[index + 1]}\r\n`,
  );
  const text = `${method} ${url} HTTP/${httpVersion}\r\n${lines.join("")}\r\n`;
  socket.unshift(Buffer.concat([Buffer.from(text, "latin1"), head]));
  server.emit("encrypted" in socket ? "secureConnection" : "connection", socket);
}
