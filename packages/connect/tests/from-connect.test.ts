import { readFileSync } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { deferred } from "@starlace/types";
import express from "express";
import helmet from "helmet";
import { compression, httpMiddleware, Mount, PlainTextResponse, Starlace, WebSocketRoute } from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { connectMiddleware, fromConnect } from "../src/index.ts";
import { HOSTS, passThrough, pause, post, startOn } from "./hosts.ts";

describe.each(Object.keys(HOSTS))("fromConnect on the %s", (hostName) => {
  const mount = (legacy, options?) =>
    startOn(hostName, { routes: [new Mount("/old", fromConnect(legacy))], ...options });

  test("Express sees its mount, the query, the headers and a JSON body", async () => {
    const legacy = express().post("/users/:name", express.json(), (req, res) => {
      const { baseUrl, originalUrl, params, query, body } = req;
      res.cookie("a", "1").cookie("b", "2").status(201);
      res.json({ baseUrl, originalUrl, params, query, body, token: req.get("x-token") });
    });
    const { fetch } = await mount(legacy);
    const response = await fetch("/old/users/a%2Fb?q=1", post('{"é":1}', { "x-token": "t" }));
    expect([response.status, response.headers.getSetCookie().length]).toEqual([201, 2]);
    expect(await response.json()).toEqual({
      baseUrl: "/old",
      originalUrl: "/old/users/a%2Fb?q=1",
      params: { name: "a/b" },
      query: { q: "1" },
      body: { é: 1 },
      token: "t",
    });
  });

  test("a large or gzipped body arrives whole, also after middleware has read it", async () => {
    const legacy = express().post("/", express.json({ limit: "5mb" }), (req, res) => res.json(req.body[0].length));
    const reading = httpMiddleware(async (request, callNext) => (await request.body()) && callNext(request));
    const body = JSON.stringify(["x".repeat(2_000_000)]);
    for (const middleware of [[], [reading]]) {
      const { fetch } = await mount(legacy, { middleware });
      expect(await (await fetch("/old/", post(body))).json()).toBe(2_000_000);
      expect(await (await fetch("/old/", post(gzipSync(body), { "content-encoding": "gzip" }))).json()).toBe(2_000_000);
    }
  });

  test("express.static and sendFile serve files, ranges, HEAD, 304 and redirects", async () => {
    const file = `${import.meta.dirname}/hosts.ts`;
    const content = readFileSync(file, "utf8");
    const legacy = express()
      .get("/file", (_req, res) => res.sendFile("hosts.ts", { root: import.meta.dirname }))
      .use(express.static(`${import.meta.dirname}/..`));
    const { fetch, logged } = await mount(legacy, { middleware: [passThrough] });
    for (const path of ["/old/file", "/old/tests/hosts.ts"]) {
      const whole = await fetch(path);
      expect(await whole.text()).toBe(content);
      expect(await (await fetch(path, { headers: { range: "bytes=0-5" } })).text()).toBe("import");
      const head = await fetch(path, { method: "HEAD" });
      expect([head.headers.get("content-length"), await head.text()]).toEqual([`${Buffer.byteLength(content)}`, ""]);
      const headers = { "if-none-match": whole.headers.get("etag"), "cache-control": "max-age=0" };
      expect((await fetch(path, { headers })).status).toBe(304);
    }
    expect((await fetch("/old/tests")).headers.get("location")).toBe("/old/tests/");
    expect((await fetch("/old/missing")).status).toBe(404);
    expect(await logged()).toEqual([]);
  });

  test("a plain listener's writeHead, write and end work in each of their forms", async () => {
    const finished = deferred();
    const forms = [
      { "X-A": ["1", "2"] },
      ["X-A", "1", "X-A", 2],
      [
        ["X-A", "1"],
        ["X-A", "2"],
      ],
    ];
    const { fetch } = await mount((req, res) => {
      res.writeHead(202, "Fine", forms[req.url.slice(1)]);
      res.write("c3a9", "hex", () => res.end(Buffer.from("!"), finished.resolve));
    });
    for (const index of forms.keys()) {
      const response = await fetch(`/old/${index}`);
      expect([response.status, response.headers.get("x-a"), await response.text()]).toEqual([202, "1, 2", "é!"]);
    }
    await finished.promise;
  });

  test("a response in one piece has a length, and Starlace's middleware applies to it", async () => {
    const { fetch } = await mount(
      (req, res) => res.setHeader("content-type", "text/plain").end("x".repeat(req.url.slice(1))),
      {
        middleware: [compression()],
      },
    );
    const init = { headers: { "accept-encoding": "gzip" } };
    expect((await fetch("/old/5", init)).headers.get("content-length")).toBe("5");
    expect((await fetch("/old/5000", init)).headers.get("content-encoding")).toBe("gzip");
  });

  test("a stream waits for the client, and is closed when the client leaves", async () => {
    let made = 0;
    const ended = deferred();
    function* endless() {
      for (; ; made++) yield Buffer.alloc(65_536);
    }
    const legacy = express().get("/", (_req, res) => pipeline(Readable.from(endless()), res).catch(ended.resolve));
    const { fetch, logged } = await mount(legacy, { middleware: [passThrough] });
    const reader = (await fetch("/old/")).body.getReader();
    await reader.read();
    for (let before = -1; before !== made && made < 1000; await pause()) before = made;
    expect(made).toBeLessThan(1000);
    await reader.cancel();
    expect(await ended.promise).toMatchObject({ code: "ERR_STREAM_PREMATURE_CLOSE" });
    expect(await logged()).toEqual([]);
  });

  test("an event stream's headers go out at once, and req closes when the client leaves", async () => {
    const closed = deferred();
    const legacy = express().get("/", (req, res) => {
      req.on("close", closed.resolve);
      res.type("text/event-stream").flushHeaders();
    });
    const response = await (await mount(legacy)).fetch("/old/");
    expect(response.headers.get("content-type")).toContain("text/event-stream");
    await response.body.cancel();
    await closed.promise;
  });

  test("Express's own error handlers come first, and then the application's", async () => {
    const legacy = express()
      .use(helmet())
      .post("/json", express.json({ limit: 10 }))
      .get("/own", () => Promise.reject(new RangeError("Own")))
      .get("/busy", (_req, _res, next) => next(Object.assign(new Error("Busy"), { status: 503 })))
      .get("/crash", (_req, res) => res.set("content-encoding", "gzip") && Promise.reject(new Error("Boom")))
      .use((error, _req, res, next) => (error instanceof RangeError ? res.status(409).end() : next(error)));
    const exceptionHandlers = { 404: () => new PlainTextResponse("Ours", { status: 404 }) };
    const { fetch, logged } = await mount(legacy, { exceptionHandlers });
    expect((await fetch("/old/own")).status).toBe(409);
    expect((await fetch("/old/json", post("{"))).status).toBe(400);
    expect((await fetch("/old/json", post("[1,2,3,4,5,6,7]"))).status).toBe(413);
    expect(await (await fetch("/old/missing")).text()).toBe("Ours");
    expect((await fetch("/old/busy")).status).toBe(503);
    const crash = await fetch("/old/crash");
    expect([await crash.text(), crash.headers.get("x-frame-options")]).toEqual(["Internal Server Error", "SAMEORIGIN"]);
    expect(await logged()).toEqual(["Busy", "Boom"]);
  });

  test.each([
    ["an error", (_res, next) => next(new Error("Boom")), /Boom/],
    ["res.destroy()", (res) => res.destroy(), /destroyed/],
  ])("%s in mid-response cuts it off, and is logged once", async (_name, fail, message) => {
    const read = deferred();
    const { fetch, logged } = await mount(async (_req, res, next) => {
      res.write("first");
      await read.promise;
      fail(res, next);
    });
    const reader = (await fetch("/old/")).body.getReader();
    await reader.read();
    read.resolve();
    await expect(reader.read()).rejects.toThrow();
    expect(await logged()).toEqual([expect.stringMatching(message)]);
  });

  test("an error after the end leaves the response whole, and is logged", async () => {
    const report = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => report.mockRestore());
    const { fetch, logged } = await mount(express().get("/", (_req, res) => res.send("one").send("two")));
    expect(await (await fetch("/old/")).text()).toBe("one");
    const everywhere = async () => [...(await logged()), ...report.mock.calls.map(([error]) => error.message)];
    await expect.poll(everywhere).toEqual([expect.stringContaining("Cannot set headers")]);
  });
});

test("Express sees the client's address and the scheme", async () => {
  const legacy = express().get("/", (req, res) => res.json([req.ip, req.secure, req.hostname]));
  const client = new TestClient(fromConnect(legacy), { baseUrl: "https://app.example", client: ["192.0.2.1", 5] });
  expect(await (await client.get("/")).json()).toEqual(["192.0.2.1", true, "app.example"]);
});

test("WebSockets pass Connect middleware by, and a Connect app refuses them", async () => {
  const app = new Starlace({
    routes: [new WebSocketRoute("/live", (socket) => socket.accept().then(() => socket.sendText("in")))],
    middleware: [connectMiddleware(helmet())],
    default: fromConnect(express()),
  });
  await using client = await TestClient.start(app);
  expect(await (await client.websocketConnect("/live")).receiveText()).toBe("in");
  await expect(client.websocketConnect("/other")).rejects.toMatchObject({ status: 403 });
});

test("wrong arguments throw at once", () => {
  expect(() => fromConnect({})).toThrow("a plain object");
  expect(() => connectMiddleware()).toThrow("needs a function");
  expect(() => connectMiddleware((_error, _req, _res, _next) => {})).toThrow("exceptionHandlers");
});
