import { once } from "node:events";
import {
  deferred,
  EventStreamResponse,
  HTTPException,
  httpMiddleware,
  JSONResponse,
  PlainTextResponse,
  Response,
  Route,
  Starlace,
  StreamingResponse,
} from "starlace";
import { describe, expect, test } from "vitest";
import { hosts } from "./hosts.ts";
import { plateau } from "./network.ts";

const passThrough = httpMiddleware((request, callNext) => callNext(request));
const appOf = (endpoint, options = {}) =>
  new Starlace({ routes: [new Route("/{rest:path}", endpoint, { methods: ["GET", "POST"] })], ...options });
const onHttp = (app) => (scope, receive, send) => (scope.type === "http" ? app(scope, receive, send) : undefined);
const logged = (host) => expect.poll(() => host.errors.map((error) => error.message), { timeout: 10_000 });
const readText = async (reader) => new TextDecoder().decode((await reader.read()).value);

describe.each(hosts)("on %s", (_name, start) => {
  test("the app sees the method, path, query, headers and cookies", async () => {
    const host = await start(
      appOf(({ method, scope, queryParams, headers, cookies }) => {
        const { path, rawPath } = scope;
        return new JSONResponse([method, path, rawPath, queryParams.getAll("q"), headers.get("x-name"), cookies.b]);
      }),
    );
    const response = await host.fetch("/caf%C3%A9/a%2Fb?q=1&q=%20", { headers: { "X-Name": "é", cookie: "a=1; b=2" } });
    expect(await response.json()).toEqual(["GET", "/café/a/b", "/caf%C3%A9/a%2Fb", ["1", " "], "é", "2"]);
  });

  test("the client sees the status, each header and a body in UTF-8", async () => {
    const headers = [
      ["set-cookie", "a=1"],
      ["set-cookie", "b=2"],
      ["x-name", "é"],
    ];
    const host = await start(appOf(() => new PlainTextResponse("日本", { status: 201, headers })));
    const response = await host.fetch("/");
    expect(response.status).toBe(201);
    expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
    expect(response.headers.get("x-name")).toBe("é");
    expect(response.headers.get("content-length")).toBe("6");
    expect(await response.text()).toBe("日本");
  });

  test.each([0, 1, 128 * 1024, 128 * 1024 + 1, 3_000_000])("a body of %i bytes is echoed whole", async (size) => {
    const host = await start(appOf(async (request) => new Response(await request.body())));
    const body = Buffer.alloc(size, "seven b");
    const response = await host.fetch("/", { method: "POST", body });
    expect(body.equals(Buffer.from(await response.arrayBuffer()))).toBe(true);
  });

  test("a streamed body and an upload arrive", async () => {
    const host = await start(
      appOf(async (request) => {
        const file = (await request.form()).get("file");
        return new JSONResponse(file ? [file.filename, await file.text()] : await request.json());
      }),
    );
    const streamed = await host.fetch("/", { method: "POST", body: new Blob(["[1,", "2]"]).stream() });
    expect(await streamed.json()).toEqual([1, 2]);
    const form = new FormData();
    form.append("file", new File(["text"], "résumé-日本.txt"));
    expect(await (await host.fetch("/", { method: "POST", body: form })).json()).toEqual(["résumé-日本.txt", "text"]);
  });

  test("a body past the limit is a 413 that names it", async () => {
    const host = await start(appOf(async (request) => new Response(await request.body()), { maxBodySize: 4 }));
    const response = await host.fetch("/", { method: "POST", body: "12345" });
    expect([response.status, await response.text()]).toEqual([413, expect.stringContaining("maxBodySize")]);
  });

  test("HEAD has the length and no body, and a 204 has neither", async () => {
    const host = await start(
      appOf(({ method }) => new Response("0123456789", { status: method === "HEAD" ? 200 : 204 })),
    );
    const head = await host.fetch("/", { method: "HEAD" });
    expect([head.headers.get("content-length"), await head.text()]).toEqual(["10", ""]);
    const empty = await host.fetch("/");
    expect([empty.status, empty.headers.get("content-length"), await empty.text()]).toEqual([204, null, ""]);
    expect(host.errors).toEqual([]);
  });

  test("the root path appears once, whether or not a proxy strips it", async () => {
    const host = await start(
      appOf(({ scope, pathParams }) => new JSONResponse([scope.path, pathParams.rest])),
      { rootPath: "/api" },
    );
    for (const path of ["/x", "/api/x"]) expect(await (await host.fetch(path)).json()).toEqual(["/api/x", "x"]);
  });

  test("proxyStripsRootPath settles whether a path has the prefix", async () => {
    const app = appOf(({ scope, pathParams }) => new JSONResponse([scope.path, pathParams.rest]));
    const stripped = await start(app, { rootPath: "/users", proxyStripsRootPath: true });
    expect(await (await stripped.fetch("/users/1")).json()).toEqual(["/users/users/1", "users/1"]);
    const kept = await start(app, { rootPath: "/users", proxyStripsRootPath: false });
    expect(await (await kept.fetch("/users/1")).json()).toEqual(["/users/1", "1"]);
    expect((await kept.fetch("/1")).status).toBe(404);
  });

  test("an endless stream can say goodbye at a shutdown, and ends whole", async () => {
    async function* chunks({ shutdownSignal, signal }) {
      yield "hello";
      if (!shutdownSignal.aborted) await once(shutdownSignal, "abort");
      yield `goodbye ${signal.aborted}`;
    }
    const host = await start(appOf((request) => new StreamingResponse(chunks(request))));
    const reader = (await host.fetch("/")).body.getReader();
    expect(await readText(reader)).toBe("hello");
    const closed = host.close();
    expect([await readText(reader), (await reader.read()).done]).toEqual(["goodbye false", true]);
    await closed;
  });

  test("an HTTPException is an answer, and any other error a 500 that is logged once", async () => {
    const host = await start(
      appOf(({ method }) => {
        throw method === "GET" ? new HTTPException(418, { detail: "tea" }) : new Error("secret");
      }),
    );
    const expected = await host.fetch("/");
    expect([expected.status, await expected.text()]).toEqual([418, "tea"]);
    const unexpected = await host.fetch("/", { method: "POST" });
    expect([unexpected.status, await unexpected.text()]).toEqual([500, "Internal Server Error"]);
    await logged(host).toEqual(["secret"]);
  });

  test("an app that sends nothing is a 500", async () => {
    const host = await start(() => {});
    expect((await host.fetch("/")).status).toBe(500);
    await logged(host).toEqual(["The app returned without sending a response."]);
  });

  test("a stream that throws behind middleware is cut, and logged once", async () => {
    const seen = deferred();
    async function* chunks() {
      yield "first";
      await seen.promise;
      throw new Error("broken");
    }
    const host = await start(appOf(() => new StreamingResponse(chunks()), { middleware: [passThrough] }));
    const reader = (await host.fetch("/")).body.getReader();
    expect(await readText(reader)).toBe("first");
    seen.resolve();
    await expect(reader.read()).rejects.toThrow();
    await logged(host).toEqual(["broken"]);
  });

  test("a response that the app leaves unfinished never looks whole", async () => {
    const host = await start(
      onHttp(async (_scope, _receive, send) => {
        await send({ type: "http.response.start", status: 200 });
        await send({ type: "http.response.body", body: "half", moreBody: true });
      }),
    );
    await expect(host.fetch("/").then((response) => response.text())).rejects.toThrow();
    await logged(host).toEqual(["The app returned without finishing its response."]);
  });

  test("leaving an endless event stream ends its loop and aborts the signal", async () => {
    const ended = deferred();
    async function* events(signal) {
      try {
        for (;;) yield "tick";
      } finally {
        ended.resolve(signal.aborted);
      }
    }
    const host = await start(appOf((request) => new EventStreamResponse(events(request.signal))));
    const reader = (await host.fetch("/")).body.getReader();
    expect(await readText(reader)).toContain("data: tick");
    await reader.cancel();
    expect(await ended.promise).toBe(true);
    await host.close();
    expect(host.errors).toEqual([]);
  });

  test("leaving while the endpoint runs aborts the signal", async () => {
    const client = new AbortController();
    const aborted = deferred();
    const host = await start(
      appOf(async ({ signal }) => {
        setImmediate(() => client.abort());
        await once(signal, "abort");
        aborted.resolve();
        return new Response("late");
      }),
    );
    await Promise.allSettled([host.fetch("/", { signal: client.signal })]);
    await aborted.promise;
    await host.close();
    expect(host.errors).toEqual([]);
  });

  test("a stream behind middleware is pulled no faster than the client reads", async () => {
    let pulled = 0;
    function* chunks() {
      while (pulled++ < 2000) yield new Uint8Array(65536);
    }
    const host = await start(appOf(() => new StreamingResponse(chunks()), { middleware: [passThrough] }));
    const response = await host.fetch("/");
    expect(await plateau(() => pulled)).toBeLessThan(500);
    await response.body.cancel();
  });

  test("a background task runs after the answer, unaborted, and before the clean-up", async () => {
    const order = [];
    const answered = deferred();
    const endpoint = ({ signal, state }) =>
      new Response("ok", { background: () => answered.promise.then(() => order.push([state.db, signal.aborted])) });
    async function* lifespan() {
      yield { db: "open" };
      order.push("clean-up");
    }
    const host = await start(appOf(endpoint, { lifespan, middleware: [passThrough] }));
    expect(await (await host.fetch("/")).text()).toBe("ok");
    setTimeout(answered.resolve, 50);
    await host.close();
    expect(order).toEqual([["open", false], "clean-up"]);
  });

  test("a background task that outlasts the deadline is aborted", async () => {
    const aborted = deferred();
    const endpoint = ({ signal }) =>
      new Response("ok", { background: () => once(signal, "abort").then(aborted.resolve) });
    const host = await start(appOf(endpoint), { shutdownTimeout: 20 });
    await (await host.fetch("/")).text();
    await host.close();
    expect(await aborted.promise).toEqual([expect.objectContaining({ type: "abort" })]);
  });

  test("each request gets its own copy of the lifespan's state", async () => {
    async function* lifespan() {
      yield { count: 0 };
    }
    const host = await start(appOf(({ state }) => new JSONResponse(++state.count), { lifespan }));
    for (const _ of [1, 2]) expect(await (await host.fetch("/")).json()).toBe(1);
  });

  test("a failed start-up rejects with the cause", async () => {
    const onStartup = [() => Promise.reject(new Error("no database"))];
    await expect(start(new Starlace({ onStartup }))).rejects.toThrow("no database");
  });

  test("hints and pushes never get in the way of the answer", async () => {
    const host = await start(
      appOf(async (request) => {
        await request.sendEarlyHints("</app.css>; rel=preload; as=style");
        await request.sendPushPromise("/app.css");
        return new Response("page");
      }),
    );
    expect(await (await host.fetch("/")).text()).toBe("page");
    expect(host.errors).toEqual([]);
  });
});
