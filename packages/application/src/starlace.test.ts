import {
  cors,
  HTTPException,
  httpMiddleware,
  JSONResponse,
  Mount,
  onResponseStart,
  PlainTextResponse,
  Route,
  Starlace,
} from "starlace";
import { serve } from "starlace/server";
import { TestClient } from "starlace/testclient";
import { expect, test, vi } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";

const say = (text, status) => () => new PlainTextResponse(text, { status });
const fail = () => {
  throw new Error("secret");
};
const stamp = (name) => (app) => (scope, receive, send) =>
  app(
    scope,
    receive,
    onResponseStart(send, (headers) => headers.append("x-by", name)),
  );

test("404 and 405 reach the exception handlers, from a mounted list of routes too", async () => {
  const json = (_request, { status, detail }) => new JSONResponse({ detail }, { status });
  const app = new Starlace({
    routes: [new Mount("/api", [new Route("/x", say("x"))])],
    exceptionHandlers: { 404: json },
  });
  const client = new TestClient(app.addExceptionHandler(405, json));
  for (const url of ["/nope", "/api/nope"])
    expect(await (await client.get(url)).json()).toEqual({ detail: "Not Found" });
  const refused = await client.post("/api/x");
  expect([await refused.json(), refused.headers.get("allow")]).toEqual([{ detail: "Method Not Allowed" }, "GET, HEAD"]);
});

test("an error response passes through every middleware: the route's, the mount's and the application's", async () => {
  const routes = [
    new Mount("/m", [new Route("/", fail, { middleware: [stamp("route")] })], { middleware: [stamp("mount")] }),
  ];
  const app = new Starlace({
    routes,
    middleware: [cors({ allowOrigins: ["https://a.example"] }), stamp("app")],
  }).addMiddleware(stamp("added"));
  const response = await new TestClient(app, { raiseServerExceptions: false }).get("/m/", {
    headers: { origin: "https://a.example" },
  });
  expect([response.status, await response.text()]).toEqual([500, "Internal Server Error"]);
  expect(Object.fromEntries(response.headers)).toMatchObject({
    "x-by": "route, mount, app, added",
    "access-control-allow-origin": "https://a.example",
  });
});

test("what a middleware throws reaches the handlers", async () => {
  const app = new Starlace({ exceptionHandlers: { 401: say("log in", 401) } });
  app.addMiddleware(() => () => Promise.reject(new HTTPException(401)));
  expect(await (await new TestClient(app).get("/")).text()).toBe("log in");
});

test("a mounted application has its own handlers, state and debug setting, and its error is logged once", async () => {
  const logger = { error: vi.fn() };
  const name = (request) => new PlainTextResponse(request.app.state.name);
  const inner = new Starlace({ state: { name: "inner" }, exceptionHandlers: { 404: name } }).get("/fail", fail);
  const outer = new Starlace({ state: { name: "outer" }, exceptionHandlers: { 404: name }, debug: true }).mount(
    "/in",
    inner,
  );
  const client = new TestClient(outer, { raiseServerExceptions: false, logger });
  const texts = ["/nope", "/in/nope", "/in/fail"].map(async (url) => (await client.get(url)).text());
  expect(await Promise.all(texts)).toEqual(["outer", "inner", "Internal Server Error"]);
  await client.close();
  expect(logger.error).toHaveBeenCalledOnce();
});

test("outer middleware keeps its own application and state, and sees what a mounted one recorded", async () => {
  const named = (name, options) =>
    new Starlace({
      ...options,
      state: { name },
      *lifespan() {
        yield { db: name };
      },
    });
  const seen = {};
  const note = ({ app, state, scope }) => [app.state.name, state.db, state.id, scope.user, scope.routeTemplate];
  const watch = (name) =>
    httpMiddleware(async (request, callNext) => {
      const response = await callNext();
      seen[name] = note(request);
      return response;
    });
  const inner = named("inner").get("/{x}", (request) => {
    request.state.id = 7;
    request.scope.user = "ada";
    const background = () => Object.assign(seen, { task: note(request) });
    return new JSONResponse({ ...request.state }, { background });
  });
  const middle = named("middle", { middleware: [watch("middle")] }).mount("/b", inner);
  const client = await TestClient.start(named("outer", { middleware: [watch("outer")] }).mount("/a", middle));
  expect(await (await client.get("/a/b/c")).json()).toEqual({ db: "inner", id: 7 });
  await client.close();
  const viewOf = (name) => [name, name, 7, "ada", "/a/b/{x}"];
  expect(seen).toEqual({ outer: viewOf("outer"), middle: viewOf("middle"), task: viewOf("inner") });
});

test("a misspelt middleware or methods option is refused, not ignored", () => {
  expect(() => new Starlace({ middlewares: [] })).toThrow("Write middleware: [");
  expect(() => new Mount("/", [], { middlewares: [] })).toThrow("Write middleware: [");
  expect(() => new Route("/", say("x"), { method: "POST" })).toThrow("Write methods: [");
});

test("debug takes the place of the 500 handler", async () => {
  const app = new Starlace({ debug: true, exceptionHandlers: { 500: say("sorry", 500) } }).get("/", fail);
  expect(await (await new TestClient(app, { raiseServerExceptions: false }).get("/")).text()).toMatch(
    /^Error: secret\n\s+at /,
  );
});

test("each request's state is a shallow copy of the lifespan's, while app.state is shared", async () => {
  const app = new Starlace({
    async *lifespan({ state }) {
      state.visits = 0;
      yield { own: 0, shared: [] };
    },
  });
  app.get("/", ({ state, app }) => new JSONResponse([++state.own, state.shared.push(1), ++app.state.visits]));
  await using client = await TestClient.start(app);
  await client.get("/");
  expect(await (await client.get("/")).json()).toEqual([1, 2, 2]);
});

test("a failed start-up stops the server with the cause", async () => {
  const cause = new Error("no database");
  const app = new Starlace().mount("/in", new Starlace({ onStartup: () => Promise.reject(cause) }));
  await expect(serve(app, { port: 0 })).rejects.toBe(cause);
});

test("routes, routers, middleware and responses from another copy of the packages fit in", async () => {
  vi.resetModules();
  const other = await import("starlace");
  expect(other.Route).not.toBe(Route);
  class Item extends other.HTTPEndpoint {
    get = (request) => new other.JSONResponse([request.state.db, request.urlFor("m:item", request.pathParams).path]);
  }
  const mounted = new other.Router([new Route("/{id:int}", Item, { name: "item" })], {
    *lifespan() {
      yield { db: "theirs" };
    },
  });
  const app = new Starlace({
    routes: [new other.Route("/a", say("a")), new Mount("/m", mounted, { name: "m" })],
    middleware: [other.httpMiddleware((_request, callNext) => callNext())],
    exceptionHandlers: { 404: say("mine", 404) },
  });
  await using client = await TestClient.start(app);
  const texts = ["/a", "/m/7", "/m/x"].map(async (url) => (await client.get(url)).text());
  expect(await Promise.all(texts)).toEqual(["a", '["theirs","/m/7"]', "mine"]);
});

test("debug can be turned on and off after construction, but only by true", async () => {
  const app = new Starlace({ routes: [new Route("/", fail)] });
  const client = new TestClient(app, { raiseServerExceptions: false, logger: { error() {} } });
  const shown = [];
  for (const debug of [true, false, "false"]) {
    app.debug = debug;
    shown.push((await (await client.get("/")).text()).includes("secret"));
  }
  expect(shown).toEqual([true, false, false]);
});

test.each([
  [() => new Starlace({ exception_handlers: {} }), /unknown option "exception_handlers".*exceptionHandlers/],
  [() => new Starlace([], { debug: true }), /second argument/],
  [() => new Starlace({ debug: "true" }), /debug: true/],
])("slip %# warns, with the fix", (mistake, fix) => {
  const warnings = collectWarnings();
  mistake();
  expect(warnings).toEqual([expect.stringMatching(fix)]);
});

test("a subclass may have options of its own", () => {
  const warnings = collectWarnings();
  new (class extends Starlace {})({ title: "Tasks" });
  new Starlace({ debug: false, state: {}, exceptionHandlers: {}, maxFiles: 1, redirectSlashes: false });
  expect(warnings).toEqual([]);
});
