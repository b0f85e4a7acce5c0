import {
  deferred,
  HTTPException,
  JSONResponse,
  Mount,
  type Request,
  Route,
  requestResponse,
  type Scope,
  Starlace,
  WebSocketRoute,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { afterEach, describe, expect, test, vi } from "vitest";
import { call, scopeOf } from "../../../tests/conformance/bare-host.ts";
import {
  clearSession,
  flash,
  getFlashedMessages,
  MemorySessionStore,
  regenerateSession,
  revokeSessions,
  SessionSigner,
  type SessionsOptions,
  sessionId,
  sessionSlot,
  sessions,
  setCompanionCookie,
  startSession,
} from "./index.ts";

const secret = "a secret that is long enough to sign";
type Action = (request: Request) => unknown;

afterEach(() => void vi.useRealTimers());

/** A browser whose every request runs the given action as its endpoint. */
function browser(options: SessionsOptions, cookie?: string) {
  const actions: Action[] = [];
  const run = async (request: Request<{ n: number }>) =>
    new JSONResponse((await actions[request.pathParams.n]?.(request)) ?? null);
  const socket = new WebSocketRoute("/socket", async (socket) => {
    await socket.accept();
    await socket.sendJson(socket.session);
  });
  const app = new Starlace({ routes: [new Route("/{n:int}", run), socket], middleware: [sessions(options)] });
  const client = new TestClient(app, { cookies: cookie ? { session: cookie } : {} });
  const visit = (action: Action) => client.get(`/${actions.push(action) - 1}`);
  const ask = async (action: Action) => (await visit(action)).json();
  return {
    client,
    visit,
    ask,
    cookie: () => client.cookies.get("session"),
    read: () => ask((request) => request.session),
    write: (data: object) => visit((request) => Object.assign(request.session, data)),
  };
}

describe.each([
  ["in a cookie", () => ({ secret })],
  ["in a store", () => ({ store: new MemorySessionStore() })],
  ["in a store, with a signed id", () => ({ secret, store: new MemorySessionStore() })],
])("a session %s", (_, options: () => SessionsOptions) => {
  test("is saved when a nested value changes, and not when it is read or set to what it was", async () => {
    const { write, visit, read } = browser(options());
    await write({ cart: ["é🔑"] });
    expect((await write({ cart: ["é🔑"] })).headers.has("set-cookie")).toBe(false);
    expect((await visit((request) => request.session)).headers.has("set-cookie")).toBe(false);
    await visit((request) => (request.session.cart as unknown[]).push(2));
    expect(await read()).toEqual({ cart: ["é🔑", 2] });
  });

  test("reserves no key", async () => {
    const { write, visit, read, ask } = browser(options());
    const data = JSON.parse('{"__proto__":{"a":1},"constructor":2,"$starlace":{"flash":3},"$$starlace":4,"flash":5}');
    await write(data);
    expect(await ask(getFlashedMessages)).toEqual([]);
    await visit((request) => flash(request, "Saved"));
    expect(JSON.stringify(await read())).toBe(JSON.stringify(data));
  });

  test("gives flash messages once, in order, and then drops its cookie", async () => {
    const { visit, ask, cookie } = browser(options());
    await visit((request) => [flash(request, "One"), flash(request, "Two", "error")]);
    expect(await ask(getFlashedMessages)).toEqual([
      { message: "One", category: "info" },
      { message: "Two", category: "error" },
    ]);
    expect(cookie()).toBeUndefined();
  });

  test("loses everything when cleared, and keeps what is added afterwards", async () => {
    const { write, visit, read, ask } = browser(options());
    const slot = sessionSlot<number>("test");
    await write({ user: 1 });
    await visit((request) => slot.set(request, 1));
    await visit((request) => [clearSession(request), flash(request, "Bye")]);
    expect(await read()).toEqual({});
    expect(await ask(slot.get)).toBeNull();
    expect(await ask(getFlashedMessages)).toHaveLength(1);
  });

  test("keeps its data for a first owner, and never hands it to a second", async () => {
    const { write, visit, read } = browser(options());
    await write({ cart: 1 });
    await visit((request) => startSession(request, "ann"));
    expect(await read()).toEqual({ cart: 1 });
    await visit((request) => startSession(request, "bob"));
    expect(await read()).toEqual({});
  });

  test("expires on the server's clock, whatever the browser keeps", async () => {
    const shared = { ...options(), maxAge: 60 };
    const first = browser(shared);
    await first.write({ a: 1 });
    const cookie = first.cookie();
    vi.setSystemTime(Date.now() + 62_000);
    expect(await browser(shared, cookie).read()).toEqual({});
  });

  test("is found among cookies of the same name, in any order", async () => {
    const shared = options();
    const first = browser(shared);
    await first.write({ a: 1 });
    const ours = `session=${first.cookie()}`;
    const app = sessions(shared)(requestResponse((request) => new JSONResponse(request.session)).handle);
    for (const other of ["session=x", "session=", `session=${"a".repeat(43)}`]) {
      for (const cookie of [`${ours}; ${other}`, `${other}; ${ours}`]) {
        expect(await (await new TestClient(app).get("/", { headers: { cookie } })).json()).toEqual({ a: 1 });
      }
    }
  });

  test("is readable on a WebSocket", async () => {
    const { write, client } = browser(options());
    await write({ a: 1 });
    await using socket = await client.websocketConnect("/socket");
    expect(await socket.receiveJson()).toEqual({ a: 1 });
  });

  test("is saved with an error response", async () => {
    const { visit, read } = browser(options());
    const response = await visit((request) => {
      request.session.tries = 1;
      throw new HTTPException(400);
    });
    expect([response.status, await read()]).toEqual([400, { tries: 1 }]);
  });

  test("is not brought back by a slow read-only request that ends after logout", async () => {
    const { write, visit, cookie } = browser(options());
    const [entered, gate] = [deferred(), deferred()];
    await write({ user: 1 });
    const slow = visit((request) => {
      entered.resolve();
      return gate.promise.then(() => request.session.user);
    });
    await entered.promise;
    await visit(clearSession);
    gate.resolve();
    expect((await slow).headers.has("set-cookie")).toBe(false);
    expect(cookie()).toBeUndefined();
  });

  test.each([new Set([1]), new Map(), Number.NaN, [() => 1]].map((value) => [value]))(
    "refuses %o, which JSON would lose",
    (bad) => expect(browser(options()).write({ bad })).rejects.toThrow("plain JSON data"),
  );
});

describe("a cookie session", () => {
  test("is signed by the first secret and read with any", async () => {
    const newer = `${secret}, and newer`;
    const old = new SessionSigner({ secret }).sign('{"a":1}');
    const rotated = browser({ secret: [{ reveal: () => newer }, secret] }, old);
    await rotated.write({ b: 2 });
    expect(await browser({ secret: newer }, rotated.cookie()).read()).toEqual({ a: 1, b: 2 });
    expect(await browser({ secret }, rotated.cookie()).read()).toEqual({});
  });

  test("does not take a SHA-1 cookie unless asked to", async () => {
    const cookie = new SessionSigner({ secret, algorithm: "sha1" }).sign('{"a":1}');
    expect(await browser({ secret }, cookie).read()).toEqual({});
  });

  test("of 5 kB is an error, and no cookie is sent", async () => {
    const write = requestResponse(
      (request) => new JSONResponse(Object.assign(request.session, { a: "x".repeat(5000) })),
    );
    const app = sessions({ secret })(write.handle);
    await expect(new TestClient(app).get("/")).rejects.toThrow(/browsers drop.*store/);
    const response = await new TestClient(app, { raiseServerExceptions: false, logger: { error() {} } }).get("/");
    expect([response.status, response.headers.has("set-cookie")]).toEqual([500, false]);
  });

  test("opens a cookie in the stored format", async () => {
    vi.setSystemTime(1_900_000_000_000);
    const cookie =
      "eyJhIjoxLCIkc3RhcmxhY2UiOnsiZmxhc2giOlt7Im1lc3NhZ2UiOiJIaSIsImNhdGVnb3J5IjoiaW5mbyJ9XX19.cT-zAA.rmQSSbhlRoNsgsRbMW-RyADOKCUCkf2_1g-eIHCJnuo";
    const { ask } = browser({ secret }, cookie);
    expect(await ask((request) => [request.session, getFlashedMessages(request)])).toEqual([
      { a: 1 },
      [{ message: "Hi", category: "info" }],
    ]);
  });

  test("makes no promise around a synchronous app", () => {
    const app = sessions({ secret })(
      requestResponse((request) => new JSONResponse(++(request.session as { n: number }).n)).handle,
    );
    const cookie = `session=${new SessionSigner({ secret }).sign('{"n":1}')}`;
    const send = vi.fn();
    expect(
      app(scopeOf({ target: "/", headers: { cookie } }) as Scope, () => new Promise(() => {}), send),
    ).toBeUndefined();
    expect(send).toHaveBeenLastCalledWith(expect.objectContaining({ body: "2" }));
  });

  test("on a mount does not write its data into the application's", async () => {
    const inner = [new Route("/", (request) => new JSONResponse(Object.assign(request.session, { a: 1 })))];
    const mount = new Mount("/admin", inner, { middleware: [sessions({ secret, sessionCookie: "admin" })] });
    const app = new Starlace({ routes: [mount], middleware: [sessions({ secret })] });
    const { headers } = await call(app, { target: "/admin/" });
    expect(headers.getAll("set-cookie")).toEqual([expect.stringMatching(/^admin=/)]);
  });

  test("lends its attributes to a companion cookie", async () => {
    const { visit } = browser({ secret, httpsOnly: true, sameSite: "strict" });
    const response = await visit((request) => setCompanionCookie(request, "b", "1", { maxAge: 5 }));
    expect(response.headers.get("set-cookie")).toBe("b=1; Max-Age=5; Path=/; HttpOnly; Secure; SameSite=Strict");
  });

  test("cannot be revoked, and says so", () =>
    expect(browser({ secret }).visit((request) => revokeSessions(request, "ann"))).rejects.toThrow("store"));

  test("cannot be cleared once the response has started", async () => {
    const late = requestResponse((request) => new JSONResponse(1, { background: () => clearSession(request) }));
    await expect(call(sessions({ secret })(late.handle), { target: "/" })).rejects.toThrow("response started");
  });
});

describe("a server-side session", () => {
  test("is stored under the hash of its cookie, in the stored format", async () => {
    const store = new MemorySessionStore();
    const { visit, cookie } = browser({ store });
    await visit((request) => [startSession(request, "ann"), Object.assign(request.session, { a: 1 })]);
    const id = Buffer.from(await crypto.subtle.digest("SHA-256", Buffer.from(`${cookie()}`))).toString("base64url");
    expect(store.get(id)).toMatchObject({ owner: "ann", data: '{"a":1,"$starlace":{"owner":"ann"}}' });
  });

  test("never takes an id that the client chose", async () => {
    const { write, cookie } = browser({ store: new MemorySessionStore() }, "a".repeat(43));
    await write({ a: 1 });
    expect(cookie()).not.toBe("a".repeat(43));
  });

  test("moves to a new id when regenerated, and the old one is worth nothing", async () => {
    const store = new MemorySessionStore();
    const { write, visit, read, cookie } = browser({ store });
    await write({ a: 1 });
    const old = cookie();
    await visit(regenerateSession);
    expect([await read(), await browser({ store }, old).read()]).toEqual([{ a: 1 }, {}]);
  });

  test("is revoked by id or by owner", async () => {
    const store = new MemorySessionStore();
    const [phone, laptop, other] = [browser({ store }), browser({ store }), browser({ store })];
    await phone.visit((request) => startSession(request, "ann"));
    await laptop.visit((request) => startSession(request, "ann"));
    const id = await other.ask((request) => [startSession(request, "bob"), sessionId(request)][1]);
    await phone.visit((request) => revokeSessions(request, "ann"));
    expect([store.size, phone.cookie()]).toEqual([1, undefined]);
    store.delete(`${id}`);
    expect(store.size).toBe(0);
  });

  test.each<[string, Action]>([
    ["writes", (request) => Object.assign(request.session, { b: 2 })],
    ["regenerates", regenerateSession],
  ])("is not brought back by a request in flight that %s", async (_, action) => {
    const store = new MemorySessionStore();
    const { write, visit } = browser({ store });
    const [entered, gate] = [deferred(), deferred()];
    await write({ user: 1 });
    const slow = visit((request) => {
      entered.resolve();
      return gate.promise.then(() => action(request));
    });
    await entered.promise;
    await visit(clearSession);
    gate.resolve();
    expect([(await slow).headers.has("set-cookie"), store.size]).toEqual([false, 0]);
  });

  test.each(["get", "update"] as const)("is a 503 when the store's %s is down", async (method) => {
    const store = new MemorySessionStore();
    const { write } = browser({ store });
    await write({ a: 1 });
    vi.spyOn(store, method).mockRejectedValue(new HTTPException(503));
    expect((await write({ a: 2 })).status).toBe(503);
  });

  test("outlasts a flood of anonymous visitors to a full memory store", async () => {
    const store = new MemorySessionStore({ maxSize: 2 });
    const ann = browser({ store });
    await ann.visit((request) => [startSession(request, "ann"), Object.assign(request.session, { a: 1 })]);
    for (let n = 0; n < 4; n++) await browser({ store }).write({ n });
    expect([store.size, await ann.read()]).toEqual([2, { a: 1 }]);
  });
});

test.each<[SessionsOptions, string]>([
  [{}, "needs a secret"],
  [{ secret: "x".repeat(31) }, "32 characters"],
  [{ secret: [secret, "short"] }, "32 characters"],
  [{ secret: [] }, "32 characters"],
  [{ secret: "", algorithm: "sha1" }, "one of 0"],
  [{ secret, maxAge: 0 }, "maxAge"],
  [{ secret, sessionCookie: "a b" }, "cookie name"],
  [{ secret, secure: true } as SessionsOptions, "httpsOnly"],
])("the options %o are refused at once", (options, message) => {
  expect(() => sessions(options)).toThrow(message);
});
