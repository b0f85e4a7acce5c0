import {
  BackgroundTasks,
  deferred,
  exceptionMiddleware,
  HTTPException,
  httpMiddleware,
  Mount,
  PlainTextResponse,
  Route,
  Starlace,
  StreamingResponse,
  WebSocketRoute,
} from "starlace";
import { describe, expect, test, vi } from "vitest";
import { hosts, socketHosts } from "../../../../tests/hosts/hosts.ts";

const error = new Error("boom");
const fail = () => {
  throw error;
};
const passOn = httpMiddleware((_request, callNext) => callNext());
const get = (host, path) =>
  host
    .fetch(path)
    .then((response) => response.text())
    .catch(() => "cut");

async function* brokenStream() {
  yield "a";
  fail();
}

describe.each(hosts)("on %s", (_name, start) => {
  test("each error is heard once, with its request, wherever it is thrown", async () => {
    const heard = [];
    const failsAfter = httpMiddleware((_request, callNext) => callNext().then(fail));
    const ok = () => new PlainTextResponse("ok");
    const routes = [
      new Route("/endpoint", fail),
      new Route("/before", ok, { middleware: [httpMiddleware(fail)] }),
      new Route("/after", ok, { middleware: [failsAfter] }),
      new Route("/stream", () => new StreamingResponse(brokenStream())),
      new Route("/task", () => new PlainTextResponse("ok", { background: fail })),
      new Mount("/inner", new Starlace().get("/", fail)),
    ];
    const onError = (thrown, request) => heard.push([request.url.path, thrown]);
    const host = await start(new Starlace({ routes, middleware: [passOn, passOn], onError }));
    const paths = ["/endpoint", "/before", "/after", "/stream", "/task", "/inner/"];
    for (const path of paths) await get(host, path);
    await host.close();
    expect(heard.sort()).toEqual(paths.sort().map((path) => [path, error]));
    expect(host.errors).toHaveLength(paths.length);
  });

  test("an app that returns without a response is heard", async () => {
    const onError = vi.fn();
    const host = await start(new Starlace({ routes: [new Mount("/raw", async (..._args) => {})], onError }));
    await get(host, "/raw/");
    await host.close();
    expect(onError.mock.calls.map(([{ message }]) => message)).toEqual([
      "The app returned without sending a response.",
    ]);
  });

  test("a refusal whose detail is data keeps its status, and is not heard", async () => {
    const onError = vi.fn();
    const refuse = () => Promise.reject(new HTTPException(400, { detail: { field: "title" } }));
    const response = await (await start(new Starlace({ onError }).get("/", refuse))).fetch("/");
    expect([response.status, await response.text()]).toEqual([400, '{"field":"title"}']);
    expect(onError).not.toHaveBeenCalled();
  });

  test("refusals, handled errors and disconnects are not heard", async () => {
    const [onError, entered] = [vi.fn(), deferred()];
    const app = new Starlace({ onError, exceptionHandlers: [[SyntaxError, () => new PlainTextResponse("handled")]] })
      .get("/refused", () => Promise.reject(new HTTPException(403)))
      .get("/handled", () => JSON.parse("{"))
      .get(
        "/left",
        ({ signal }) =>
          new Promise((_resolve, reject) =>
            entered.resolve(signal.addEventListener("abort", () => reject(signal.reason))),
          ),
      );
    const host = await start(app);
    for (const path of ["/refused", "/handled", "/missing"]) await get(host, path);
    const leaving = new AbortController();
    const left = host.fetch("/left", { signal: leaving.signal }).catch(() => {});
    await entered.promise;
    leaving.abort();
    await left;
    await host.close();
    expect(onError).not.toHaveBeenCalled();
  });

  test.each([
    ["throws", () => JSON.parse("{")],
    ["rejects", async () => JSON.parse("{")],
  ])("a listener that %s is logged, and nothing else changes", async (_how, onError) => {
    const host = await start(new Starlace({ onError }).get("/", fail));
    expect(await get(host, "/")).toBe("Internal Server Error");
    await host.close();
    expect(host.errors.map(({ name }) => name).sort()).toEqual(["Error", "SyntaxError"]);
  });
});

test.each(socketHosts)("on %s a WebSocket's error is heard", async (_name, start) => {
  const onError = vi.fn();
  const routes = [new WebSocketRoute("/", (socket) => socket.accept().then(fail))];
  const host = await start(new Starlace({ routes, onError }));
  expect(await (await host.connect("/")).next()).toMatchObject({ code: 1011 });
  await host.close();
  expect(onError.mock.calls.map(([thrown, request]) => [thrown, request.scope.type])).toEqual([[error, "websocket"]]);
});

async function messagesHeard(makeApp) {
  const heard = [];
  const host = await hosts[0][1](makeApp((thrown) => heard.push(thrown.message)));
  await get(host, "/");
  await host.close();
  return heard;
}

test("several failed tasks are heard one by one, and a user's AggregateError whole", async () => {
  const background = new BackgroundTasks([fail, () => Promise.any([]), () => Promise.reject("text")]);
  const heard = await messagesHeard((onError) =>
    new Starlace({ onError }).get("/", () => new PlainTextResponse("", { background })),
  );
  expect(heard).toEqual(["boom", "All promises were rejected", 'Something that is not an Error was thrown: "text"']);
});

test("a failing catch-all handler is heard as well", async () => {
  const exceptionHandlers = { 500: () => Promise.reject(new Error("handler")) };
  expect(await messagesHeard((onError) => new Starlace({ onError, exceptionHandlers }).get("/", fail))).toEqual([
    "boom",
    "handler",
  ]);
});

test("a listener that is given at several levels hears once", async () => {
  const inner = (onError) => new Starlace({ onError, middleware: [exceptionMiddleware({ onError })] }).get("/", fail);
  expect(await messagesHeard((onError) => new Starlace({ onError, routes: [new Mount("", inner(onError))] }))).toEqual([
    "boom",
  ]);
});

test("onError must be a function", () => {
  expect(() => new Starlace({ onError: console })).toThrow("onError is a function of (error, request)");
});
