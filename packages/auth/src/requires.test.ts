import {
  annotationsOf,
  HTTPEndpoint,
  JSONResponse,
  Mount,
  PlainTextResponse,
  Request,
  Route,
  type Scope,
  Starlace,
  type WebSocket,
  WebSocketEndpoint,
  WebSocketRoute,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { validate } from "starlace/validation";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { scopeOf } from "../../../tests/conformance/bare-host.ts";
import { authentication, bearerAuth, guard, hasRequiredScope, type Requirement, requires, safeNext } from "./index.ts";

const backend = bearerAuth({ verify: (token) => ({ id: 1, scopes: token }) });
const ok = () => new PlainTextResponse("ok");
const accept = (socket: WebSocket) => socket.accept();
const holding = (scopes?: string) => (scopes ? { auth: { bearer: scopes } } : {});

function clientFor(...routes: Starlace["routes"]) {
  const app = new Starlace({
    routes: [new Route("/login", ok, { name: "login" }), ...routes],
    middleware: [authentication({ backend })],
    exceptionHandlers: { 403: () => new PlainTextResponse("Our 403 page", { status: 403 }) },
  });
  return new TestClient(app, { followRedirects: false });
}

describe.each([
  [
    "requires",
    (rule: Requirement) =>
      clientFor(new Route("/a/b", requires(rule, ok)), new WebSocketRoute("/a/b", requires(rule, accept))),
  ],
  [
    "guard",
    (rule: Requirement) =>
      clientFor(
        new Mount("/a", [new Route("/b", ok), new WebSocketRoute("/b", accept)], { middleware: [guard(rule)] }),
      ),
  ],
])("%s", (_, protect) => {
  test.each<[Requirement, string | undefined, number]>([
    ["admin", "admin", 200],
    ["admin", "administrator", 403],
    ["admin", undefined, 403],
    [["a", "b"], "a,b", 200],
    [["a", "b"], "a", 403],
    [{ anyOf: ["a", "b"] }, "b", 200],
    [{ anyOf: ["a", "b"] }, "c", 403],
    [{ scopes: "c", anyOf: ["a", "b"] }, "a", 403],
    [[], undefined, 403],
    [{}, "x", 200],
  ])("%j for a holder of %s is %d", async (rule, scopes, status) => {
    expect((await protect(rule).get("/a/b", holding(scopes))).status).toBe(status);
  });

  test("refuses through the exception handlers", async () => {
    expect(await (await protect("admin").get("/a/b")).text()).toBe("Our 403 page");
  });

  test("adds the challenge to a 401", async () => {
    const response = await protect({ status: 401 }).get("/a/b");
    expect([response.status, response.headers.get("www-authenticate")]).toEqual([401, "Bearer"]);
  });

  test("with 404 answers as if there were no route", async () => {
    const client = protect({ scopes: "admin", status: 404 });
    const seen = async (response: Response) => [response.status, [...response.headers], await response.text()];
    const denial = (path: string) => client.websocketConnect(path).catch((error) => seen(error.response));
    expect(await seen(await client.get("/a/b"))).toEqual(await seen(await client.get("/nothing")));
    expect(await denial("/a/b")).toEqual(await denial("/nothing"));
  });

  test.each([
    ["login", "/login?next=%2Fa%2Fb%3Fq%3D1"],
    ["/in?lang=en", "/in?lang=en&next=%2Fa%2Fb%3Fq%3D1"],
    ["https://id.example/in", "https://id.example/in?next=http%3A%2F%2Ftestserver%2Fa%2Fb%3Fq%3D1"],
  ])("redirects to %s with next", async (redirect, location) => {
    const response = await protect({ redirect }).get("/a/b?q=1");
    expect([response.status, response.headers.get("location")]).toEqual([303, location]);
  });

  test("refuses a WebSocket before it is accepted", async () => {
    const client = protect({ scopes: "admin", redirect: "login" });
    await expect(client.websocketConnect("/a/b")).rejects.toMatchObject({ status: 403 });
    await (await client.websocketConnect("/a/b", holding("admin"))).close();
  });

  test.each<[unknown, string]>([
    [undefined, "options"],
    [{ scope: "admin" }, 'no option "scope"'],
    [[undefined], "A scope is text"],
    [{ anyOf: [] }, "anyOf"],
    [{ status: 200 }, "status"],
  ])("refuses the requirement %j at once", (rule, message) => {
    expect(() => protect(rule as Requirement)).toThrow(message);
  });
});

test("class endpoints use requires as fields, and keep this", async () => {
  const received = vi.fn();
  class Page extends HTTPEndpoint {
    title = "Admin";
    get = requires("admin", function (this: Page) {
      return new PlainTextResponse(this.title);
    });
  }
  class Live extends WebSocketEndpoint {
    override onConnect = requires("admin", accept);
    override onDisconnect = received;
  }
  const client = clientFor(new Route("/", Page), new WebSocketRoute("/", Live));
  expect(await (await client.get("/", holding("admin"))).text()).toBe("Admin");
  expect((await client.get("/")).status).toBe(403);
  await expect(client.websocketConnect("/")).rejects.toMatchObject({ status: 403 });
  expect(received).not.toHaveBeenCalled();
});

test("requires keeps the endpoint's name, and it and the middleware describe themselves", () => {
  expect(new Route("/", requires("admin", ok)).name).toBe("ok");
  expect(annotationsOf(requires("a", ok))).toEqual([{ requires: { scopes: ["a"], anyOf: [], status: 403 } }]);
  expect(annotationsOf(guard({ anyOf: ["b"], status: 401 }))[0]?.requires).toEqual({
    scopes: [],
    anyOf: ["b"],
    status: 401,
  });
  const described = annotationsOf(authentication({ backend, onAnonymous: "challenge", exclude: ["/p/{id:int}"] }))[0];
  expect(described?.authenticates?.schemes).toEqual([
    { name: "bearer", definition: { type: "http", scheme: "bearer" } },
  ]);
  expect(["/p/{id}", "/q"].map((path) => described?.authenticates?.isRequiredAt(path))).toEqual([false, true]);
});

test("requires goes around validate, or inside it", async () => {
  const query = z.object({ n: z.coerce.number() });
  const client = clientFor(
    new Route(
      "/around",
      requires(
        "a",
        validate({ query }, (_, args) => new JSONResponse(args.query.n)),
      ),
    ),
    new Route(
      "/inside",
      validate(
        { query },
        requires("a", (_, args) => new JSONResponse(args.query.n)),
      ),
    ),
  );
  for (const path of ["/around?n=2", "/inside?n=2"]) {
    expect([await (await client.get(path, holding("a"))).json(), (await client.get(path)).status]).toEqual([2, 403]);
  }
});

test("without authentication, requires lets nobody in and says why", () =>
  expect(new TestClient(new Route("/", requires("a", ok))).get("/")).rejects.toThrow("authentication()"));

test("hasRequiredScope answers inside an endpoint", async () => {
  const client = clientFor(
    new Route("/", (request) => new JSONResponse(["a", "b"].map((scope) => hasRequiredScope(request, scope)))),
  );
  expect(await (await client.get("/", holding("a"))).json()).toEqual([true, false]);
});

test.each([
  ["/tasks?q=1#top", "/tasks?q=1#top"],
  ["http://app.example/tasks", "/tasks"],
  ["http://app.example//other.example", "/app/"],
  ["http://app.example.other.example/", "/app/"],
  ["https://other.example/", "/app/"],
  ["//other.example", "/app/"],
  ["/\\other.example", "/app/"],
  ["/\t/other.example", "/app/"],
  ["javascript:alert(1)", "/app/"],
  ["", "/app/"],
])("safeNext of %j is %s", (next, path) => {
  const request = new Request(
    scopeOf({ target: `/app/login?next=${encodeURIComponent(next)}`, rootPath: "/app" }) as Scope,
  );
  expect(safeNext(request)).toBe(path);
});

test.each([
  ["requires", requires({ redirect: "/login" }, ok), [authentication({ backend })]],
  ["guard", ok, [authentication({ backend }), guard({ redirect: "/login" })]],
  ["authentication", ok, [authentication({ backend, onAnonymous: { redirect: "/login" } })]],
])("the redirect of %s passes through exception handlers", async (_, endpoint, middleware) => {
  const app = new Starlace({
    routes: [new Route("/", endpoint)],
    middleware,
    exceptionHandlers: { 303: (_, { headers }) => new JSONResponse({ to: headers.get("location") }, { status: 401 }) },
  });
  expect(await (await new TestClient(app).get("/")).json()).toEqual({ to: "/login?next=%2F" });
});
