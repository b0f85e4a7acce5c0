import type { IncomingMessage, Server } from "node:http";
import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { LINGER, POLL_INTERVAL } from "../connections/timeouts.ts";
import { http } from "../http1/node-http.ts";
import { canReplay, hasUnknownCoding, replay } from "../http1/upgrade-offers.ts";

/** Makes someone else's server serve the request of an `upgrade` event as an ordinary one. */
export async function declineOffer(request: IncomingMessage, stream: Duplex, head: Buffer): Promise<void> {
  const socket = request.socket as Socket & { server?: Server };
  const { server } = socket;
  const drop = () => void socket.destroy();
  stream.on("error", drop);
  // Node leaves out the headers past its limit, and the body's length could be among them.
  if (!server || request.rawHeaders.length >= 2 * ((server.maxHeadersCount ?? 1000) || Infinity)) return drop();
  while (!socket.destroyed && !isFree(request)) await sleep(POLL_INTERVAL);
  if (!socket.readable || !socket.writable) return drop();
  if (canReplay(request)) {
    stream.off("error", drop);
    return replay(server, request, head);
  }
  // The body is the request's to read, but the server has let go of the connection, which ends with this response.
  const response = new http.ServerResponse(request);
  response.assignSocket(socket);
  response.setHeader("connection", "close").once("finish", () => {
    socket.end().setTimeout(LINGER, drop);
    stream.resume();
  });
  socket.on("error", drop).on("end", drop);
  socket.on("drain", () => response.emit("drain")).once("close", () => request.complete || request.destroy());
  if (hasUnknownCoding(request)) return void response.writeHead(400).end();
  if (/\b100-continue\b/i.test(request.headers.expect ?? "")) response.writeContinue();
  request.once("end", () => stream.resume());
  server.emit("request", request, response);
}

/** Whether the request's socket is free: a response cannot have it while the answer to an earlier request does. */
export function isFree(request: IncomingMessage): boolean {
  const probe = new http.ServerResponse(request);
  try {
    probe.assignSocket(request.socket);
  } catch {
    return false;
  }
  probe.detachSocket(request.socket);
  return true;
}
