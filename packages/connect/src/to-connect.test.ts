import { once } from "node:events";
import { createServer, request as send } from "node:http";
import { text as readText } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { deferred } from "@starlace/types";
import express from "express";
import helmet from "helmet";
import {
  cors,
  EventStreamResponse,
  HTTPException,
  httpMiddleware,
  JSONResponse,
  Mount,
  PlainTextResponse,
  Route,
  Starlace,
  WebSocketRoute,
} from "starlace";
import { expect, onTestFinished, test, vi } from "vitest";
import WebSocket, { WebSocketServer } from "ws";
import { nodeObjects, toConnect } from "./index.ts";

async function listen(listener) {
  const server = createServer(listener).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${server.address().port}`;
  return {
    server,
    url,
    get: (path, init?) => fetch(url + path, init),
    text: async (path, init?) => (await fetch(url + path, init)).text(),
    open: (path) => new WebSocket(url.replace("http", "ws") + path),
  };
}

const POST = { methods: ["POST"] };
const home = new Route("/", (request) => new PlainTextResponse(request.urlFor("home").path), { name: "home" });
const live = new WebSocketRoute("/live", async (socket) => {
  await socket.accept();
  await socket.sendText(`${socket.scope.rootPath} ${socket.state.db}`);
  for await (const text of socket.iterText()) await socket.sendText(text);
});

test("an app serves a node:http server, with its lifespan", async () => {
  const log = [];
  const handler = toConnect(
    new Starlace({
      routes: [new Route("/", (request) => new PlainTextResponse(request.state.db))],
      async *lifespan() {
        log.push("start");
        yield { db: "open" };
        log.push("stop");
      },
    }),
  );
  const { get, text } = await listen(handler);
  expect(await Promise.all([text("/"), text("/")])).toEqual(["open", "open"]);
  expect((await get("/missing")).status).toBe(404);
  await handler.close();
  expect([log, (await get("/")).status]).toEqual([["start", "stop"], 503]);
});

test("a failed start-up rejects start(), is a logged 500 to a request, and is tried again", async () => {
  const logger = { error: vi.fn() };
  const onStartup = vi
    .fn()
    .mockRejectedValueOnce(new Error("No database"))
    .mockRejectedValueOnce(new Error("Still none"));
  const handler = toConnect(new Starlace({ routes: [home], onStartup }), { logger });
  const { get } = await listen(handler);
  await expect(handler.start()).rejects.toThrow("No database");
  expect([(await get("/")).status, (await get("/")).status]).toEqual([500, 200]);
  expect(logger.error).toHaveBeenCalledOnce();
});

test.each([
  ["/api", undefined, "/api", "/api/"],
  ["/api", undefined, "/api/?q=1", "/api/"],
  ["/:org/api", undefined, "/caf%C3%A9/api/", "/caf%C3%A9/api/"],
  ["/:org/api", undefined, "/a%2Fb/api/", "/a%2Fb/api/"],
  ["/api", "/proxy", "/api/", "/proxy/api/"],
  ["/", "/proxy", "/proxy/", "/proxy/"],
])("mounted at %s under the root path %s, %s reverses to %s", async (mount, rootPath, path, reversed) => {
  const { text } = await listen(express().use(mount, toConnect(new Starlace({ routes: [home] }), { rootPath })));
  expect(await text(path)).toBe(reversed);
});

test("a route that repeats the mount's name is not misread", async () => {
  const app = new Starlace({ routes: [new Route("/api/x", () => new PlainTextResponse("inner"))] });
  const { get } = await listen(express().use("/api", toConnect(app)));
  expect([(await get("/api/api/x")).status, (await get("/api/x")).status]).toEqual([200, 404]);
});

test("what has no route goes on to Express, untouched by the app's middleware", async () => {
  const seen = [];
  const app = new Starlace({
    routes: [
      new Mount("/tasks", [new Route("/", () => new PlainTextResponse("new"))]),
      new Route("/gone", () => Promise.reject(new HTTPException(404, { detail: "No such task" }))),
    ],
    middleware: [
      cors({ allowOrigins: ["*"] }),
      httpMiddleware(async (request, callNext) => seen.push(await request.body()) && callNext(request)),
    ],
  });
  const legacy = express().use(toConnect(app), express.text(), (req, res) => res.send(`old ${req.body ?? req.url}`));
  const { get, text } = await listen(legacy);
  expect(await text("/other")).toBe("old /other");
  expect(await text("/tasks/1")).toBe("old /tasks/1");
  expect(await text("/tasks/", { method: "POST", body: "body" })).toBe("old body");
  expect(seen).toEqual([]);
  expect([await text("/tasks/"), await text("/gone")]).toEqual(["new", "No such task"]);

  const headers = { origin: "https://app.example", "access-control-request-method": "GET" };
  expect((await get("/tasks/", { method: "OPTIONS", headers })).headers.get("access-control-allow-origin")).toBe("*");
});

test("without fallThrough the app gives its own 404 and 405", async () => {
  const { get, text } = await listen(
    express().use(toConnect(new Starlace({ routes: [home] }), { fallThrough: false })),
  );
  expect([await text("/missing"), (await get("/", { method: "PUT" })).status]).toEqual(["Not Found", 405]);
});

test("what Express's middleware set on req and res is kept", async () => {
  const me = new Route("/", (request) => new PlainTextResponse(nodeObjects(request).req.user));
  const login = (req, _res, next) => Object.assign(req, { user: "ada" }) && next();
  const response = await (await listen(express().use(helmet(), login, toConnect(new Starlace({ routes: [me] }))))).get(
    "/",
  );
  expect([await response.text(), response.headers.get("x-frame-options")]).toEqual(["ada", "SAMEORIGIN"]);
});

const json = { "content-type": "application/json" };
const form = { "content-type": "application/x-www-form-urlencoded" };
const keepBytes = (req, _res, bytes) => Object.assign(req, { rawBody: bytes });

test.each([
  ["JSON", express.json(), json, '{ "a": "é" }', '{"a":"é"}'],
  ["JSON with its bytes kept", express.json({ verify: keepBytes }), json, '{ "a": 1 }', '{ "a": 1 }'],
  ["gzipped JSON", express.json(), { ...json, "content-encoding": "gzip" }, gzipSync("[1]"), "[1]"],
  [
    "UTF-16 JSON",
    express.json(),
    { "content-type": "application/json; charset=utf-16le" },
    Buffer.from('["é"]', "utf16le"),
    '["é"]',
  ],
  ["nothing", express.json(), json, "", ""],
  ["another type", express.json(), form, "a=1", "a=1"],
  ["a form", express.urlencoded(), form, "a=1&a=2&b=%C3%A9", "a=1&a=2&b=%C3%A9"],
  ["a nested form", express.urlencoded({ extended: true }), form, "a[b]=1", "a%5Bb%5D=1"],
  ["Latin-1 text", express.text(), { "content-type": "text/plain; charset=latin1" }, Buffer.from("é", "latin1"), "é"],
  ["bytes", express.raw({ type: "*/*" }), json, "{ }", "{ }"],
])("the app reads %s after Express's parser", async (_name, parser, headers, body, expected) => {
  const echo = async (request) => new JSONResponse([await request.text(), request.headers.get("content-length")]);
  const { get } = await listen(
    express().use(parser, toConnect(new Starlace({ routes: [new Route("/", echo, POST)] }))),
  );
  const response = await get("/", { method: "POST", headers, body });
  expect(await response.json()).toEqual([expected, `${Buffer.byteLength(expected)}`]);
});

test("JSON that Express parsed, but that is nested too deeply to write again, is a 400", async () => {
  const routes = [new Route("/", async (request) => new JSONResponse(await request.json()), POST)];
  const { get } = await listen(express().use(express.json(), toConnect(new Starlace({ routes }))));
  const body = "[".repeat(40_000) + "]".repeat(40_000);
  expect((await get("/", { method: "POST", headers: json, body })).status).toBe(400);
});

test.each([
  ["/api/", "/"],
  ["/api?q", "/?q"],
])("under Connect, which has no baseUrl, %s is read as mounted", async (originalUrl, url) => {
  const handler = toConnect(new Starlace({ routes: [home] }));
  const { text } = await listen((req, res) => handler(Object.assign(req, { originalUrl, url }), res));
  expect(await text(originalUrl)).toBe("/api/");
});

test("a body that was read and not kept is a clear error, not a hang", async () => {
  const logger = { error: vi.fn() };
  const app = new Starlace({
    routes: [new Route("/", async (request) => new JSONResponse(await request.text()), POST)],
  });
  const { get } = await listen(
    express().use((req, _res, next) => req.on("end", next).resume(), toConnect(app, { logger })),
  );
  expect((await get("/", { method: "POST", body: "lost" })).status).toBe(500);
  await expect.poll(() => logger.error.mock.calls[0]?.[0].message).toMatch(/was read before/);
});

test("middleware that holds chunks back until res.flush() passes on each event at once", async () => {
  const holdBack = (_req, res, next) => {
    const { write } = res;
    const held = [];
    res.write = (...args) => held.push(args) > 0;
    res.flush = () => held.splice(0).map((args) => write.apply(res, args));
    next();
  };
  async function* events() {
    yield { data: "first" };
    await deferred().promise;
  }
  const app = new Starlace({ routes: [new Route("/", () => new EventStreamResponse(events()))] });
  const reader = (await (await listen(express().use(holdBack, toConnect(app)))).get("/")).body.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toContain("data: first");
});

test("close waits for a background task", async () => {
  const gate = deferred();
  const log = [];
  const background = () => gate.promise.then(() => log.push("task"));
  const routes = [new Route("/", () => new PlainTextResponse("sent", { background }))];
  const handler = toConnect(new Starlace({ routes, onShutdown: () => log.push("stop") }));
  await (await listen(handler)).text("/");
  const closed = handler.close();
  gate.resolve();
  await closed;
  expect(log).toEqual(["task", "stop"]);
});

test("attached apps share a server's WebSockets, and close them with 1001", async () => {
  const { server, open } = await listen(express());
  const handlers = ["a", "b"].map((db) => {
    const handler = toConnect(
      new Starlace({
        routes: [live],
        *lifespan() {
          yield { db };
        },
      }),
    );
    handler.attach(server, { path: `/${db}` });
    return handler;
  });
  for (const [index, db] of ["a", "b"].entries()) {
    const socket = open(`/${db}/live`);
    expect(`${(await once(socket, "message"))[0]}`).toBe(`/${db} ${db}`);
    const [[code]] = await Promise.all([once(socket, "close"), handlers[index].close()]);
    expect(code).toBe(1001);
  }
  for (const path of ["/live", "/a/missing"]) await expect(once(open(path), "open")).rejects.toThrow("403");
});

test("a WebSocket without a route is left to the server's other listeners", async () => {
  const { server, open } = await listen(express());
  const other = new WebSocketServer({ noServer: true });
  toConnect(new Starlace({ routes: [live] })).attach(server);
  server.on("upgrade", (req, socket, head) => {
    if (req.url === "/old") other.handleUpgrade(req, socket, head, (ws) => ws.close(4000));
  });
  expect((await once(open("/old"), "close"))[0]).toBe(4000);
});

test("a path that is a slash away from a route is redirected, unless the router does not redirect", async () => {
  const routes = [new Mount("/docs", [home]), new Route("/tasks", () => new PlainTextResponse("new"))];
  const legacy = express().use("/strict", toConnect(new Starlace({ routes, redirectSlashes: false })));
  const { text } = await listen(legacy.use(toConnect(new Starlace({ routes })), (_req, res) => res.send("old")));
  expect([await text("/docs"), await text("/tasks/")]).toEqual(["/docs/", "new"]);
  expect([await text("/tasks/", { method: "POST" }), await text("/strict/tasks/")]).toEqual(["old", "old"]);
});

test("an attached server still serves a request that offers h2c", async () => {
  const { server } = await listen(express().use(express.text(), (req, res) => res.send(req.body)));
  toConnect(new Starlace({ routes: [live] })).attach(server);
  const headers = { connection: "Upgrade", upgrade: "h2c", "content-type": "text/plain" };
  const request = send({ host: "127.0.0.1", port: server.address().port, method: "POST", headers }).end("hello");
  expect(await readText((await once(request, "response"))[0])).toBe("hello");
});

test.each([
  [true, "/users/7", "/users/users/7"],
  [false, "/users/users/7", "/users/users/7"],
  [false, "/health", "Express"],
])("under /users with proxyStripsRootPath %s, %s gives %s", async (proxyStripsRootPath, path, expected) => {
  const endpoint = (request) => new PlainTextResponse(request.scope.path);
  const app = new Starlace({ routes: [new Route("/users/{id}", endpoint), new Route("/health", endpoint)] });
  const handler = toConnect(app, { rootPath: "/users", proxyStripsRootPath });
  const { url } = await listen(express().use(handler, (_req, res) => res.send("Express")));
  expect(await (await fetch(url + path)).text()).toBe(expected);
});

test("two Host headers get 400", async () => {
  const { url } = await listen(toConnect(new PlainTextResponse("Hello")));
  const [response] = await once(send(url, { headers: ["host", "a", "host", "b"] }).end(), "response");
  expect(response.resume().statusCode).toBe(400);
});

test("closing aborts shutdownSignal, so that an event stream ends whole", async () => {
  async function* events(signal) {
    yield { data: "Hello" };
    if (!signal.aborted) await once(signal, "abort");
    yield { data: "Goodbye" };
  }
  const route = new Route("/", (request) => new EventStreamResponse(events(request.shutdownSignal)));
  const handler = toConnect(new Starlace({ routes: [route] }));
  const response = await fetch((await listen(handler)).url);
  await handler.close();
  expect(await response.text()).toBe("data: Hello\n\ndata: Goodbye\n\n");
});
