import { once } from "node:events";
import { type ClientHttp2Session, type ClientHttp2Stream, connect as connectHttp2 } from "node:http2";
import { connect, type Socket } from "node:net";
import { Readable } from "node:stream";
import { connect as connectTls } from "node:tls";
import { llhttp } from "@starlace/llhttp";
import { type App, deferred } from "starlace";
import { type ServeOptions, type Server, serve } from "starlace/server";
import { onTestFinished } from "vitest";
import { type ClientOptions, WebSocket } from "ws";
import { makeCertificate } from "./certificate.ts";

export const tls = makeCertificate();

/** Each engine, as options of `serve`. */
export const ENGINES: [string, ServeOptions][] = [
  ["node:http", {}],
  ["llhttp", { engine: llhttp }],
];

/** Each way to be served over HTTP/1.1. */
export const HTTP1: [string, ServeOptions][] = ENGINES.flatMap(([name, engine]) => [
  [name, engine],
  [`${name} with TLS`, { ...engine, tls, http2: true }],
]);

/** Serves an app on a free port until the test ends. `errors` is what it has logged. */
export async function listen(app: App, options: ServeOptions = {}): Promise<Server & { errors: Error[] }> {
  const errors: Error[] = [];
  const logger = { error: (error: unknown) => void errors.push(error as Error) };
  const server = await serve(app, { port: 0, logger, shutdownTimeout: 20_000, ...options });
  onTestFinished(() => server.close().catch(() => {}));
  return { ...server, errors };
}

/** A client that sends exactly what it is told to. */
export class RawClient {
  received = "";
  /** Resolves with all that was received. */
  readonly closed: Promise<string>;
  readonly socket: Socket;
  #changed = deferred();

  constructor(to: { url: string; port: number } | Socket, ...parts: (string | Uint8Array)[]) {
    if (!("url" in to)) this.socket = to;
    else if (to.url.startsWith("https")) this.socket = connectTls({ host: "127.0.0.1", port: to.port, ca: tls.cert });
    else this.socket = connect(to.port, "127.0.0.1");
    this.socket.setEncoding("latin1").on("error", () => {});
    this.socket.on("data", (text) => {
      this.received += text;
      this.#changed.resolve();
      this.#changed = deferred();
    });
    this.closed = new Promise((resolve) => this.socket.once("close", () => resolve(this.received)));
    onTestFinished(() => void this.socket.destroy());
    this.send(...parts);
  }

  send(...parts: (string | Uint8Array)[]): void {
    const bytes = parts.map((part) => (typeof part === "string" ? Buffer.from(part, "latin1") : part));
    if (parts.length > 0) this.socket.write(Buffer.concat(bytes));
  }

  async until(text: string): Promise<string> {
    while (!this.received.includes(text)) {
      if (this.socket.closed) throw new Error(`Closed before "${text}", after: ${this.received.slice(-500)}`);
      await Promise.race([this.#changed.promise, this.closed]);
    }
    return this.received;
  }
}

/** A request's head, from a line such as `GET /`. */
export function head(line: string, ...headers: string[]): string {
  return [`${line} HTTP/1.1`, "Host: localhost", ...headers, "", ""].join("\r\n");
}

export function handshake(path = "/"): string {
  const key = "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==";
  return head(`GET ${path}`, "Connection: Upgrade", "Upgrade: websocket", "Sec-WebSocket-Version: 13", key);
}

export function statusesIn(text: string): number[] {
  return [...text.matchAll(/HTTP\/1\.1 (\d{3}) /g)].map((match) => Number(match[1]));
}

export function openSession({ url }: { url: string }, options = {}): ClientHttp2Session {
  const session = connectHttp2(url, { ca: tls.cert, ...options }).on("error", () => {});
  onTestFinished(() => session.destroy());
  return session;
}

/** A stream's response, whose body is read only as fast as the test reads it. */
export async function responseOf(stream: ClientHttp2Stream, event = "response"): Promise<Response> {
  stream.on("error", () => {});
  const [fields, , raw] = await once(stream, event);
  const headers = new Headers();
  for (let index = 0; index < raw.length; index += 2)
    if (raw[index][0] !== ":") headers.append(raw[index], raw[index + 1]);
  const chunks = stream[Symbol.asyncIterator]();
  const body = new ReadableStream({
    async pull(controller) {
      // Node 24's iterator now and then reports a premature close of a stream that has ended, whatever the server.
      const { done, value } = await chunks
        .next()
        .catch((error) => (stream.readableEnded && !stream.aborted ? { done: true } : Promise.reject(error)));
      if (!done) controller.enqueue(new Uint8Array(value));
      else if (stream.rstCode) controller.error(new Error(`The stream was reset with code ${stream.rstCode}.`));
      else controller.close();
    },
    cancel: () => void stream.destroy(new Error("Cancelled.")),
  });
  return new Response([204, 304].includes(fields[":status"]) ? null : body, { status: fields[":status"], headers });
}

/** `fetch`, over HTTP/2. */
export function fetchOver(session: ClientHttp2Session, path: string, init: RequestInit = {}): Promise<Response> {
  const { method, headers, body } = new Request("https://localhost", { ...init, duplex: "half" });
  const fields = { ...Object.fromEntries(headers), ":method": method, ":path": path };
  const stream = session.request(fields, { endStream: !body, signal: init.signal ?? undefined });
  if (body) Readable.fromWeb(body).pipe(stream);
  return responseOf(stream);
}

/** An open `ws` client. `closed` resolves with the close code. */
export async function openSocket({ url }: { url: string }, path = "/", options: ClientOptions = {}) {
  const ws = new WebSocket(url.replace("http", "ws") + path, { ca: tls.cert, ...options }).on("error", () => {});
  const closed = new Promise<number>((resolve) => ws.once("close", resolve));
  onTestFinished(() => ws.terminate());
  await once(ws, "open");
  return Object.assign(ws, { closed });
}

/** Resolves with a counter's value once it has begun to grow, and stopped. */
export async function plateau(count: () => number): Promise<number> {
  for (let last = 0; ; ) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    if (last > 0 && count() === last) return last;
    last = count();
  }
}
