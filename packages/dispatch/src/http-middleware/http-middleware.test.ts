import { AsyncLocalStorage } from "node:async_hooks";
import { setImmediate as nextTurn } from "node:timers/promises";
import {
  deferred,
  exceptionMiddleware,
  HTTPException,
  httpMiddleware,
  JSONResponse,
  limits,
  Mount,
  onResponseStart,
  PlainTextResponse,
  Request,
  Route,
  Starlace,
  StreamingResponse,
  WebSocketRoute,
} from "starlace";
import { serve } from "starlace/server";
import { TestClient } from "starlace/testclient";
import { describe, expect, onTestFinished, test } from "vitest";

const pass = httpMiddleware(async (request, callNext) => await callNext(request));
const plain = (app) => (scope, receive, send) => app(scope, receive, send);
const ok = () => new PlainTextResponse("ok");
const fail = (message) => {
  throw new Error(message);
};

function clientOf(middleware, endpoint, options) {
  const logged = [];
  const app = new Starlace({
    routes: [new Route("/", endpoint, { methods: ["GET", "POST"] })],
    middleware,
    ...options,
  });
  const client = new TestClient(app, {
    raiseServerExceptions: false,
    logger: { error: (error) => logged.push(error) },
  });
  /** Every error that was logged, once all work has ended. */
  const errors = async () => {
    await client.close();
    return logged.map((error) => error.errors?.map(({ message }) => message).sort() ?? error.message);
  };
  return { app, client, errors };
}

/** An endless stream that counts its chunks and tells when it is closed. */
function endless() {
  const source = { pulled: 0, closed: deferred() };
  async function* chunks() {
    try {
      for (;;) yield new Uint8Array(16_384).fill(source.pulled++);
    } finally {
      source.closed.resolve();
    }
  }
  return Object.assign(source, { endpoint: () => new StreamingResponse(chunks()) });
}

describe.each([
  ["no middleware", []],
  ["one httpMiddleware", [pass]],
  ["a chain of them", [pass, httpMiddleware((_request, callNext) => callNext()), pass]],
  ["two with another kind between", [pass, plain, pass]],
])("with %s", (_, middleware) => {
  test("a chunk arrives before the next one exists", async () => {
    const gate = deferred();
    async function* chunks() {
      yield "first";
      yield await gate.promise;
    }
    const { client } = clientOf(middleware, () => new StreamingResponse(chunks()));
    const reader = (await client.get("/")).body.pipeThrough(new TextDecoderStream()).getReader();
    expect((await reader.read()).value).toBe("first");
    gate.resolve("second");
    expect((await reader.read()).value).toBe("second");
  });

  test("a client that stops reading stops the source, and one that leaves closes it", async () => {
    const source = endless();
    const { client, errors } = clientOf(middleware, source.endpoint);
    const response = await client.get("/");
    await nextTurn();
    expect(source.pulled).toBe(4);
    await response.body.cancel();
    await source.closed.promise;
    expect(await errors()).toEqual([]);
  });

  test("a disconnect aborts the endpoint's signal, and is not logged", async () => {
    const [leave, aborted] = [new AbortController(), deferred()];
    const { client, errors } = clientOf(middleware, async ({ signal }) => {
      signal.addEventListener("abort", () => aborted.resolve());
      leave.abort();
      await aborted.promise;
      signal.throwIfAborted();
    });
    await expect(client.get("/", { signal: leave.signal })).rejects.toThrow(/abort/);
    expect(await errors()).toEqual([]);
  });

  test("an endpoint's error is a 500 to the middleware outside, and is logged once", async () => {
    const stamp = (app) => (scope, receive, send) =>
      app(
        scope,
        receive,
        onResponseStart(send, (headers, status) => headers.set("x-saw", status)),
      );
    const { client, errors } = clientOf([stamp, ...middleware], async () => fail("broken"));
    expect((await client.get("/")).headers.get("x-saw")).toBe("500");
    expect(await errors()).toEqual(["broken"]);
  });

  test("a background task runs after the last byte, and its error is logged once", async () => {
    const log = [];
    const watch = (app) => (scope, receive, send) =>
      app(scope, receive, (message) => {
        log.push(message.type);
        return send(message);
      });
    const background = () => log.push("task") && fail("late");
    const { client, errors } = clientOf([watch, ...middleware], () => new PlainTextResponse("ok", { background }));
    expect(await (await client.get("/")).text()).toBe("ok");
    expect([await errors(), log]).toEqual([["late"], ["http.response.start", "http.response.body", "task"]]);
  });

  test("AsyncLocalStorage reaches the endpoint, its stream and its task, from outside and from inside", async () => {
    const [outer, inner] = [new AsyncLocalStorage(), new AsyncLocalStorage()];
    const within = (storage) => (app) => (scope, receive, send) =>
      storage.run(scope.queryString, app, scope, receive, send);
    const seen = { a: [], b: [] };
    const { client } = clientOf([within(outer), ...middleware, within(inner)], async ({ scope }) => {
      const note = () => `${seen[scope.queryString].push(outer.getStore() + inner.getStore())}`;
      async function* chunks() {
        yield note();
        yield note();
      }
      await nextTurn();
      return new StreamingResponse(chunks(), { background: note });
    });
    await Promise.all(["/?a", "/?b"].map(async (url) => (await client.get(url)).text()));
    await client.close();
    expect(seen).toEqual({ a: ["aa", "aa", "aa"], b: ["bb", "bb", "bb"] });
  });

  test("HEAD keeps the length, and leaves a stream unread", async () => {
    const source = endless();
    expect((await clientOf(middleware, ok).client.head("/")).headers.get("content-length")).toBe("2");
    await clientOf(middleware, source.endpoint).client.head("/");
    expect(source.pulled).toBe(0);
  });

  test("an app that never waits for its sends is passed on whole", async () => {
    const handle = (_scope, _receive, send) => {
      send({
        type: "http.response.start",
        status: 200,
        headers: [
          ["set-cookie", "a=1"],
          ["set-cookie", "b=2"],
        ],
      });
      send({ type: "http.response.body", body: "a", moreBody: true });
      send({ type: "http.response.body", body: "b" });
    };
    const response = await clientOf(middleware, { handle }).client.get("/");
    expect([await response.text(), response.headers.getSetCookie()]).toEqual(["ab", ["a=1", "b=2"]]);
  });

  test("an app that sends nothing is a 500, logged once", async () => {
    const { client, errors } = clientOf(middleware, { handle() {} });
    expect((await client.get("/")).status).toBe(500);
    expect(await errors()).toEqual(["The app returned without sending a response."]);
  });

  test("on a socket, a stream that fails aborts the connection and is logged once", async () => {
    const [logged, gate] = [[], deferred()];
    async function* chunks() {
      yield "first";
      fail(await gate.promise);
    }
    const { app } = clientOf(middleware, () => new StreamingResponse(chunks()));
    await using server = await serve(app, { port: 0, logger: { error: (error) => logged.push(error.message) } });
    const response = await fetch(server.url);
    gate.resolve("cut");
    await expect(response.text()).rejects.toThrow("terminated");
    await server.close();
    expect(logged).toEqual(["cut"]);
  });

  test("on a socket, no answer waits for a background task", async () => {
    const gate = deferred();
    const { app } = clientOf(middleware, () => new PlainTextResponse("ok", { background: () => gate.promise }));
    const server = await serve(app, { port: 0 });
    onTestFinished(() => server.close());
    for (const _ of [1, 2]) expect(await (await fetch(server.url)).text()).toBe("ok");
    gate.resolve();
  });
});

describe.each([
  ["alone", (middleware) => [middleware]],
  ["inside a chain", (middleware) => [pass, middleware, pass]],
  ["between other kinds", (middleware) => [pass, plain, middleware, plain, pass]],
])("a function %s", (_, place) => {
  const using = (dispatch, endpoint = ok, options) => clientOf(place(httpMiddleware(dispatch)), endpoint, options);

  test("changes the status, the headers and the cookies, but not a response that the endpoint reuses", async () => {
    const shared = new PlainTextResponse("ok");
    const { client } = using(
      async (_request, callNext) => {
        const response = await callNext();
        response.status = 202;
        response.setCookie("a", "1");
        return response;
      },
      () => shared,
    );
    await client.get("/");
    const response = await client.get("/");
    expect([response.status, response.headers.getSetCookie().length, await response.text()]).toEqual([202, 1, "ok"]);
  });

  test("answers by itself, with a standard Response too", async () => {
    const { client, errors } = using(
      () => new Response("no", { status: 401 }),
      () => fail("reached"),
    );
    expect([await (await client.get("/")).text(), await errors()]).toEqual(["no", []]);
  });

  test("shares the body and the state with the endpoint, before and after", async () => {
    const { client } = using(
      async (request, callNext) => {
        const before = await request.json();
        await callNext();
        return new JSONResponse([before, request.state.seen, await request.text()]);
      },
      async (request) => {
        request.state.seen = await request.json();
        return ok();
      },
    );
    expect(await (await client.post("/", { body: "[ 1 ]" })).json()).toEqual([[1], [1], "[ 1 ]"]);
  });

  test("passes on a changed request", async () => {
    const { client } = using(
      (request, callNext) => callNext(new Request({ ...request.scope, headers: [["x-user", "ada"]] }, request.receive)),
      async (request) => new JSONResponse([request.headers.get("x-user"), await request.text()]),
    );
    expect(await (await client.post("/", { body: "hi" })).json()).toEqual(["ada", "hi"]);
  });

  test("finds the error on the response that was made from it", async () => {
    const seen = [];
    const errors = [new Error("broken"), new HTTPException(409)];
    const { client } = using(
      async (_request, callNext) => {
        const response = await callNext();
        seen.push([response.status, response.error]);
        return response;
      },
      () => (seen.length < 2 ? Promise.reject(errors[seen.length]) : ok()),
    );
    for (const _ of [1, 2, 3]) await client.get("/");
    expect(seen).toEqual([
      [500, errors[0]],
      [409, errors[1]],
      [200, undefined],
    ]);
  });

  test.each([
    ["a 404", () => Promise.reject(new HTTPException(404)), []],
    ["a 500, which is still logged", () => fail("broken"), ["broken"]],
    ["an endless stream", endless().endpoint, []],
  ])("replaces %s", async (_, endpoint, expected) => {
    const { client, errors } = using(
      (_request, callNext) => callNext().then(() => new PlainTextResponse("mine")),
      endpoint,
    );
    expect([await (await client.get("/")).text(), await errors()]).toEqual(["mine", expected]);
  });

  test("drops the content with a 304", async () => {
    const source = endless();
    const { client, errors } = using(
      async (_request, callNext) => Object.assign(await callNext(), { status: 304 }),
      source.endpoint,
    );
    expect([(await client.get("/")).status, await errors(), source.pulled]).toEqual([304, [], 0]);
  });

  test("throws, and its own application's handler answers, not a mounted one's", async () => {
    const handlers = (text) => ({ 403: () => new PlainTextResponse(text) });
    const inner = new Starlace({ exceptionHandlers: handlers("inner") });
    const refuse = httpMiddleware((_request, callNext) =>
      callNext().then(() => Promise.reject(new HTTPException(403))),
    );
    const app = new Starlace({
      routes: [new Mount("/", inner)],
      middleware: place(refuse),
      exceptionHandlers: handlers("outer"),
    });
    expect(await (await new TestClient(app).get("/")).text()).toBe("outer");
  });

  test("fails after the endpoint did, and both errors are logged", async () => {
    const { client, errors } = using(
      (_request, callNext) => callNext().then(() => fail("second")),
      () => fail("first"),
    );
    expect([(await client.get("/")).status, await errors()]).toEqual([500, [["first", "second"]]]);
  });

  test("rethrows the endpoint's error, which is logged once", async () => {
    const { client, errors } = using(
      (_request, callNext) => callNext().then(({ error }) => Promise.reject(error)),
      () => fail("first"),
    );
    expect([(await client.get("/")).status, await errors()]).toEqual([500, ["first"]]);
  });

  test("gives up waiting, and the endpoint's later error is still logged", async () => {
    const gate = deferred();
    const { client, errors } = using(
      (_request, callNext) => Promise.race([callNext(), new PlainTextResponse("", { status: 504 })]),
      () => gate.promise.then(fail),
    );
    expect((await client.get("/")).status).toBe(504);
    gate.resolve("late");
    expect(await errors()).toEqual(["late"]);
  });

  test("adds a background task, which runs even when that of the endpoint fails", async () => {
    const log = [];
    const background = () => nextTurn().then(() => log.push("endpoint") && fail("late"));
    const { client, errors } = using(
      async (_request, callNext) => Object.assign(await callNext(), { background: () => log.push("middleware") }),
      () => new PlainTextResponse("ok", { background }),
    );
    await client.get("/");
    expect([await errors(), log.sort()]).toEqual([["late"], ["endpoint", "middleware"]]);
  });

  test("reads the content, while the endpoint's task waits for the real answer and keeps its error", async () => {
    const log = [];
    const { client, errors } = using(
      async (_request, callNext) => {
        const text = await (await (await callNext()).toStandard()).text();
        await nextTurn();
        log.push("answer");
        return new PlainTextResponse(text.toUpperCase());
      },
      () => new PlainTextResponse("ok", { background: () => log.push("task") && fail("late") }),
    );
    expect([await (await client.get("/")).text(), await errors(), log]).toEqual(["OK", ["late"], ["answer", "task"]]);
  });

  test("transforms a stream with back-pressure, until the client leaves", async () => {
    const source = endless();
    const { client, errors } = using(
      async (_request, callNext) => new StreamingResponse((await (await callNext()).toStandard()).body),
      source.endpoint,
    );
    const response = await client.get("/");
    await nextTurn();
    expect(source.pulled).toBeLessThan(12);
    await response.body.cancel();
    await source.closed.promise;
    expect(await errors()).toEqual([]);
  });

  test("abandons what it began to read, and the source is closed", async () => {
    const source = endless();
    const { client, errors } = using(async (_request, callNext) => {
      await (await (await callNext()).toStandard()).body.getReader().read();
      await nextTurn();
      return ok();
    }, source.endpoint);
    await client.get("/");
    await source.closed.promise;
    expect(await errors()).toEqual([]);
  });

  test.each([
    ["returns nothing", async (_request, callNext) => void (await callNext()), /Is a return missing/],
    ["calls callNext twice", (_request, callNext) => callNext().then(() => callNext()), /callNext twice/],
    [
      "gives callNext a standard Request",
      (request, callNext) => callNext(request.toStandard()),
      /not a Starlace Request/,
    ],
    [
      "returns the response that it has read",
      async (_request, callNext) => {
        const response = await callNext();
        await (await response.toStandard()).text();
        return response;
      },
      /only once/,
    ],
  ])("%s, and is told so", async (_, dispatch, message) => {
    const { client, errors } = using(dispatch);
    expect([(await client.get("/")).status, await errors()]).toEqual([500, [expect.stringMatching(message)]]);
  });
});

describe.each([
  ["as neighbours", []],
  ["with another kind between", [plain]],
])("two functions %s", (_, between) => {
  const pair = (outer, inner, endpoint) =>
    clientOf([httpMiddleware(outer), ...between, httpMiddleware(inner)], endpoint);
  const giveUp = (_request, callNext) => Promise.race([callNext(), new PlainTextResponse("", { status: 504 })]);

  test("the inner one still reads its response after the outer one gave up", async () => {
    const [gate, cache] = [deferred(), []];
    const store = async (_request, callNext) => {
      cache.push(await (await (await callNext()).toStandard()).text());
      return ok();
    };
    const { client, errors } = pair(giveUp, store, () => gate.promise.then(ok));
    expect((await client.get("/")).status).toBe(504);
    gate.resolve();
    expect([await errors(), cache]).toEqual([[], ["ok"]]);
  });

  test("the endpoint's task waits for the inner one after the outer one gave up", async () => {
    const log = [];
    const commit = async (_request, callNext) => {
      const response = await callNext();
      await nextTurn();
      log.push("commit");
      return response;
    };
    const { client, errors } = pair(
      giveUp,
      commit,
      () => new PlainTextResponse("", { background: () => log.push("task") }),
    );
    await client.get("/");
    expect([await errors(), log]).toEqual([[], ["commit", "task"]]);
  });

  test("the task of a replaced response runs before one that the outer function adds", async () => {
    const log = [];
    const { client, errors } = pair(
      async (_request, callNext) => Object.assign(await callNext(), { background: () => log.push("outer") }),
      (_request, callNext) => callNext().then(ok),
      () => new PlainTextResponse("", { background: () => log.push("endpoint") }),
    );
    await client.get("/");
    expect([await errors(), log]).toEqual([[], ["endpoint", "outer"]]);
  });
});

test.each([pass, exceptionMiddleware(), limits({ maxBodySize: 1 })])(
  "a router can be wrapped as it is: %#",
  async (wrap) => {
    expect(await (await new TestClient(wrap(new Starlace().get("/", ok))).get("/")).text()).toBe("ok");
  },
);

test("an outer function never changes a response that an inner one reuses", async () => {
  const shared = new PlainTextResponse("closed");
  const stamp = httpMiddleware(async (_request, callNext) => {
    const response = await callNext();
    response.headers.append("x-id", "1");
    return response;
  });
  const { client } = clientOf([stamp, httpMiddleware(() => shared)], ok);
  expect([(await client.get("/")).headers.get("x-id"), shared.headers.has("x-id")]).toEqual(["1", false]);
});

test("a store set around callNext reaches the endpoint's background task", async () => {
  const [storage, seen] = [new AsyncLocalStorage(), deferred()];
  const within = httpMiddleware((_request, callNext) => storage.run("mine", callNext));
  const background = () => seen.resolve(storage.getStore());
  await clientOf([pass, within, pass], () => new PlainTextResponse("", { background })).client.get("/");
  expect(await seen.promise).toBe("mine");
});

test("WebSockets and the lifespan pass it by", async () => {
  const app = new Starlace({
    routes: [new WebSocketRoute("/", (socket) => socket.accept())],
    middleware: [httpMiddleware(() => fail("called"))],
  });
  await using client = await TestClient.start(app);
  await expect((await client.websocketConnect("/")).receiveData()).rejects.toMatchObject({ code: 1000 });
});
