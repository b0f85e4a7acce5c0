import { gzipSync } from "node:zlib";
import {
  deferred,
  JSONResponse,
  RedirectResponse,
  Response,
  Route,
  Router,
  Starlace,
  StreamingResponse,
} from "starlace";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { TestClient } from "./index.ts";

const methods = ["GET", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "PROPFIND"];
const serving = (endpoint) => new Router([new Route("/{rest:path}", endpoint, { methods })]);
const fail = () => Promise.reject(new Error("broken"));

const app = serving(async (request) => {
  const { method, url, headers, queryParams, client } = request;
  const cookie = queryParams.get("set");
  const to = queryParams.get("to");
  const options = { headers: cookie ? { "set-cookie": cookie } : {} };
  if (to) return new RedirectResponse(to, { ...options, status: Number(queryParams.get("status") ?? 307) });
  return new JSONResponse(
    { method, url, client, headers: Object.fromEntries(headers), body: await request.text() },
    options,
  );
});
const seen = async (response) => (await response).json();

describe("a request", () => {
  test.each(["get", "post", "put", "patch", "delete", "options"])("is sent by %s", async (verb) => {
    expect(await seen(new TestClient(app)[verb]("/"))).toMatchObject({ method: verb.toUpperCase() });
  });

  test("can have any method, and is answered with a standard Response", async () => {
    const response = await new TestClient(app).request("propfind", "/a#part");
    expect(response).toBeInstanceOf(globalThis.Response);
    expect([response.statusText, response.url]).toEqual(["OK", "http://testserver/a"]);
    expect(await response.json()).toMatchObject({ method: "PROPFIND", client: { host: "127.0.0.1" } });
  });

  test("joins the base URL, the path and params", async () => {
    const client = new TestClient(app, { baseUrl: "https://app.example/v1/" });
    const { url } = await seen(client.get("/a?x=1", { params: { y: ["2", "é"] } }));
    expect(url).toBe("https://app.example/v1/a?x=1&y=2&y=%C3%A9");
  });

  test("has the default headers, under its own", async () => {
    const client = new TestClient(app, { headers: { a: "1", b: "1" }, auth: { bearer: "token" } });
    expect((await seen(client.get("/"))).headers).toMatchObject({ a: "1", authorization: "Bearer token" });
    const { headers } = await seen(client.get("/", { headers: { B: "2" }, auth: ["user", "a:b"] }));
    expect(headers).toMatchObject({ a: "1", b: "2", authorization: `Basic ${btoa("user:a:b")}` });
  });

  test.each([
    [{ json: { a: null } }, '{"a":null}', { "content-type": "application/json", "content-length": "10" }],
    [{ form: { a: "b c" } }, "a=b+c", { "content-type": "application/x-www-form-urlencoded" }],
    [{ body: "é" }, "é", { "content-length": "2" }],
    [{ body: ["a", "b"] }, "ab", { "transfer-encoding": "chunked" }],
  ])("encodes %j", async (content, body, headers) => {
    expect(await seen(new TestClient(app).post("/", content))).toMatchObject({ body, headers });
  });

  test("sends files together with a form", async () => {
    const client = new TestClient(
      serving(async (request) => {
        const form = await request.form();
        return new JSONResponse([form.get("title"), form.getAll("file").map((file) => file.filename)]);
      }),
    );
    const files = { file: [new File(["1"], "a.txt"), new File(["2"], "b.txt")] };
    expect(await seen(client.post("/", { form: { title: "T" }, files }))).toEqual(["T", ["a.txt", "b.txt"]]);
  });

  test("streams both ways at once", async () => {
    const answered = deferred();
    async function* body() {
      yield "first";
      await answered.promise;
    }
    const client = new TestClient(serving((request) => new StreamingResponse(request.stream())));
    const reader = (await client.post("/", { body: body() })).body.getReader();
    expect(Buffer.from((await reader.read()).value).toString()).toBe("first");
    answered.resolve();
    expect((await reader.read()).done).toBe(true);
  });

  test("is served under fake timers", async () => {
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    const never = () => new Promise(() => {});
    await using client = new TestClient(new Response("ok", { background: never }), { shutdownTimeout: 1 });
    expect(await (await client.get("/")).text()).toBe("ok");
  });
});

test("a compressed body is decoded, unless that is switched off", async () => {
  const bytes = gzipSync("text");
  const client = new TestClient(new Response(bytes, { headers: { "content-encoding": "gzip" } }));
  const response = await client.get("/");
  expect([await response.text(), response.headers.get("content-encoding")]).toEqual(["text", "gzip"]);
  expect(Buffer.from(await (await client.get("/", { decompress: false })).arrayBuffer())).toEqual(bytes);
});

describe("cookies", () => {
  const sent = async (client, path = "/") => (await seen(client.get(path))).headers.cookie;

  test("are kept, sent by path, and dropped when they expire", async () => {
    const client = new TestClient(app);
    await client.get("/", { params: { set: "a=1; Path=/in" } });
    expect([await sent(client, "/in/x"), await sent(client), client.cookies.get("a")]).toEqual(["a=1", undefined, "1"]);
    await client.get("/", { params: { set: "a=; Path=/in; Max-Age=0" } });
    expect(await sent(client, "/in/x")).toBeUndefined();
  });

  test.each([
    ["https://testserver", "sid=1"],
    ["http://testserver", undefined],
    ["http://localhost", undefined],
  ])("that are Secure go back to %s as %s", async (baseUrl, expected) => {
    const client = new TestClient(app, { baseUrl });
    await client.get("/", { params: { set: "sid=1; Secure" } });
    expect(await sent(client)).toBe(expected);
  });

  test("can be given, set, deleted and cleared", async () => {
    const client = new TestClient(app, { cookies: { a: "1", b: "2" } });
    client.cookies.set("c", "3");
    client.cookies.delete("a");
    expect(await sent(client)).toBe("b=2; c=3");
    client.cookies.clear();
    expect(await sent(client)).toBeUndefined();
  });
});

describe("a redirect", () => {
  test.each([
    [302, "GET", ""],
    [303, "GET", ""],
    [307, "POST", "body"],
    [308, "POST", "body"],
  ])("with %i turns a POST into a %s, and its cookie goes along", async (status, method, body) => {
    const response = await new TestClient(app).post("/", { body: "body", params: { to: "/next", status, set: "a=1" } });
    expect([response.redirected, response.url]).toEqual([true, "http://testserver/next"]);
    expect(await response.json()).toMatchObject({ method, body, headers: { cookie: "a=1" } });
  });

  test("to another origin leaves the credentials behind", async () => {
    const client = new TestClient(app, { auth: { bearer: "token" }, cookies: { a: "1" } });
    const { headers } = await seen(client.get("/", { params: { to: "http://other.example/" } }));
    expect(headers).toEqual({ accept: "*/*", "user-agent": "testclient", host: "other.example" });
  });

  test("can be looked at", async () => {
    expect((await new TestClient(app).get("/?to=/next", { followRedirects: false })).status).toBe(307);
  });

  test("that loops, or needs a stream twice, is a clear error", async () => {
    await expect(new TestClient(new RedirectResponse("/")).get("/")).rejects.toThrow("More than 20 redirects");
    const body = new Blob(["a"]).stream();
    await expect(new TestClient(app).post("/?to=/next", { body })).rejects.toThrow("cannot be sent again");
  });
});

describe("an unexpected error", () => {
  test("is thrown at the test, once", async () => {
    await using client = new TestClient(serving(fail));
    await expect(client.get("/")).rejects.toThrow("broken");
  });

  test("is thrown even behind a large error page", async () => {
    const exceptionHandlers = { 500: () => new StreamingResponse(Array(9).fill("x".repeat(65536)), { status: 500 }) };
    const client = new TestClient(new Starlace({ routes: [new Route("/", fail)], exceptionHandlers }));
    await expect(client.get("/")).rejects.toThrow("broken");
  });

  test("in a quick background task is thrown by the request", async () => {
    await expect(new TestClient(new Response("ok", { background: fail })).get("/")).rejects.toThrow("broken");
  });

  test("in a slow background task is thrown by close", async () => {
    const answered = deferred();
    const client = new TestClient(new Response("ok", { background: () => answered.promise.then(fail) }));
    await client.get("/");
    answered.resolve();
    await expect(client.close()).rejects.toThrow("broken");
  });

  test.each([
    ["1", "longer"],
    ["9", "shorter"],
  ])("comes of a Content-Length of %s that the body belies, as on the server", async (length, word) => {
    const client = new TestClient(new StreamingResponse(["abc"], { headers: { "content-length": length } }));
    await expect(client.get("/").then((response) => response.text())).rejects.toThrow(
      `${word} than its Content-Length`,
    );
  });
});

test("only start runs the lifespan, and disposal ends it", async () => {
  const order = [];
  const app = new Starlace({ onStartup: [() => void order.push("up")], onShutdown: [() => void order.push("down")] });
  await new TestClient(app).close();
  {
    await using _client = await TestClient.start(app);
    expect(order).toEqual(["up"]);
  }
  expect(order).toEqual(["up", "down"]);
});

test("a misspelt option, and a cookie that would be cut short, are refused", async () => {
  const app = new Response("");
  expect(() => new TestClient(app, { baseURL: "http://a" })).toThrow('TestClient has no option "baseURL"');
  await expect(new TestClient(app).post("/", { data: {} })).rejects.toThrow('no option "data"');
  expect(() => new TestClient(app, { cookies: { a: "x;y" } })).toThrow('The cookie "a" would end at its ";"');
});

test("Max-Age counts from a cookie's arrival, however often it is used, and wins over Expires", async () => {
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => vi.useRealTimers());
  const client = new TestClient(serving((request) => new JSONResponse(request.cookies)));
  const cookies = ["short=1; Max-Age=10; Expires=Fri, 01 Jan 2100 00:00:00 GMT", `long=1; Max-Age=${"9".repeat(30)}`];
  client.cookies.store(new URL("http://testserver"), cookies);
  const after = async (seconds) => {
    vi.setSystemTime(Date.now() + seconds * 1000);
    return Object.keys(await (await client.get("/")).json());
  };
  expect([await after(6), await after(6)]).toEqual([["short", "long"], ["long"]]);
  expect(client.cookies.get("short")).toBeUndefined();
});

test("two Host headers get 400, as from a server", async () => {
  const headers = ["a.example", "b.example"].map((host) => ["host", host]);
  expect((await new TestClient(app).get("/", { headers })).status).toBe(400);
});

test("proxyStripsRootPath settles a path that begins like the root path", async () => {
  const path = serving((request) => new JSONResponse(request.pathParams.rest));
  const client = new TestClient(path, { rootPath: "/users", proxyStripsRootPath: true });
  expect(await (await client.get("/users/7")).json()).toBe("users/7");
});

test("closing lets a stream that watches shutdownSignal end whole, and the client can be used again", async () => {
  async function* events(signal) {
    yield "Hello. ";
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
    yield "Goodbye.";
  }
  const client = new TestClient(serving((request) => new StreamingResponse(events(request.shutdownSignal))));
  for (const _ of [1, 2]) {
    const response = await client.get("/");
    await client.close();
    expect(await response.text()).toBe("Hello. Goodbye.");
  }
});
