import { on } from "node:events";
import { createServer } from "node:http";
import { llhttp } from "@starlace/llhttp";
import { type App, deferred, startLifespan } from "starlace";
import { toFetchHandler } from "starlace/fetch";
import { NodeHost } from "starlace/server";
import { TestClient } from "starlace/testclient";
import { onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { fetchOver, listen, openSession, tls } from "./network.ts";

interface Socket {
  subprotocol: string | undefined;
  send(data: string | Uint8Array): unknown;
  /** The next message, or the close. */
  next(): Promise<string | Uint8Array | { code: number; reason: string }>;
  close(code: number, reason: string): unknown;
}

/** What the shared suite needs of a host. */
export interface Host {
  fetch(path: string, init?: RequestInit): Promise<Response>;
  /** Rejects with `{ status, text }` when the app refuses. */
  connect?(path: string, subprotocols?: string[]): Promise<Socket>;
  /** What was logged. */
  errors: Error[];
  close(): Promise<void>;
}

type Start = (
  app: App,
  options?: { rootPath?: string; shutdownTimeout?: number; proxyStripsRootPath?: boolean },
) => Promise<Host>;

function logInto(errors: Error[]) {
  return { error: (error: unknown) => void errors.push(error as Error) };
}

function overNetwork(url: string): Pick<Host, "fetch" | "connect"> {
  return {
    fetch: (path, init) => fetch(url + path, { redirect: "manual", duplex: "half", ...init }),
    async connect(path, subprotocols) {
      const ws = new WebSocket(url.replace("http", "ws") + path, subprotocols, { ca: tls.cert });
      const events = on(ws, "event");
      const opened = deferred();
      ws.on("open", opened.resolve).on("error", opened.reject);
      ws.on("message", (data: Buffer, binary) => ws.emit("event", binary ? new Uint8Array(data) : `${data}`));
      ws.on("close", (code, reason) => ws.emit("event", { code, reason: `${reason}` }));
      ws.on("unexpected-response", async (_request, response) => {
        opened.reject({ status: response.statusCode, text: (await response.toArray()).join("") });
      });
      onTestFinished(() => ws.terminate());
      await opened.promise;
      return {
        subprotocol: ws.protocol || undefined,
        send: (data) => ws.send(data),
        next: async () => (await events.next()).value[0],
        close: (code, reason) => ws.close(code, reason),
      };
    },
  };
}

const http1: Start = async (app, options) => {
  const server = await listen(app, options);
  return { ...server, ...overNetwork(server.url) };
};

const http2: Start = async (app, options) => {
  const server = await listen(app, { ...options, tls, http2: true });
  const session = openSession(server);
  return { ...server, ...overNetwork(server.url), fetch: (path, init) => fetchOver(session, path, init) };
};

const nodeHost: Start = async (app, options) => {
  const errors: Error[] = [];
  const { state, stop } = await startLifespan(app);
  const host = new NodeHost(app, { ...options, logger: logInto(errors) });
  const server = createServer((request, response) => host.handleRequest(request, response, { state }));
  server.on("upgrade", (request, socket, head) => host.handleUpgrade(request, socket, head, { state }));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { ...overNetwork(`http://127.0.0.1:${server.address().port}`), errors, close: () => host.close().then(stop) };
};

const testClient: Start = async (app, options) => {
  const errors: Error[] = [];
  const logger = logInto(errors);
  const client = await TestClient.start(app, {
    ...options,
    logger,
    raiseServerExceptions: false,
    followRedirects: false,
  });
  onTestFinished(() => client.close().catch(() => {}));
  return {
    errors,
    close: () => client.close(),
    fetch: (path, { method = "GET", ...init } = {}) => client.request(method, path, init),
    async connect(path, subprotocols) {
      const socket = await client.websocketConnect(path, { subprotocols }).catch(async ({ status, response }) => {
        throw { status, text: await response.text() };
      });
      return {
        subprotocol: socket.subprotocol,
        send: (data) => (typeof data === "string" ? socket.sendText(data) : socket.sendBytes(data)),
        next: () => socket.receiveData().catch(({ code, reason }) => ({ code, reason })),
        close: (code, reason) => socket.close(code, reason),
      };
    },
  };
};

const fetchHandler: Start = async (app, options) => {
  const errors: Error[] = [];
  const handler = toFetchHandler(app, { ...options, logger: logInto(errors) });
  await handler.start();
  onTestFinished(() => handler.close().catch(() => {}));
  return {
    errors,
    close: handler.close,
    fetch: (path, init) => handler(new Request(`http://localhost${path}`, { duplex: "half", ...init })),
  };
};

/** The fetch handler is not among these: its WebSockets need a runtime that has them, and tests/runtimes has those. */
export const socketHosts: [string, Start][] = [
  ["the server", http1],
  ["the server with HTTP/2", http2],
  ["llhttp", (app, options) => http1(app, { ...options, engine: llhttp })],
  ["llhttp with HTTP/2", (app, options) => http2(app, { ...options, engine: llhttp })],
  ["a NodeHost", nodeHost],
  ["the test client", testClient],
];

export const hosts: [string, Start][] = [...socketHosts, ["the fetch handler", fetchHandler]];
