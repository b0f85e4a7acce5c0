import {
  BaseRoute,
  Host,
  httpMiddleware,
  JSONResponse,
  Match,
  Mount,
  NoMatchFound,
  PlainTextResponse,
  ProtocolRouter,
  Request,
  Route,
  Router,
  URLPath,
  WebSocketRoute,
  websocketSession,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, test } from "vitest";

const say = (text) => () => new PlainTextResponse(text);
const ok = say("ok");
const where = ({ pathParams, scope }) => new JSONResponse({ ...pathParams, root: scope.rootPath });
const textOf = async (app, url, options) => (await new TestClient(app).get(url, options)).text();
const jsonOf = async (app, url) => JSON.parse(await textOf(app, url));

describe("matching", () => {
  test("declaration order decides, not how specific a route is", async () => {
    const [any, exact] = [new Route("/{x}", say("any")), new Route("/new", say("exact"))];
    expect(await textOf(new Router([any, exact]), "/new")).toBe("any");
    expect(await textOf(new Router([exact, any]), "/new")).toBe("exact");
  });

  test("a known path with another method is 405 and lists what every route allows", async () => {
    const response = await new TestClient(new Router().post("/tasks", ok).get("/{x}", ok)).delete("/tasks");
    expect([response.status, response.headers.get("allow")]).toEqual([405, "GET, HEAD, POST"]);
  });

  test.each(["get", "head", "post", "put", "patch", "delete", "options"])(
    "%s adds a route for its method",
    async (verb) => {
      const client = new TestClient(new Router()[verb]("/", ok));
      expect([(await client[verb]("/")).status, (await client.request("LINK", "/")).status]).toEqual([200, 405]);
    },
  );

  test("routes added after the first request are found and reversed, inside a mount too", async () => {
    const inner = new Router();
    const router = new Router().mount("/in", inner, { name: "in" });
    expect(await textOf(router, "/in/late")).toBe("Not Found");
    expect(() => router.urlPathFor("in:late")).toThrow(NoMatchFound);
    inner.addRoute("/late", ok, { name: "late" });
    expect([await textOf(router, "/in/late"), `${router.urlPathFor("in:late")}`]).toEqual(["ok", "/in/late"]);
  });

  test("default serves what nothing matches, but not a wrong method", async () => {
    const client = new TestClient(new Router([new Route("/a", ok)], { default: new PlainTextResponse("fallback") }));
    expect([await (await client.get("/b")).text(), (await client.post("/a")).status]).toEqual(["fallback", 405]);
  });

  test("match names the route and leaves the scope alone", () => {
    const router = new Router().get("/{id:int}", ok);
    const { scope } = Request.from({ url: "/1" });
    expect(router.match(scope)).toEqual([router.routes[0], { pathParams: { id: 1 }, routeTemplate: "/{id:int}" }]);
    expect(scope.pathParams).toBeUndefined();
    expect(router.match(Request.from({ url: "/1", method: "PUT" }).scope)).toBeUndefined();
  });

  test("middleware sees the route and its full template afterwards, even across a copied scope", async () => {
    const report = httpMiddleware(async (request, callNext) => {
      await callNext();
      return new JSONResponse([request.scope.route.name, request.scope.routeTemplate]);
    });
    const copy = (app) => (scope, receive, send) => app({ ...scope }, receive, send);
    const routes = [new Mount("/{org}", [new Route("/tasks/{id:int}", ok, { name: "task" })])];
    expect(await jsonOf(new Router(routes, { middleware: [report, copy] }), "/a/tasks/1")).toEqual([
      "task",
      "/{org}/tasks/{id:int}",
    ]);
  });

  test("a path that middleware rewrote is the one that is matched", async () => {
    const rewrite = (app) => (scope, receive, send) => app({ ...scope, path: "/new/x" }, receive, send);
    expect(
      await jsonOf(new Router([new Route("/new/{id}", where)], { middleware: [rewrite] }), "/old/a%2Fb"),
    ).toMatchObject({ id: "x" });
  });

  test.each([
    [() => new Router([new Router()]), /To add an app, use Mount/],
    [() => new Router([[new Route("/", ok)]]), /Spread the list/],
    [() => new Router({ routes: new Route("/", ok) }), /routes is a list/],
    [() => new Router({ middleware: (app) => app }), /middleware is a list/],
    [() => new Router({ default: 1 }), /An app is/],
    [() => new Mount("api", []), /starts with "\/"/],
    [() => new Mount("/api", { routes: [] }), /an app or a list of routes second/],
    [() => new Host("/api", []), /For a path, use Mount/],
    [() => new ProtocolRouter({ https: new Router() }), /options are http, websocket, lifespan/],
  ])("a mistake throws at construction: %s", (build, message) => expect(build).toThrow(message));
});

describe("slash redirects", () => {
  const locationOf = async (routes, url, options) => {
    const response = await new TestClient(new Router(routes), { followRedirects: false, ...options }).post(url);
    return [response.status, response.headers.get("location")];
  };

  test("one is a relative 307 that keeps the root path, the query and the encoding", async () => {
    expect(await locationOf([new Route("/x/", ok)], "/x?q=1")).toEqual([307, "/x/?q=1"]);
    expect(await locationOf([new Route("/{x}", ok)], "/a%2fb//", { rootPath: "/api" })).toEqual([307, "/api/a%2fb"]);
    expect(await locationOf([new Mount("/shop", [])], "/shop")).toEqual([307, "/shop/"]);
  });

  test.each(["//other.example", "/%5Cother.example", "/%2Fother.example"])("%s stays on this host", async (path) => {
    const [status, location] = await locationOf([new Route("/{p:path}/", ok)], `http://testserver${path}`);
    expect([status, new URL(location, "http://testserver").href]).toEqual([307, `http://testserver${path}/`]);
  });

  test("redirectSlashes: false gives a 404", async () => {
    expect(await locationOf([new Mount("/a", [new Route("/x", ok)], { redirectSlashes: false })], "/a/x/")).toEqual([
      404,
      null,
    ]);
  });
});

describe("mounts and hosts", () => {
  test("parameters are inherited and the root path grows", async () => {
    const router = new Router().host("{tenant}.example:8000", [
      new Mount("/orgs/{org}", [new Mount("/v{v:int}/", [new Route("/{id:int}", where)])]),
    ]);
    expect(await jsonOf(router, "http://ACME.example:9/orgs/a%2Fb/v2/3")).toEqual({
      tenant: "acme",
      org: "a/b",
      v: 2,
      id: 3,
      root: "/orgs/a/b/v2",
    });
  });

  test("a matched mount never falls through, and matches only whole segments", async () => {
    const router = new Router([new Mount("/a", []), new Route("/a/x", ok), new Route("/ab", ok)]);
    expect([await textOf(router, "/a/x"), await textOf(router, "/ab")]).toEqual(["Not Found", "ok"]);
  });

  test("an IPv6 host matches with any port", async () => {
    const router = new Router().host("[::1]", [new Route("/", ok, { name: "home" })]);
    expect([await textOf(router, "http://[::1]:8000/"), router.urlPathFor("home").host]).toEqual(["ok", "[::1]"]);
  });

  test("a mount and a host can be served alone", async () => {
    const routes = [new Route("/x", ok)];
    expect([await textOf(new Mount("/a", routes), "/a/x"), await textOf(new Mount("/a", routes), "/x")]).toEqual([
      "ok",
      "Not Found",
    ]);
    expect([await textOf(new Host("testserver", routes), "/x"), await textOf(new Host("b", routes), "/x")]).toEqual([
      "ok",
      "Not Found",
    ]);
  });

  test("the innermost limit applies", async () => {
    const echo = async (request) => new PlainTextResponse(await request.text());
    const router = new Router({ maxBodySize: 1 }).post("/a", echo);
    router.mount("/m", new Router().post("/b", echo).post("/c", echo, { maxBodySize: 3 }), { maxBodySize: 2 });
    const statuses = (body) =>
      Promise.all(["/a", "/m/b", "/m/c"].map(async (url) => (await new TestClient(router).post(url, { body })).status));
    expect([await statuses("12"), await statuses("123")]).toEqual([
      [413, 200, 200],
      [413, 413, 200],
    ]);
  });

  test("ProtocolRouter picks by the scope's type and refuses the rest", async () => {
    const websocket = websocketSession((socket) => socket.accept({ headers: { "x-by": "socket" } }));
    await using client = await TestClient.start(new ProtocolRouter({ http: new PlainTextResponse("ok"), websocket }));
    expect([await (await client.get("/")).text(), (await client.websocketConnect("/")).headers.get("x-by")]).toEqual([
      "ok",
      "socket",
    ]);
    expect(await textOf(new ProtocolRouter({ websocket }), "/")).toBe("Not Found");
  });
});

describe("reversing", () => {
  const router = new Router([
    new Route("/s/{x}", ok, { name: "str" }),
    new Route("/n/{x:int}", ok, { name: "int" }),
    new Route("/f/{x:float}", ok, { name: "float" }),
    new Route("/{x:path}", ok, { name: "path" }),
    new Route("/{x:path}/edit", ok, { name: "edit" }),
    new Route("/r/{x}-{y}", ok, { name: "range" }),
    new Route(/\/re/, ok, { name: "regex" }),
    new WebSocketRoute("/live", () => {}, { name: "live" }),
    new Mount("/static", new PlainTextResponse(""), { name: "static" }),
    new Host("{sub}.example:8443", [new Mount("/api", [new Route("/", ok, { name: "home" })], { name: "api" })], {
      name: "site",
    }),
  ]);

  test.each([
    ["str", { x: "a/b c?#%é" }, "/s/a%2Fb%20c%3F%23%25%C3%A9"],
    ["str", { x: 7 }, "/s/7"],
    ["float", { x: 1e21 }, "/f/1000000000000000000000"],
    ["float", { x: 1.5e-7 }, "/f/0.00000015"],
    ["path", { x: "a/b" }, "/a/b"],
    ["path", { x: "/other.example" }, "/%2Fother.example"],
    ["edit", { x: "" }, "/.//edit"],
    ["static", { path: "/css/a b.css" }, "/static/css/a%20b.css"],
  ])("%s with %j is %s", (name, params, path) => expect(`${router.urlPathFor(name, params)}`).toBe(path));

  test.each([
    ["str", { x: "" }],
    ["str", { x: ".." }],
    ["str", { x: undefined }],
    ["str", { x: {} }],
    ["int", { x: -1 }],
    ["int", { x: 1.5 }],
    ["float", { x: Number.NaN }],
    ["path", { x: "a/../b" }],
    ["range", { x: "a", y: "b-c" }],
    ["static", { path: "../x" }],
    ["site:api:home", { sub: "other.example#" }],
  ])("%s with %j has no URL that matches back", (name, params) => {
    expect(() => router.urlPathFor(name, params)).toThrow(RangeError);
  });

  test.each([
    ["nope", {}],
    ["str", {}],
    ["str", { x: 1, y: 2 }],
    ["regex", {}],
    ["api:home", {}],
    ["site:api:home", {}],
  ])("%s with %j is NoMatchFound", (name, params) =>
    expect(() => router.urlPathFor(name, params)).toThrow(NoMatchFound),
  );

  test("the protocol and the host make it absolute", () => {
    const absolute = (name, params) => `${router.urlPathFor(name, params).makeAbsoluteUrl("https://a.example/")}`;
    expect([absolute("live"), absolute("site:api:home", { sub: "b" })]).toEqual([
      "wss://a.example/live",
      "https://b.example:8443/api/",
    ]);
  });

  test("urlFor asks the top router first and then the mounted one, with the root path once", async () => {
    const links = (request) =>
      new JSONResponse(["shared", "own", "in:shared"].map((name) => request.urlFor(name).path));
    const inner = new Router().get("/", links, { name: "own" }).get("/s", ok, { name: "shared" });
    const top = new Router().get("/top", ok, { name: "shared" }).mount("/in", inner, { name: "in" });
    for (const url of ["/in/", "/api/in/"]) {
      const response = await new TestClient(top, { rootPath: "/api" }).get(url);
      expect(await response.json()).toEqual(["/api/top", "/api/in/", "/api/in/s"]);
    }
  });
});

describe("routes of your own", () => {
  class HeaderRoute extends BaseRoute {
    name = "beta";
    matches(scope) {
      const value = new Request(scope).headers.get("x-beta");
      return value ? [value === "half" ? Match.PARTIAL : Match.FULL, { pathParams: { value } }] : [Match.NONE, {}];
    }
    dispatch(scope, receive, send) {
      return new PlainTextResponse(`beta ${scope.pathParams.value}`).handle(scope, receive, send);
    }
    urlPathFor(name, params) {
      return name === this.name ? new URLPath("/beta") : super.urlPathFor(name, params);
    }
  }
  const router = new Router([new Route("/first", ok), new HeaderRoute(), new Route("/last", ok, { name: "last" })]);
  const beta = (value) => ({ headers: { "x-beta": value } });

  test("one takes its place in declaration order, and can be served alone", async () => {
    expect([
      await textOf(router, "/first", beta("1")),
      await textOf(router, "/last", beta("1")),
      await textOf(router, "/last"),
    ]).toEqual(["ok", "beta 1", "ok"]);
    expect(await textOf(new HeaderRoute(), "/", beta("1"))).toBe("beta 1");
  });

  test("its partial match yields to a full one, and is otherwise its own to answer", async () => {
    expect([await textOf(router, "/last", beta("half")), await textOf(router, "/x", beta("half"))]).toEqual([
      "ok",
      "beta half",
    ]);
  });

  test("it is reversed through a mount, beside the others", () => {
    const top = new Router().mount("/m", router, { name: "m" });
    expect([`${top.urlPathFor("m:beta")}`, `${top.urlPathFor("m:last")}`]).toEqual(["/m/beta", "/m/last"]);
  });

  test("a subclass of Route that overrides matches is asked about every path", async () => {
    class Caseless extends Route {
      matches(scope) {
        return super.matches({ ...scope, path: scope.path.toLowerCase() });
      }
    }
    expect(await textOf(new Router([new Caseless("/about", ok)]), "/ABOUT")).toBe("ok");
  });

  test("a mounted subclass of Router keeps its own urlPathFor", () => {
    class Aliasing extends Router {
      urlPathFor(name, params) {
        return super.urlPathFor(name === "alias" ? "ok" : name, params);
      }
    }
    expect(`${new Router().mount("/m", new Aliasing().get("/x", ok, { name: "ok" })).urlPathFor("alias")}`).toBe(
      "/m/x",
    );
  });
});
