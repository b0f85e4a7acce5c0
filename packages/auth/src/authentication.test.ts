import {
  HTTPException,
  JSONResponse,
  Mount,
  PlainTextResponse,
  type Request,
  Route,
  requestResponse,
  type Scope,
  Starlace,
  WebSocketRoute,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { describe, expect, test, vi } from "vitest";
import { call, scopeOf } from "../../../tests/conformance/bare-host.ts";
import {
  AuthenticationError,
  type AuthenticationOptions,
  authentication,
  bearerAuth,
  requires,
  SimpleUser,
} from "./index.ts";

const backend = bearerAuth({ verify: (token) => token === "good" && new SimpleUser("ann"), realm: "api" });
const whoami = ({ user, auth }: Request) => new JSONResponse({ ...user, ...auth });
const [good, bad] = [{ auth: { bearer: "good" } }, { auth: { bearer: "bad" } }];

function site(options: Partial<AuthenticationOptions> = {}) {
  const socket = new WebSocketRoute("/socket", async (socket) => {
    await socket.accept();
    await socket.sendText(socket.user.identity);
  });
  return new Starlace({
    routes: [socket, new Route("/login", whoami, { name: "login" }), new Route("/{path:path}", whoami)],
    middleware: [authentication({ backend, ...options })],
  });
}

test("a request has its user, scopes and backend, or is anonymous", async () => {
  const client = new TestClient(site());
  expect(await (await client.get("/", good)).json()).toMatchObject({
    isAuthenticated: true,
    displayName: "ann",
    identity: "ann",
    scopes: ["authenticated"],
    backend: "bearer",
  });
  expect(await (await client.get("/")).json()).toEqual({
    isAuthenticated: false,
    displayName: "",
    identity: "",
    scopes: [],
  });
});

test("wrong credentials are a 401 with the challenge, on a WebSocket too", async () => {
  const client = new TestClient(site());
  const response = await client.get("/", bad);
  expect([response.status, response.headers.get("www-authenticate")]).toEqual([
    401,
    'Bearer realm="api", error="invalid_token"',
  ]);
  await expect(client.websocketConnect("/socket", bad)).rejects.toMatchObject({ status: 401 });
  await using socket = await client.websocketConnect("/socket", good);
  expect(await socket.receiveText()).toBe("ann");
});

test("onError answers in place of the 401, unless it returns nothing", async () => {
  const custom = site({ onError: (_, error) => new JSONResponse(error.message, { status: 400 }) });
  expect(await (await new TestClient(custom).get("/", bad)).json()).toBe("Invalid credentials");
  expect((await new TestClient(site({ onError() {} })).get("/", bad)).status).toBe(401);
});

test("an exception handler sees the error, and an anonymous user", async () => {
  const app = site().addExceptionHandler(AuthenticationError, ({ user }) => new JSONResponse(user.isAuthenticated));
  expect(await (await new TestClient(app).get("/", bad)).json()).toBe(false);
});

test("another copy's error is recognised, and a subclass keeps its own check", () => {
  class Expired extends AuthenticationError {}
  expect({ [Symbol.for("starlace.AuthenticationError")]: true }).toBeInstanceOf(AuthenticationError);
  expect(new AuthenticationError()).not.toBeInstanceOf(Expired);
  expect(new Expired()).toBeInstanceOf(HTTPException);
});

test("a backend that is down lets nobody in, whatever onError says", async () => {
  const down = { authenticate: () => Promise.reject(new HTTPException(503)) };
  const app = site({ backend: down, onError: () => new PlainTextResponse("") });
  expect((await new TestClient(app).get("/")).status).toBe(503);
});

test("a backend's answer of another shape is explained", () =>
  expect(new TestClient(site({ backend: { authenticate: () => ({ id: 1 }) as never } })).get("/")).rejects.toThrow(
    "toAuthResult",
  ));

test("a mount's own backend alone decides inside it", async () => {
  const inner = authentication({ backend: { authenticate: () => undefined } });
  const routes = [new Mount("/api", [new Route("/", whoami)], { middleware: [inner] })];
  const client = new TestClient(new Starlace({ routes, middleware: [authentication({ backend })] }));
  expect(await (await client.get("/api/", good)).json()).toMatchObject({ isAuthenticated: false });
});

test("a synchronous backend and a scope check make no promise", () => {
  const app = authentication({ backend })(requestResponse(requires("authenticated", whoami)).handle);
  const send = vi.fn();
  const scope = scopeOf({ target: "/", headers: { authorization: "Bearer good" } }) as Scope;
  expect(app(scope, () => new Promise(() => {}), send)).toBeUndefined();
  expect(send.mock.calls[0]?.[0].status).toBe(200);
});

describe("an anonymous request", () => {
  const onError = () => new PlainTextResponse("", { status: 418 });

  test("is challenged", async () => {
    const { status, headers } = await call(site({ onAnonymous: "challenge", onError }), { target: "/" });
    expect([status, headers.get("www-authenticate")]).toEqual([401, 'Bearer realm="api"']);
  });

  test("is thrown to onError", async () => {
    expect((await call(site({ onAnonymous: "throw", onError }), { target: "/" })).status).toBe(418);
  });

  test("is redirected under the root path, whatever the Host, and the login page opens", async () => {
    const app = site({ onAnonymous: { redirect: "login" } });
    const { status, headers } = await call(app, { target: "/app/a%20b?x=1", rootPath: "/app", host: "other.example" });
    expect([status, headers.get("location")]).toEqual([303, "/app/login?next=%2Fapp%2Fa%2520b%3Fx%3D1"]);
    expect((await call(app, { target: "/app/login", rootPath: "/app" })).status).toBe(200);
    expect((await call(app, { target: "/socket", scheme: "ws" })).status).toBe(403);
  });

  const excluding = site({ onAnonymous: "challenge", exclude: ["/", "/static/*", "/posts/{id:int}", /^\/open/g] });
  const including = site({ onAnonymous: "challenge", include: ["/admin", "/Café/*"], exclude: ["/admin/login"] });

  test.each(["/", "/static", "/static/a/b.css", "/st%61tic/a", "/static/a%2Fb", "/posts/1", "/open", "/opening"])(
    "for the excluded %s is let in",
    async (target) => expect((await call(excluding, { target })).status).toBe(200),
  );

  test.each([
    "/secret",
    "/secret?/static/a",
    "/staticx",
    "/STATIC/a",
    "/static%2Fa",
    "/posts/x",
    "/posts/1/edit",
    "/static/../secret",
    "/static/%2e%2E/secret",
    "/static/..%2Fsecret",
    "/static/..%5Csecret",
    "/static/./a",
    "/static//a",
    "/static/..",
    "//",
    "/open/../secret",
    "/static/a%00",
  ])("for %s is not excluded", async (target) => {
    expect((await call(excluding, { target, host: "x/static/?" })).status).toBe(401);
  });

  test.each([
    "/admin",
    "/admin/",
    "/admin/a/b",
    "/%61dmin/a",
    "/ADMIN/a",
    "/admin./a",
    "/admin%2Fa",
    "/admin%5Ca",
    "//admin/a",
    "/x/../admin/a",
    "/admin/login/../a",
    "/cafe%CC%81/a",
  ])("for %s is included", async (target) => expect((await call(including, { target })).status).toBe(401));

  test.each(["/", "/administer", "/admin/login", "/a/admin"])("for %s is not included", async (target) => {
    expect((await call(including, { target })).status).toBe(200);
  });
});

test.each<[object, string]>([
  [{ backend: undefined }, "authenticate"],
  [{ onAnonymous: "redirect" }, "{ redirect }"],
  [{ exclude: ["/login"] }, "onAnonymous"],
  [{ onAnonymous: "throw", exclude: "/login" }, "lists"],
  [{ onAnonymous: "throw", include: ["admin"] }, "path pattern"],
  [{ onAnonymous: "throw", include: ["/a/*/b"] }, "path pattern"],
  [{ anonymous: "throw" }, 'no option "anonymous"'],
])("the options %o are refused at once", (options, message) => expect(() => site(options)).toThrow(message));
