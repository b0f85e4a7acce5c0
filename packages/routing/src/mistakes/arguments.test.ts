import express from "express";
import { Hono } from "hono";
import {
  cors,
  Host,
  HTTPEndpoint,
  HTTPException,
  Mount,
  PlainTextResponse,
  Route,
  Router,
  WebSocketEndpoint,
  WebSocketRoute,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";
import { collectWarnings } from "../../../../tests/warnings.ts";

const ok = () => new PlainTextResponse("ok");

class Shouting extends HTTPEndpoint {
  GET = ok;
}

class Chat extends WebSocketEndpoint {
  onMessage() {}
}

test.each([
  [() => new Route("/a/:id", ok), /":id" in "\/a\/:id".*\{name\}/],
  [() => new Route("/a/<int:id>", ok), /"<int:id>".*\{name\}/],
  [() => new Route("/a/[id]", ok), /"\[id\]".*\{name\}/],
  [() => new Route("/a/*", ok), /\{rest:path\}/],
  [() => new Route("/{*splat}", ok), /\{rest:path\}/],
  [() => new Route("/a?b=1", ok), /queryParams/],
  [() => new Route("/my%20file", ok), /decoded/],
  [() => new WebSocketRoute("/rooms/:room", () => {}), /\{name\}/],
  [() => new Mount("/orgs/:org", []), /\{name\}/],
  [() => new Mount("/static/*", []), /"\*" in/],
  [() => new Host("*.example.com", []), /\{name\}/],
  [() => new Host(":tenant.example.com", []), /\{name\}/],
  [() => new Route("/a", ok, ["POST"]), /an array in place of its options.*methods/],
  [() => new Route("/a", ok, { methods: ["all"] }), /List the methods/],
  [() => new Route("/a", ok, { status_code: 201 }), /unknown option "status_code"/],
  [() => new Route("/a", cors(), ok), /\{ middleware: /],
  [() => new Route("/a", (_req, res) => res.send("a")), /"res" is undefined.*JSONResponse/],
  [() => new Route("/a", (scope, receive, send) => ok().handle(scope, receive, send)), /\{ handle: app \}/],
  [() => new Route("/a", Shouting), /lower case/],
  [() => new WebSocketRoute("/a", Chat), /Chat.onMessage is never called.*onReceive/],
  [() => new WebSocketRoute("/a", () => {}, { methods: ["GET"] }), /unknown option "methods"/],
  [() => new Mount("/a", [], { prefix: "/b" }), /unknown option "prefix"/],
  [() => new Host("a.example", [], "api"), /a string in place of its options/],
  [() => new Mount("/a", ok), /requestResponse/],
  [() => new Mount("/a", express()), /fromConnect/],
  [() => new Mount("/a", express.json()), /fromConnect/],
  [() => new Router({ default: ok }), /requestResponse/],
  [() => new Router({ prefix: "/api" }), /Router ignores the unknown option "prefix"/],
  [() => new Router({ async *onStartup() {} }), /lifespan option/],
  [() => new Router().get("/a", cors(), ok), /\{ middleware: /],
  [() => new Router().get("/a", ok, { methods: ["POST"] }), /addRoute/],
  [() => new Router().addMiddleware(cors(), cors()), /once for each/],
])("slip %# warns once, with the fix", (mistake, fix) => {
  const warnings = collectWarnings();
  mistake();
  mistake();
  expect(warnings).toEqual([expect.stringMatching(fix)]);
});

test.each([
  [() => new Router().use(cors()), /addMiddleware/],
  [() => new Router().listen(8000), /serve\(app/],
  [() => new Router().all("/a", ok), /addRoute/],
  [() => new Router().route("/a", new Router()), /mount/],
  [() => new Router().notFound(ok), /addExceptionHandler\(404/],
  [() => new Router().get("*", ok), /\{rest:path\}/],
  [() => new Router().get("/a", [cors()], ok), /\{ middleware: /],
  [() => new Mount("/a", new Hono()), /fromFetchHandler/],
])("slip %# throws, with the fix", (mistake, fix) => {
  collectWarnings();
  expect(mistake).toThrow(fix);
});

test("what is written as it should be causes no warning", () => {
  const warnings = collectWarnings();
  class Tagged extends Route {}
  class Versioned extends Router {
    use() {
      return "mine";
    }
  }
  const gone = () => {
    throw new HTTPException(410);
  };
  const router = new Versioned({
    version: 2,
    routes: [
      new Route("/tasks:batchGet", ok, { maxBodySize: 1, name: undefined }),
      new Route("/tasks/{id:int}:cancel", (_request, _extra) => ok()),
      new Route("/100%", ok),
      new Route(/\/files\/.*/, ok),
      new Tagged("/tagged", ok, { tag: "a" }),
      new Host("[::1]:8000", []),
      new Host("{org}.example.com:8000", []),
      new Mount("/old", gone),
      new Mount("/any", (...all) => ok().handle(...all)),
    ],
  });
  expect([router.use(), warnings]).toEqual(["mine", []]);
});

test("a middleware in an endpoint's place is named as the cause of the 500", async () => {
  collectWarnings();
  await expect(new TestClient(new Router().get("/", cors(), ok)).get("/")).rejects.toThrow("{ middleware: [");
});

test("a middleware that is pushed onto the list is warned of", async () => {
  const warnings = collectWarnings();
  const router = new Router().get("/", ok).addMiddleware(cors());
  router.middleware.push(cors());
  await new TestClient(router).get("/");
  expect(warnings).toEqual([expect.stringContaining("addMiddleware")]);
});

test("a bound method names its route", () => {
  const tasks = { list: () => ok() };
  const router = new Router().get("/tasks", tasks.list.bind(tasks).bind(tasks));
  expect(`${router.urlPathFor("list")}`).toBe("/tasks");
});
