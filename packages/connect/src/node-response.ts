import { type IncomingMessage, type OutgoingHttpHeaders, ServerResponse } from "node:http";
import { allowsContent } from "@starlace/responses";
import { type Awaitable, attempt, type Chunk, type Header } from "@starlace/types";
import { toHeaderList } from "./node-request.ts";
import type { Wire } from "./wire.ts";

type Callback = (error?: Error | null) => void;

/** The host frames the body and manages the connection. */
const HOSTS_OWN = ["connection", "keep-alive", "transfer-encoding"];

/** Sets the headers given to `writeHead`: an object, a list of pairs, or names and values in one list. */
function setHeaders(res: ServerResponse, given: OutgoingHttpHeaders | unknown[] = {}): void {
  const flat = Array.isArray(given) ? given : Object.entries(given);
  const pairs = (
    Array.isArray(flat[0]) ? flat : flat.flatMap((name, at) => (at % 2 ? [] : [[name, flat[at + 1]]]))
  ) as [string, string][];
  for (const [name] of pairs) res.removeHeader(name);
  for (const [name, value] of pairs) res.appendHeader(name, value);
}

/** The arguments of `write` and `end`, any of which may be left out. */
function readArguments(args: unknown[]): { bytes: Uint8Array; callback: Callback | undefined } {
  const callback = args.find((each) => typeof each === "function") as Callback | undefined;
  const [chunk, encoding] = args.map((each) => (each === callback ? undefined : each)) as [Chunk?, BufferEncoding?];
  return { bytes: chunk instanceof Uint8Array ? chunk : Buffer.from(chunk || "", encoding ?? "utf8"), callback };
}

/** Interim responses are the host's to send. */
function skipInterim(...args: unknown[]): void {
  const callback = args.at(-1);
  if (typeof callback === "function") process.nextTick(callback);
}

/** A real `ServerResponse` whose head goes to `start` and whose body goes to `wire`, with no HTTP written. */
export function createResponse(
  req: IncomingMessage,
  wire: Wire,
  start: (status: number, headers: Header[]) => Awaitable<void>,
): ServerResponse {
  const res = new ServerResponse(req);
  const { method } = req;
  let wholeLength: number | undefined;

  function writeHead(status: number, ...rest: unknown[]): ServerResponse {
    setHeaders(res, rest.find((each) => typeof each === "object" && each !== null) as OutgoingHttpHeaders);
    // Node's own checks the status, and from then on refuses to change headers.
    ServerResponse.prototype.writeHead.call(res, status);
    const headers = toHeaderList(res.getHeaders()).filter(([name]) => !HOSTS_OWN.includes(name));
    if (wholeLength !== undefined && !res.hasHeader("content-length") && allowsContent(res.statusCode, method)) {
      headers.push(["content-length", `${wholeLength}`]);
    }
    wire.started = attempt(
      () => start(res.statusCode, headers),
      (error) => void wire.destroy(error as Error),
    );
    return res;
  }

  // Through the property, which middleware wraps to hear of the headers.
  const flushHeaders = () => void (res.headersSent || res.writeHead(res.statusCode));

  function write(...args: unknown[]): boolean {
    const { bytes, callback } = readArguments(args);
    if (res.writableEnded) {
      wire.destroy(new Error("res.write() was called after res.end()."));
    } else if (!wire.destroyed) {
      flushHeaders();
      if (bytes.length > 0 && allowsContent(res.statusCode, method)) return wire.write(bytes, callback);
    }
    if (callback) process.nextTick(callback, wire.destroyed ? new Error("The response is closed.") : undefined);
    return !wire.destroyed;
  }

  function end(...args: unknown[]): ServerResponse {
    const { bytes, callback } = readArguments(args);
    if (res.writableEnded) return res;
    if (callback) res.once("finish", callback);
    wholeLength = bytes.length;
    if (!wire.destroyed) flushHeaders();
    res.finished = true;
    wire.ending = true;
    if (!wire.destroyed) wire.end(bytes.length > 0 && allowsContent(res.statusCode, method) ? bytes : undefined);
    return res;
  }

  // Express replaces the prototype, so whatever is overridden has to be the object's own.
  Object.assign(res, { writeHead, flushHeaders, write, end });
  Object.assign(res, { writeContinue: skipInterim, writeProcessing: skipInterim, writeEarlyHints: skipInterim });
  Object.defineProperties(res, {
    socket: { value: wire, writable: true },
    destroy: { value: (error?: Error) => wire.destroy(error) && res, writable: true },
    writableNeedDrain: { get: () => wire.writableNeedDrain },
    writableFinished: { get: () => wire.writableFinished },
  });
  wire.on("drain", () => res.emit("drain"));
  wire.on("finish", () => {
    res.emit("finish");
    wire.destroy();
  });
  wire.on("close", () => {
    res.destroyed = true;
    res.emit("close");
  });
  return res;
}
