import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { http } from "./node-http.ts";
import { LINGER, POLL_INTERVAL } from "./timeouts.ts";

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

/** Makes someone else's server serve the request of an `upgrade` event as an ordinary one. */
export async function declineOffer(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> {
  const socket = request.socket as Socket & { server?: Server };
  const { server } = socket;
  const drop = () => void socket.destroy();
  stream.on("error", drop);
  // Node leaves out the headers past its limit, and the body's length could be among them.
  if (!server || request.rawHeaders.length >= 2 * ((server.maxHeadersCount ?? 1000) || Infinity)) return drop();
  const response = new http.ServerResponse(request);
  while (!socket.destroyed && !tryToAssign(response, socket)) await sleep(POLL_INTERVAL);
  if (!socket.readable || !socket.writable) return drop();
  if (canReplay(request)) {
    response.detachSocket(socket);
    stream.off("error", drop);
    return replay(server, request, head);
  }
  // The body is the request's to read, but the server has let go of the connection, which ends with this response.
  response.setHeader("connection", "close").once("finish", () => {
    socket.end().setTimeout(LINGER, drop);
    stream.resume();
  });
  socket.on("error", drop).on("end", drop);
  socket.on("drain", () => response.emit("drain")).once("close", () => request.complete || request.destroy());
  if (/\b100-continue\b/i.test(request.headers.expect ?? "")) response.writeContinue();
  request.once("end", () => stream.resume());
  server.emit("request", request, response);
}

/** Fails while the answer to an earlier request is still being written. */
function tryToAssign(response: ServerResponse, socket: Socket): boolean {
  try {
    response.assignSocket(socket);
    return true;
  } catch {
    return false;
  }
}
