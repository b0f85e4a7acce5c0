import { once } from "node:events";
import { get } from "node:http";
import { deferred } from "@starlace/types";
import { Hono } from "hono";
import { setCookie } from "hono/cookie";
import { streamSSE } from "hono/streaming";
import { httpMiddleware, JSONResponse, Mount, Route, Starlace } from "starlace";
import { serve } from "starlace/server";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { fromFetchHandler, toFetchHandler } from "./index.ts";

const mounted = (handler, options?) =>
  new Starlace({ routes: [new Mount("/old", fromFetchHandler(handler, options))] });
const showUrl = (request: Request) => new Response(request.url);

test("a Hono app sees its own paths, the query and the body, and its cookies stay separate", async () => {
  const hono = new Hono().post("/users/:name", async (c) => {
    setCookie(c, "a", "1");
    setCookie(c, "b", "2");
    return c.json({ name: c.req.param("name"), q: c.req.query("q"), body: await c.req.json() }, 201);
  });
  const response = await new TestClient(mounted(hono)).post("/old/users/a%2Fb?q=1", { json: [1] });
  expect([response.status, await response.json()]).toEqual([201, { name: "a/b", q: "1", body: [1] }]);
  expect(response.headers.getSetCookie()).toHaveLength(2);
});

test.each([
  [true, "/old/", "/"],
  [true, "/%6Fld/a%20b?q", "/a%20b?q"],
  [true, "/old//other.example/", "//other.example/"],
  [false, "/old/a", "/old/a"],
])("with stripPrefix %s, %s is %s", async (stripPrefix, path, seen) => {
  const response = await new TestClient(mounted(showUrl, { stripPrefix })).get(path);
  expect(await response.text()).toBe(`http://testserver${seen}`);
});

test("a handler can be one route, or serve what no route matches", async () => {
  const app = new Starlace({
    routes: [new Route("/one", fromFetchHandler(showUrl))],
    default: fromFetchHandler(showUrl),
  });
  const client = await TestClient.start(app);
  expect(await (await client.put("/one")).text()).toBe("http://testserver/one");
  expect(await (await client.get("/other")).text()).toBe("http://testserver/other");
  await expect(client.websocketConnect("/other")).rejects.toMatchObject({ status: 403 });
  await client.close();
});

test("the handler gets a body that middleware has read", async () => {
  const app = mounted(async (request) => new Response(await request.text()));
  app.addMiddleware(httpMiddleware(async (request, callNext) => (await request.body()) && callNext(request)));
  expect(await (await new TestClient(app).post("/old/", { body: "twice" })).text()).toBe("twice");
});

test("a Hono stream arrives as it is written, and hears of a disconnect", async () => {
  const left = deferred();
  const hono = new Hono().get("/", (c) =>
    streamSSE(c, async (stream) => {
      stream.onAbort(left.resolve);
      await stream.writeSSE({ data: "first" });
      await left.promise;
    }),
  );
  await using server = await serve(mounted(hono), { port: 0 });
  const reader = (await fetch(`${server.url}/old/`)).body.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toBe("data: first\n\n");
  await reader.cancel();
  await left.promise;
});

test.each([
  [{ path: "/old/public/../admin" }, 400],
  [{ path: "/old/public/%2e%2E/admin" }, 400],
  [{ path: "/old/", headers: { host: "1.2.3.999" } }, 400],
  [{ path: "/old/", method: "TRACE" }, 405],
])("%j, which a standard Request would change or refuse, is %i", async (options, status) => {
  await using server = await serve(mounted(showUrl), { port: 0 });
  const [response] = await once(get(server.url, options), "response");
  expect(response.resume().statusCode).toBe(status);
});

test("the handler's error reaches the application's handlers", async () => {
  const app = mounted(() => Promise.reject(new RangeError("Too far")));
  app.addExceptionHandler(RangeError, (_request, error) => new JSONResponse(error.message, { status: 422 }));
  expect(await (await new TestClient(app).get("/old/")).json()).toBe("Too far");
});

test("a runtime's bindings reach a mounted handler", async () => {
  const handler = toFetchHandler(mounted(new Hono().get("/", (c) => c.json(c.env))));
  expect(await (await handler(new Request("http://app.example/old/"), { KV: 1 })).json()).toEqual({ KV: 1 });
});

test("what is not a handler throws at once", () => {
  expect(() => fromFetchHandler({})).toThrow("a plain object");
});
