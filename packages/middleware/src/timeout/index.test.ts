import { setTimeout as sleep } from "node:timers/promises";
import {
  compression,
  deferred,
  Exchange,
  httpMiddleware,
  JSONResponse,
  Mount,
  PlainTextResponse,
  Route,
  requestId,
  Starlace,
  StreamingResponse,
} from "starlace";
import { describe, expect, test, vi } from "vitest";
import { hosts } from "../../../../tests/hosts/hosts.ts";
import { timeout } from "./index.ts";

const aborted = (signal) => new Promise((resolve) => signal.addEventListener("abort", resolve));
const appWith = (endpoint, options = {}) =>
  new Starlace({
    middleware: [timeout({ ms: 30 })],
    routes: [new Route("/", endpoint, { methods: ["GET", "POST"] })],
    ...options,
  });

describe.each(hosts)("on %s", (_name, start) => {
  test("a slow endpoint is a 504 at once, its signal aborts, and its resources wait for its end", async () => {
    const [go, released] = [deferred(), vi.fn()];
    let signal: AbortSignal;
    const host = await start(
      appWith(async (request) => {
        signal = request.signal;
        Exchange.of(request.scope).defer(released);
        await go.promise;
        return new PlainTextResponse("late");
      }),
    );
    const response = await host.fetch("/");
    expect([response.status, await response.text()]).toEqual([504, "No response within 30 ms."]);
    expect(signal.reason.name).toBe("TimeoutError");
    expect(released).not.toHaveBeenCalled();
    go.resolve();
    await host.close();
    expect(released).toHaveBeenCalledOnce();
    expect(host.errors).toEqual([]);
  });

  test.each([
    ["the signal's reason", (request) => aborted(request.signal).then(() => request.signal.throwIfAborted())],
    ["an AbortError", (request) => sleep(60_000, 0, { signal: request.signal })],
    ["a signal that is asked for too late", (request) => sleep(80).then(() => request.signal.throwIfAborted())],
  ])("%s is not logged", async (_what, endpoint) => {
    const onError = vi.fn();
    const host = await start(appWith(endpoint, { onError }));
    expect((await host.fetch("/")).status).toBe(504);
    await host.close();
    expect([host.errors, onError.mock.calls]).toEqual([[], []]);
  });

  test("a real error after the deadline is still logged", async () => {
    const error = new Error("late");
    const host = await start(appWith((request) => aborted(request.signal).then(() => Promise.reject(error))));
    expect((await host.fetch("/")).status).toBe(504);
    await host.close();
    expect(host.errors).toEqual([error]);
  });

  test("a body that never ends is a 504 and no error", async () => {
    const host = await start(appWith(async (request) => new JSONResponse(await request.json())));
    const body = new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from("{")) });
    expect((await host.fetch("/", { method: "POST", body })).status).toBe(504);
    await host.close();
    expect(host.errors).toEqual([]);
  });

  test("a stream that has begun is left alone", async () => {
    async function* slow(signal) {
      yield "a";
      await sleep(90);
      yield `${signal.aborted}`;
    }
    const host = await start(appWith((request) => new StreamingResponse(slow(request.signal))));
    expect(await (await host.fetch("/")).text()).toBe("afalse");
  });

  test("a late stream is closed", async () => {
    const cancel = vi.fn();
    const host = await start(
      appWith((request) => aborted(request.signal).then(() => new StreamingResponse(new ReadableStream({ cancel })))),
    );
    expect((await host.fetch("/")).status).toBe(504);
    await host.close();
    expect(cancel).toHaveBeenCalledOnce();
  });

  test("the 504 passes the outer middleware, and is shaped by the handlers where the limit was set", async () => {
    const go = deferred();
    const inner = new Starlace({
      routes: [new Route("/", () => go.promise.then(() => new PlainTextResponse("late")))],
      exceptionHandlers: { 504: () => new PlainTextResponse("inner") },
    });
    const passOn = httpMiddleware((_request, callNext) => callNext());
    const host = await start(
      new Starlace({
        middleware: [requestId({ generate: () => "id" }), compression(), passOn, timeout({ ms: 30 }), passOn],
        routes: [new Mount("", inner)],
        exceptionHandlers: { 504: () => new PlainTextResponse("outer", { status: 504 }) },
      }),
    );
    const response = await host.fetch("/");
    expect([await response.text(), response.headers.get("x-request-id")]).toEqual(["outer", "id"]);
    go.resolve();
    await host.close();
    expect(host.errors).toEqual([]);
  });
});

test("a synchronous endpoint stays synchronous", () => {
  const send = vi.fn();
  const app = timeout({ ms: 1 })(new PlainTextResponse("now"));
  expect(app({ type: "http" }, vi.fn(), send)).toBeUndefined();
  expect(send).toHaveBeenCalledTimes(2);
});

test.each([
  [5000, /timeout\(\{ … \}\)/],
  [{}, /ms must be/],
  [{ ms: 0 }, /from 1/],
  [{ ms: 2 ** 31 }, /to 2147483647/],
  [{ seconds: 1 }, /options are ms/],
])("%j is refused", (options, message) => {
  expect(() => timeout(options)).toThrow(message);
});
