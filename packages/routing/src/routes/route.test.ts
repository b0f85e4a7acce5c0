import {
  compilePath,
  cors,
  HTTPException,
  JSONResponse,
  Match,
  Mount,
  PlainTextResponse,
  Request,
  Route,
  Router,
  registerConverter,
  requestResponse,
  WebSocketRoute,
  websocketSession,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, test } from "vitest";

const params = (request) => new JSONResponse(request.pathParams);
const ok = () => new PlainTextResponse("ok");
const matchOf = (path, url) => new Router([new Route(path, ok)]).match(Request.from({ url }).scope)?.[1].pathParams;

describe("paths", () => {
  test.each([
    ["/{x}", "/a%2Fb", { x: "a/b" }],
    ["/{x}", "/a%252Fb", { x: "a%2Fb" }],
    ["/{x}", "/%E0", { x: "\uFFFD" }],
    ["/{x}", "/%z", { x: "%z" }],
    ["/{x}", "/a%0Ab", { x: "a\nb" }],
    ["/{x}/y", "//y", undefined],
    ["/a/b", "/a%2Fb", undefined],
    ["/{x:int}", "/007", { x: 7 }],
    ["/{x:int}", "/-1", undefined],
    ["/{x:int}", "/1%0A", undefined],
    ["/{x:int}", "/9007199254740992", undefined],
    ["/{x:float}", "/1.50", { x: 1.5 }],
    ["/{x:float}", `/${"9".repeat(400)}`, undefined],
    ["/{x:uuid}", `/${"AB".repeat(16)}`, { x: "abababab-abab-abab-abab-abababababab" }],
    ["/f/{x:path}", "/f/", { x: "" }],
    ["/f/{x:path}", "/f/a//b/", { x: "a//b/" }],
    ["/{name}.{ext}", "/a.tar.gz", { name: "a.tar", ext: "gz" }],
    ["/{a}{b}", "/x😀", { a: "x", b: "😀" }],
    ["/{a}{b}", `/${"x".repeat(99)}😀`, { a: "x".repeat(99), b: "😀" }],
    ["/{}/{9}/{x}", "/{}/{9}/a", { x: "a" }],
    ["/{constructor}", "/a", { constructor: "a" }],
  ])("%s reads %s", (path, url, expected) => {
    expect(matchOf(path, url)).toEqual(expected);
  });

  test.each(["/{a}-{b}-{c}.x", "/{a:path}-{b:path}-{c:path}-{d:path}.x", "/{a}{b}{c}{d:int}x"])(
    "%s refuses a path of 64,000 dashes, which no backtracking regex could in time",
    (path) => expect(matchOf(path, `/${"-".repeat(64_000)}`)).toBeUndefined(),
  );

  test("a RegExp must match the whole path, and its named groups are the parameters", () => {
    const path = /\/(?<year>\d{4})(?:\/(?<slug>[^/]+))?|\/latest/gi;
    expect(matchOf(path, "/2024/a%2Fb")).toEqual({ year: "2024", slug: "a/b" });
    expect(matchOf(path, "/2024")).toStrictEqual({ year: "2024" });
    expect(matchOf(path, "/LATEST")).toEqual({});
    expect(matchOf(path, "/x/latest")).toBeUndefined();
  });

  test("compilePath gives the regex, the format and the converters of a path or a host", () => {
    const { regex, format, converters } = compilePath("/tasks/{id:int}.{ext}");
    expect({ ...regex.exec("/tasks/7.md").groups }).toEqual({ id: "7", ext: "md" });
    expect(format).toBe("/tasks/{id}.{ext}");
    expect(converters.id.convert("7")).toBe(7);
    expect(compilePath("{sub}.Example.com:8000").regex.exec("a.example.com").groups.sub).toBe("a");
  });

  test.each([
    ["tasks", /starts with "\/"/],
    ["/{id}/{id:int}", /Duplicate parameter "id"/],
    ["/{id:integer}", /Unknown converter "integer".*str, int/],
    ["/{id:constructor}", /Unknown converter/],
    ["/{user-id}", /is not a parameter/],
    ["/{id", /is not a parameter/],
    ["/{ id }", /is not a parameter/],
    ["/{__proto__}", /is not a parameter/],
  ])("the path %s is refused when the route is built", (path, message) => {
    expect(() => new Route(path, ok)).toThrow(message);
  });
});

describe("custom converters", () => {
  registerConverter("day", {
    regex: /^(\d{4})\/(\d\d)\/(\d\d)$/,
    convert: (text) => (Number.isNaN(Date.parse(text)) ? undefined : new Date(`${text} UTC`)),
    toString: (day) => day.toISOString().slice(0, 10).replaceAll("-", "/"),
  });
  const router = new Router([
    new Route("/log/{on:day}/{n:int}", params, { name: "log" }),
    new Route("/{rest:path}", ok),
  ]);

  test("one may span segments and have groups of its own", async () => {
    const response = await new TestClient(router).get("/log/2024/02/03/9");
    expect(await response.json()).toEqual({ on: "2024-02-03T00:00:00.000Z", n: 9 });
    expect(`${router.urlPathFor("log", { on: new Date("2024-02-03"), n: 9 })}`).toBe("/log/2024/02/03/9");
  });

  test("undefined from convert passes the request to the next route", async () => {
    expect(await (await new TestClient(router).get("/log/2024/99/99/9")).text()).toBe("ok");
  });

  test("an HTTPException from convert is the answer, in a router and alone", async () => {
    const convert = () => {
      throw new HTTPException(410);
    };
    registerConverter("gone", { regex: "^x$", convert, toString: String });
    const route = new Route("/{x:gone}", ok);
    for (const app of [route, new Router([route])]) expect((await new TestClient(app).get("/x")).status).toBe(410);
  });

  test.each([
    ["int", { regex: "x", convert: String, toString: String }, /built in/],
    ["a-b", { regex: "x", convert: String, toString: String }, /letters, digits/],
    ["half", { regex: "x", convert: String }, /needs regex, convert/],
    ["flagged", { regex: /x/i, convert: String, toString: String }, /cannot have flags/],
    ["twice", { regex: /(.)\1/, convert: String, toString: String }, /groups by name/],
  ])("the converter %s is refused", (name, converter, message) => {
    expect(() => registerConverter(name, converter)).toThrow(message);
  });
});

describe("endpoints", () => {
  test("GET brings HEAD, which has the length and no body", async () => {
    const response = await new TestClient(new Route("/", ok)).head("/");
    expect([response.headers.get("content-length"), await response.text()]).toEqual(["2", ""]);
  });

  test("a route is named for its endpoint unless it is given a name", () => {
    const names = [new Route("/", ok), new Route("/", ok, { name: "home" }), new Route("/", () => ok())];
    expect(names.map(({ name }) => name)).toEqual(["ok", "home", undefined]);
  });

  test("an app as an endpoint gets every method", async () => {
    const client = new TestClient(new Router([new Route("/{x}", requestResponse(params))]));
    expect(await (await client.request("PROPFIND", "/a")).json()).toEqual({ x: "a" });
  });

  test("an endpoint may return a standard Response", async () => {
    const response = await new TestClient(new Route("/", () => Response.json({ a: 1 }, { status: 201 }))).get("/");
    expect([response.status, await response.json()]).toEqual([201, { a: 1 }]);
  });

  test("returning anything else is an error that names the route", async () => {
    const client = new TestClient(new Route("/tasks/{id}", () => ({ id: 1 }), { name: "task" }));
    await expect(client.get("/tasks/1")).rejects.toThrow(/"\/tasks\/\{id\}" \(task\) returned a plain object/);
  });

  test("a synchronous endpoint is answered without a promise", () => {
    const { scope, receive } = Request.from({ url: "/api/1" });
    const sent = [];
    const router = new Router([new Mount("/api", [new Route("/{id:int}", params)])]);
    expect(router.handle(scope, receive, (message) => void sent.push(message))).toBeUndefined();
    expect(sent[1].body).toBe('{"id":1}');
  });

  test("requestResponse and websocketSession each refuse the other protocol", async () => {
    await expect(new TestClient(requestResponse(ok)).websocketConnect("/")).rejects.toMatchObject({ status: 403 });
    expect((await new TestClient(websocketSession((socket) => socket.accept())).get("/")).status).toBe(404);
  });

  test.each([["POST"], [[]], [["GET, POST"]], [[1]]])("the methods %j are refused", (methods) => {
    expect(() => new Route("/", ok, { methods })).toThrow(/must be a list/);
  });

  test("a missing endpoint is refused", () => {
    expect(() => new Route("/x", undefined)).toThrow(/"\/x" needs a function.*undefined/);
  });
});

describe("a route on its own", () => {
  const route = new Route(
    "/tasks/{id:int}",
    (request) => new PlainTextResponse(`${request.urlFor("task", { id: 2 })}`),
    { name: "task" },
  );

  test("matches tells none, partial and full apart", () => {
    const fit = (method, url) => route.matches(Request.from({ method, url }).scope)[0];
    expect([fit("GET", "/x"), fit("PUT", "/tasks/1"), fit("GET", "/tasks/1")]).toEqual([
      Match.NONE,
      Match.PARTIAL,
      Match.FULL,
    ]);
  });

  test("it serves, reverses, and answers 404 and 405", async () => {
    await using client = await TestClient.start(route);
    expect(await (await client.get("/tasks/1")).text()).toBe("http://testserver/tasks/2");
    expect((await client.get("/other")).status).toBe(404);
    expect((await client.put("/tasks/1")).headers.get("allow")).toBe("GET, HEAD");
    await expect(client.websocketConnect("/tasks/1")).rejects.toMatchObject({ status: 403 });
  });

  test("a WebSocketRoute serves its socket and no HTTP request", async () => {
    const greet = async (socket) => {
      await socket.accept();
      await socket.sendJson(socket.pathParams);
    };
    await using client = new TestClient(new WebSocketRoute("/{room:int}", greet));
    expect(await (await client.websocketConnect("/4")).receiveJson()).toEqual({ room: 4 });
    expect((await client.get("/4")).status).toBe(404);
  });
});

describe("a route's middleware and a CORS preflight", () => {
  const headers = { origin: "https://a.example", "access-control-request-method": "PUT" };
  const open = new Route("/", ok, {
    methods: ["PUT"],
    middleware: [cors({ allowOrigins: [headers.origin], allowMethods: ["PUT"] })],
  });

  test.each([
    ["alone", open],
    ["behind another route for the path", new Router([new Route("/", ok), open])],
  ])("cors answers it, %s", async (_, app) => {
    const response = await new TestClient(app).options("/", { headers });
    expect([response.ok, response.headers.get("access-control-allow-origin")]).toEqual([true, headers.origin]);
  });

  test("with other middleware it is a 405 that never reaches the endpoint", async () => {
    const router = new Router([
      new Route("/", ok),
      new Route("/", ok, { methods: ["PUT"], middleware: [(app) => app] }),
    ]);
    const response = await new TestClient(router).options("/", { headers });
    expect([response.status, response.headers.get("allow")]).toEqual([405, "GET, HEAD, PUT"]);
  });
});
