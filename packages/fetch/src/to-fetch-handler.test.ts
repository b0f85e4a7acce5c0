import { deferred } from "@starlace/types";
import { httpMiddleware, JSONResponse, PlainTextResponse, Route, Starlace, StreamingResponse } from "starlace";
import { expect, test, vi } from "vitest";
import { toFetchHandler } from "./index.ts";

const at = (path = "/", init?: RequestInit) => new Request(`https://app.example${path}`, { duplex: "half", ...init });
const quiet = () => ({ error: vi.fn() });
const appOf = (endpoint, options = {}) =>
  new Starlace({ routes: [new Route("/", endpoint, { methods: ["GET", "POST"], name: "home" })], ...options });
const aborted = (signal: AbortSignal) => new Promise((resolve) => signal.addEventListener("abort", resolve));

test("a standard request is answered with a standard response", async () => {
  const handler = toFetchHandler(appOf(async (r) => new JSONResponse({ url: `${r.url}`, body: await r.json() })));
  const response = await handler(at("/?q=1#part", { method: "POST", body: "[1]" }));
  expect(response.headers.get("content-length")).toBe("45");
  expect(await response.json()).toEqual({ url: "https://app.example/?q=1", body: [1] });
});

test.each(["/api/", "/"])("the root path appears once when %s arrives", async (path) => {
  const handler = toFetchHandler(
    appOf((r) => new PlainTextResponse(`${r.urlFor("home")}`)),
    { rootPath: "/api" },
  );
  expect(await (await handler(at(path))).text()).toBe("https://app.example/api/");
});

test("what the runtime passed is in the scope", async () => {
  const handler = toFetchHandler(appOf((r) => new JSONResponse(r.scope.extensions.fetch.env)));
  expect(await (await handler(at(), { KV: 1 })).json()).toEqual({ KV: 1 });
});

test("HEAD keeps the length and drops the content", async () => {
  const response = await toFetchHandler(appOf(() => new PlainTextResponse("12345")))(at("/", { method: "HEAD" }));
  expect([response.headers.get("content-length"), response.body]).toEqual(["5", null]);
});

test("the lifespan starts once, and close waits for background tasks before its clean-up", async () => {
  const log = [];
  const gate = deferred();
  const background = () => gate.promise.then(() => log.push("task"));
  const app = appOf((r) => new PlainTextResponse(r.state.db, { background }), {
    async *lifespan() {
      log.push("start");
      yield { db: "open" };
      log.push("stop");
    },
  });
  const handler = toFetchHandler(app);
  const responses = await Promise.all([handler(at()), handler(at())]);
  expect(await responses[1].text()).toBe("open");
  const closed = handler.close();
  expect((await handler(at())).status).toBe(503);
  gate.resolve();
  await closed;
  expect(log).toEqual(["start", "task", "task", "stop"]);
});

test("a failed start-up rejects start(), is a logged 500 to a request, and is tried again", async () => {
  const logger = quiet();
  const onStartup = vi
    .fn()
    .mockRejectedValueOnce(new Error("No database"))
    .mockRejectedValueOnce(new Error("Still none"));
  const handler = toFetchHandler(
    appOf(() => new PlainTextResponse("up"), { onStartup }),
    { logger },
  );
  await expect(handler.start()).rejects.toThrow("No database");
  expect((await handler(at())).status).toBe(500);
  expect(logger.error).toHaveBeenCalledExactlyOnceWith(new Error("Still none"), "The app failed to start");
  expect((await handler(at())).status).toBe(200);
});

test("a background task starts after the runtime has the response, and is given to waitUntil", async () => {
  const background = vi.fn();
  const pending = [];
  const handler = toFetchHandler(appOf(() => new PlainTextResponse("sent", { background })));
  await handler(at(), {}, { waitUntil: (work) => pending.push(work) });
  expect(background).not.toHaveBeenCalled();
  await Promise.all(pending);
  expect(background).toHaveBeenCalledOnce();
});

const start = (headers = []) => ({ type: "http.response.start", status: 200, headers });

test.each([
  ["throws", () => Promise.reject(new Error("Boom")), /Boom/],
  ["sends nothing", () => {}, /without sending/],
  ["sends only a start", (_s, _r, send) => send(start([["content-length", "2"]])), /without finishing/],
  [
    "sends less than it declared",
    (_s, _r, send) => send(start([["content-length", "2"]])) ?? send({ type: "http.response.body", body: "x" }),
    /shorter/,
  ],
])("an app that %s is a 500, logged once", async (_name, app, cause) => {
  const logger = quiet();
  const handler = toFetchHandler((scope, ...rest) => (scope.type === "http" ? app(scope, ...rest) : undefined), {
    logger,
  });
  expect((await handler(at("/?secret=1"))).status).toBe(500);
  await handler.close();
  expect(logger.error.mock.calls).toEqual([
    [expect.objectContaining({ message: expect.stringMatching(cause) }), "Unhandled error in GET /"],
  ]);
});

test("a stream that fails breaks the body, and is logged once", async () => {
  async function* broken() {
    yield "first";
    throw new Error("Boom");
  }
  const logger = quiet();
  const handler = toFetchHandler(
    appOf(() => new StreamingResponse(broken())),
    { logger },
  );
  await expect((await handler(at())).text()).rejects.toThrow("Boom");
  await handler.close();
  expect(logger.error).toHaveBeenCalledOnce();
});

test.each(["cancel", "signal", "deadline"])(
  "an endless stream behind middleware is bounded, and ends by %s",
  async (how) => {
    let made = 0;
    const ended = deferred();
    async function* endless() {
      try {
        for (; ; made++) yield new Uint8Array(16_384);
      } finally {
        ended.resolve();
      }
    }
    const middleware = [httpMiddleware((request, callNext) => callNext(request))];
    const handler = toFetchHandler(
      appOf(() => new StreamingResponse(endless()), { middleware }),
      { shutdownTimeout: 0 },
    );
    const client = new AbortController();
    const request = at("/", { signal: client.signal });
    const reader = (await handler(request)).body.getReader();
    await reader.read();
    await new Promise(setImmediate);
    await { cancel: () => reader.cancel(), signal: () => client.abort(), deadline: () => handler.close() }[how]();
    await ended.promise;
    expect(made).toBeLessThan(10);
    if (how !== "cancel") await expect(reader.closed).rejects.toThrow();
  },
);

test("a client that leaves aborts request.signal, and the runtime still gets a response", async () => {
  const client = new AbortController();
  const endpoint = async ({ signal }) => {
    setImmediate(() => client.abort());
    await aborted(signal);
    return new PlainTextResponse("gone");
  };
  expect(await toFetchHandler(appOf(endpoint))(at("/", { signal: client.signal }))).toBeInstanceOf(Response);
});

test("a body that breaks off rejects the read, and logs nothing", async () => {
  const logger = quiet();
  const body = new ReadableStream({ pull: (controller) => controller.error(new Error("Reset")) });
  const handler = toFetchHandler(
    appOf(async (r) => new PlainTextResponse(await r.text())),
    { logger },
  );
  expect((await handler(at("/", { method: "POST", body }))).status).toBe(499);
  await handler.close();
  expect(logger.error).not.toHaveBeenCalled();
});

test("an endless body without a length is refused at the limit", async () => {
  const body = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(100)) });
  const handler = toFetchHandler(appOf(async (r) => new PlainTextResponse(await r.text()), { maxBodySize: 1000 }));
  expect((await handler(at("/", { method: "POST", body }))).status).toBe(413);
});

test("a WebSocket is 501 on a runtime that has none", async () => {
  const response = await toFetchHandler(new Starlace())(at("/", { headers: { upgrade: "websocket" } }));
  expect(response.status).toBe(501);
});

test("wrong arguments throw at once", () => {
  expect(() => toFetchHandler({})).toThrow("An app is");
  expect(() => toFetchHandler(new Starlace(), { rootPath: "api" })).toThrow('"/api"');
  expect(() => toFetchHandler(new Starlace(), { shutdownTimeout: -1 })).toThrow("shutdownTimeout");
});

test("a misspelt option is a warning, and something that is no Request rejects with the fix", async () => {
  using warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const handler = toFetchHandler(new Starlace(), { basePath: "/api" });
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('"basePath"'));
  await expect(handler("/tasks")).rejects.toThrow("Pass new Request(url)");
});

test("a synchronous endpoint has run when the handler returns, which is still with a promise", async () => {
  const endpoint = vi.fn(() => new PlainTextResponse("now"));
  const handler = toFetchHandler(appOf(endpoint));
  await handler.start();
  const answer = handler(at());
  expect(endpoint).toHaveBeenCalledOnce();
  expect(await answer.then((response) => response.text())).toBe("now");
});

test("a copy of the scope has the headers, and they can be replaced", async () => {
  const copying = (app) => (scope, receive, send) => app({ ...scope }, receive, send);
  const adding = (app) => (scope, receive, send) => {
    if (scope.type === "http") scope.headers = [...scope.headers, ["b", "2"]];
    return app(scope, receive, send);
  };
  const endpoint = ({ headers }) => new JSONResponse(["host", "a", "b"].map((name) => headers.get(name)));
  const handler = toFetchHandler(appOf(endpoint, { middleware: [adding, copying] }));
  expect(await (await handler(at("/", { headers: { a: "1" } }))).json()).toEqual(["app.example", "1", "2"]);
});

test("text that has no Content-Type is given none", async () => {
  const app = (_scope, _receive, send) =>
    send(start([["content-length", "2"]])) ?? send({ type: "http.response.body", body: "é" });
  const response = await toFetchHandler(app)(at());
  expect([response.headers.get("content-type"), await response.text()]).toEqual([null, "é"]);
});

test("a stream that is shorter than its Content-Length breaks", async () => {
  const handler = toFetchHandler(
    appOf(() => new StreamingResponse(["ab"], { headers: { "content-length": "4" } })),
    { logger: quiet() },
  );
  await expect((await handler(at())).text()).rejects.toThrow("shorter");
});

test("Host headers that the runtime has joined are a 400", async () => {
  const handler = toFetchHandler(appOf(() => new PlainTextResponse("")));
  expect((await handler(at("/", { headers: { host: "a.example, b.example" } }))).status).toBe(400);
});

test.each([
  [true, "/api/", 404],
  [true, "/", 200],
  [false, "/api/", 200],
  [false, "/", 404],
])("with proxyStripsRootPath %s, %s is a %d", async (proxyStripsRootPath, path, status) => {
  const app = appOf(() => new PlainTextResponse(""));
  expect((await toFetchHandler(app, { rootPath: "/api", proxyStripsRootPath })(at(path))).status).toBe(status);
});

test("a stream that watches shutdownSignal ends whole when the handler closes", async () => {
  async function* events(signal) {
    yield "Hello. ";
    if (!signal.aborted) await aborted(signal);
    yield "Goodbye.";
  }
  const handler = toFetchHandler(appOf((request) => new StreamingResponse(events(request.shutdownSignal))));
  const response = await handler(at());
  await handler.close();
  expect(await response.text()).toBe("Hello. Goodbye.");
});
