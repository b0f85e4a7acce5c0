import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { deferred, Exchange } from "@starlace/types";
import { HTTPException, PlainTextResponse, Route, Router, Starlace } from "starlace";
import { expect, test, vi } from "vitest";
import { Host } from "./index.ts";

function call(host: Host, target = "/", { headers = [], ...hooks } = {}) {
  const connection = { scheme: "http", httpVersion: "1.1", client: null, server: null };
  const scope = host.scope({ type: "http", method: "GET", target, headers, ...connection });
  const exchange = Exchange.open(scope, async () => ({ type: "http.request" }));
  const answer = {};
  const send = ({ status, body }) => void Object.assign(answer, status ? { status } : { body });
  return { answer, exchange, done: host.run({ exchange, send, finish() {}, ...hooks }) };
}

const appOf = (endpoint, options = {}) => new Starlace({ routes: [new Route("/", endpoint)], ...options });
const hello = () => new PlainTextResponse("Hello");
const never = () => new Promise(() => {});

test("a synchronous endpoint is answered without a promise", () => {
  expect(call(new Host(appOf(hello)))).toMatchObject({ done: undefined, answer: { status: 200, body: "Hello" } });
});

test("each error of the app, of finish and of a release is logged, without the query", async () => {
  const logger = { error: vi.fn() };
  const fail = (message) => () => Promise.reject(new Error(message));
  const endpoint = ({ scope }) => {
    Exchange.of(scope).defer(fail("release"));
    return fail("app")();
  };
  await call(new Host(appOf(endpoint), { logger }), "/?secret=1", { finish: fail("finish") }).done;
  expect(logger.error.mock.calls).toEqual(
    ["app", "finish", "release"].map((message) => [new Error(message), "Unhandled error in GET /"]),
  );
});

test("a logger that rejects loses nothing", async () => {
  using printed = vi.spyOn(console, "error").mockImplementation(() => {});
  new Host(appOf(hello), { logger: { error: () => Promise.reject("Offline") } }).report("Boom", "Here");
  await expect.poll(() => printed.mock.calls).toEqual([["Boom", "Offline"]]);
});

test.each([
  [undefined, "/users/7", 404],
  [undefined, "/users/users/7", "/users/users/7"],
  [true, "/users/7", "/users/users/7"],
  [false, "/users/users/7", "/users/users/7"],
  [undefined, "/health", "/users/health"],
  [false, "/health", 404],
  [false, "/users%2Fhealth", 404],
])("under /users with proxyStripsRootPath %s, %s gives %s", async (proxyStripsRootPath, target, expected) => {
  const path = (request) => new PlainTextResponse(request.scope.path);
  const app = new Starlace({ routes: [new Route("/users/{id}", path), new Route("/health", path)] });
  const { answer, done } = call(new Host(app, { rootPath: "/users", proxyStripsRootPath }), target);
  await done;
  expect(answer.status === 200 ? answer.body : answer.status).toBe(expected);
});

test.each([[["a", "b"]], [["a", "a"]], [["a, b"]]])("the Host headers %j are a 400", async (hosts) => {
  const endpoint = vi.fn(hello);
  const { answer, done } = call(new Host(appOf(endpoint)), "/", { headers: hosts.map((host) => ["host", host]) });
  await done;
  expect(answer).toEqual({ status: 400, body: "The request has more than one Host header." });
  expect(endpoint).not.toHaveBeenCalled();
});

test("shutdownSignal aborts as close begins, also for whoever asks late, and request.signal does not", async () => {
  const endpoint = async (request) => {
    if (!request.shutdownSignal.aborted) await once(request.shutdownSignal, "abort");
    return new PlainTextResponse(`Goodbye, ${request.signal.aborted}`);
  };
  const host = new Host(appOf(endpoint));
  const early = call(host);
  const closed = host.close();
  const late = call(host);
  await closed;
  expect([early.answer.body, late.answer.body]).toEqual(["Goodbye, false", "Goodbye, false"]);
});

test("the host keeps no listener of a request that has ended", async () => {
  const listener = vi.fn();
  const endpoint = async (request) => {
    request.shutdownSignal.addEventListener("abort", listener);
    return hello();
  };
  const host = new Host(appOf(endpoint));
  await call(host).done;
  await host.close();
  expect(listener).not.toHaveBeenCalled();
});

test("a call is drained at once, unless its app watches shutdownSignal and so gets a moment", async () => {
  const [plain, watching] = [vi.fn(), vi.fn()];
  const host = new Host(
    appOf(({ signal }) => once(signal, "abort").then(hello)),
    { shutdownTimeout: 20 },
  );
  call(host, "/", { drain: plain });
  const { exchange } = call(host, "/", { drain: () => watching(exchange.disconnected) });
  const { shutdownSignal } = exchange;
  const closed = host.close();
  expect([shutdownSignal.aborted, plain.mock.calls.length, watching.mock.calls.length]).toEqual([true, 1, 0]);
  await closed;
  expect(watching.mock.calls[0]).toEqual([false]);
});

test("at the deadline calls and connections are aborted, and the clean-up runs after the calls' finally", async () => {
  const log = [];
  const endpoint = ({ signal }) => once(signal, "abort").then(() => log.push("finally") && hello());
  const host = new Host(appOf(endpoint, { onShutdown: () => void log.push("clean-up") }), { shutdownTimeout: 0 });
  await host.start();
  call(host, "/", { abort: () => log.push("call") });
  await host.close({ drain: never, abort: () => log.push("connections") });
  expect(log).toEqual(["call", "connections", "finally", "clean-up"]);
});

test("close waits for a start-up that is under way, and then cleans up", async () => {
  const [gate, onShutdown] = [deferred(), vi.fn()];
  const host = new Host(appOf(hello, { onStartup: () => gate.promise, onShutdown }));
  const both = [host.start(), host.close()];
  setImmediate(gate.resolve);
  await Promise.all(both);
  expect(onShutdown).toHaveBeenCalledOnce();
  await expect(host.start()).rejects.toThrow("was closed");
});

test("a clean-up that never ends rejects close, under fake timers too", async ({ onTestFinished }) => {
  const host = new Host(appOf(hello, { onShutdown: never }), { shutdownTimeout: 0 });
  await host.start();
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  await expect(host.close()).rejects.toThrow("The lifespan's clean-up did not finish within 2000 ms");
});

test("wrong options name their fix", () => {
  expect(() => new Host(appOf(hello), { proxyStripsRootPath: "false" })).toThrow("true or false");
  expect(() => new Host(appOf(hello), { shutdownTimeout: "10s" })).toThrow("milliseconds");
});

test.each([Router, Starlace])("what a subclass of %o throws from its own handle is answered", (Base) => {
  class Closed extends Base {
    handle() {
      throw new HTTPException(410);
    }
  }
  expect(call(new Host(new Closed())).answer).toEqual({ status: 410, body: "Gone" });
});

test("a call whose finish has to wait is finished once, and a shutdown waits for it", async () => {
  const host = new Host(appOf(hello));
  const written = deferred();
  const finish = vi.fn(() => written.promise);
  const { done } = call(host, "/", { finish });
  const order = [];
  const closed = host.close().then(() => order.push("closed"));
  await sleep(20);
  order.push("written");
  written.resolve();
  await Promise.all([done, closed]);
  expect(order).toEqual(["written", "closed"]);
  expect(finish).toHaveBeenCalledOnce();
});
