import { HTTPException, JSONResponse, MemoryRateLimitStore, Route, Starlace } from "starlace";
import {
  authentication,
  basicAuth,
  hashToken,
  LoginManager,
  MemoryTokenStore,
  type SecondFactor,
  sessionAuth,
} from "starlace/auth";
import { ScryptHasher } from "starlace/passwords";
import { SessionSigner, sessions } from "starlace/sessions";
import { TestClient } from "starlace/testclient";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createSite, password } from "./site.ts";

const secret = "a secret that is long enough to sign";
const wrong = { password: "wrong" };
const whoami = new Route("/", ({ user }) => new JSONResponse(user.displayName));

afterEach(() => void vi.useRealTimers());

describe.each([
  ["cookie", { secret }],
  ["server-side", undefined],
])("with %s sessions", (_, session) => {
  test("login keeps the visitor's data, and logout ends everything", async () => {
    const { browser, login } = createSite({ session });
    const { ask, logIn, who } = browser();
    await ask((request) => Object.assign(request.session, { cart: 1 }));
    expect(await logIn("ann")).toBe("ok");
    expect(await ask(({ session, auth }) => [session, auth])).toEqual([
      { cart: 1 },
      { scopes: ["authenticated", "read"], backend: "session" },
    ]);
    expect(await ask((request) => login.logout(request).then(() => request.user.isAuthenticated))).toBe(false);
    expect([await who(), await ask((request) => request.session)]).toEqual(["", {}]);
  });

  test("the cookie from before the login is not logged in", async () => {
    const { browser } = createSite({ session });
    const { ask, logIn, cookie } = browser();
    await ask((request) => Object.assign(request.session, { cart: 1 }));
    const before = cookie("session");
    await logIn("ann");
    expect(await browser({ cookies: { session: before } }).who()).toBe("");
  });

  test("a changed password ends the other sessions and remembered logins", async () => {
    const { browser, login, ann, hasher } = createSite({ session });
    const [here, there] = [browser(), browser()];
    await here.logIn("ann");
    await there.logIn("ann", { remember: true });
    await here.ask(async (request) => {
      ann.passwordHash = await hasher.make("new");
      await login.loginUser(request, request.user);
    });
    expect([await here.who(), await there.who()]).toEqual(["ann", ""]);
  });

  test("an upgraded hash ends no session or remembered login, and a new password still does", async () => {
    const { browser, users, ann, hasher } = createSite({ session });
    const there = browser();
    await there.logIn("ann", { remember: true });
    const copy = () => browser({ cookies: { session: there.cookie("session") } });
    const [reopened, idle] = [browser({ cookies: { remember: there.cookie("remember") } }), copy()];
    for (const ln of [5, 6]) {
      const stronger = new LoginManager({ users, hasher: new ScryptHasher({ ln }) });
      await browser().ask((request) => stronger.authenticate(request, { username: "ann", password }));
    }
    expect(ann.passwordHash).toContain("ln=6");
    expect([await there.who(), await reopened.who()]).toEqual(["ann", "ann"]);
    ann.passwordHash = hasher.makeSync("new");
    expect([await there.who(), await reopened.who(), await idle.who()]).toEqual(["", "", ""]);
  });

  test("a deleted user is anonymous", async () => {
    const { browser, accounts } = createSite({ session });
    const { logIn, who } = browser();
    await logIn("ann");
    accounts.shift();
    expect(await who()).toBe("");
  });
});

test("a login opens in its stored format, and no session data can pose as one", async () => {
  const { browser, ann } = createSite({ session: { secret } });
  ann.passwordHash = "hash";
  const slots = { owner: "1", "auth.login": { identity: "1", stamp: "da649e51985bb5de568c231f286577ef" } };
  const session = new SessionSigner({ secret }).sign(JSON.stringify({ $starlace: slots }));
  expect(await browser({ cookies: { session } }).who()).toBe("ann");
  const { ask, who } = browser();
  await ask((request) => Object.assign(request.session, { $starlace: slots }, slots));
  expect(await who()).toBe("");
});

test("sessionAuth reads the login of a Python service from a key", async () => {
  const options = { secret: "shared", algorithm: "sha1" } as const;
  const backend = sessionAuth({ users: createSite().users, key: "user_id" });
  const app = new Starlace({ routes: [whoami], middleware: [sessions(options), authentication({ backend })] });
  const cookies = { session: new SessionSigner(options).sign('{"user_id": 2}') };
  expect(await (await new TestClient(app, { cookies }).get("/")).json()).toBe("bob");
});

test.each([
  ["ann", "wrong"],
  ["ann", ""],
  ["nobody", password],
  ["ann", [password]],
  [{ $ne: null }, password],
  [null, null],
])("the username %j with the password %j is invalid", async (username, password) => {
  const { logIn, who } = createSite().browser();
  expect([await logIn(username, { password }), await who()]).toEqual(["invalid", ""]);
});

test("an unknown user, or one without a usable hash, costs one hash like a wrong password", async () => {
  const { browser, hasher, bob, root } = createSite();
  bob.passwordHash = null;
  root.passwordHash = "!disabled";
  const [make, verify] = [vi.spyOn(hasher, "make"), vi.spyOn(hasher, "verify")];
  for (const [index, username] of ["nobody", "nobody", "ann", "bob", "root"].entries()) {
    expect(await browser().logIn(username, wrong)).toBe("invalid");
    expect(make.mock.calls.length + verify.mock.calls.filter(([, hash]) => hash.startsWith("$scrypt$")).length).toBe(
      index + 1,
    );
  }
});

test("an outdated hash is upgraded, and parallel logins all last", async () => {
  const { browser, ann } = createSite({ hasher: new ScryptHasher({ ln: 5 }), throttle: false });
  const browsers = [browser(), browser(), browser()];
  await Promise.all(browsers.map(({ logIn }) => logIn("ann")));
  expect(ann.passwordHash).toContain("ln=5");
  expect(await Promise.all(browsers.map(({ who }) => who()))).toEqual(["ann", "ann", "ann"]);
});

test("an upgrade is noted in its stored format, which a session needs only once", async () => {
  const store = new MemoryTokenStore();
  const { browser, ann, login } = createSite({ hasher: new ScryptHasher({ ln: 5 }), rememberMe: { store } });
  const stamp = () => hashToken(`1\n${ann.passwordHash}`).slice(0, 32);
  const [before, there] = [stamp(), browser()];
  await there.ask((request) => login.loginUser(request, ann));
  await browser().logIn("ann");
  expect(store.get(`rehash:${stamp()}`)).toMatchObject({ owner: "rehash:1", value: `["${before}"]`, expiresAt: null });
  await there.who();
  store.deleteAll("rehash:1");
  expect(await there.who()).toBe("ann");
});

test.each([{ rememberMe: { store: {} } }, { throttle: { store: {} } }, { session: { store: {} } }])(
  "what is no store is refused at construction: %j",
  (options) => expect(() => createSite(options as never)).toThrow("store"),
);

test.each([4, 5])("a login in flight neither undoes nor outlives a change of password (ln=%d)", async (ln) => {
  const site = createSite({
    hasher: new ScryptHasher({ ln }),
    guards: [() => Boolean(Object.assign(site.ann, { passwordHash: changed }))],
  });
  const changed: string = site.hasher.makeSync("new");
  expect([await site.browser().logIn("ann"), site.ann.passwordHash]).toEqual(["invalid", changed]);
});

test("a guard refuses every way in, and gives its reason only for a right password", async () => {
  const { browser, login, bob } = createSite({ guards: [(_, user) => user.username !== "bob" || "Suspended"] });
  const { ask, logIn, who } = browser();
  const denied = { status: "denied", reason: "Suspended" };
  expect(await ask((request) => login.login(request, { username: "bob", password }))).toEqual(denied);
  expect(await ask((request) => login.loginUser(request, bob))).toEqual(denied);
  expect([await logIn("bob", wrong), await who()]).toEqual(["invalid", ""]);
  expect(await browser({ auth: ["bob", password] }).who()).toBe(401);
});

test("a password is checked on its own without logging in", async () => {
  const { browser, login } = createSite();
  const { ask, who, logIn } = browser();
  const user = await ask((request) => login.authenticate(request, { username: "ann", password }));
  expect([user, await who()]).toEqual([expect.objectContaining({ identity: "1" }), ""]);
  const confirm = (given: string) => ask((request) => login.confirmPassword(request, given));
  expect(await confirm(password)).toBe(false);
  await logIn("ann");
  expect([await confirm(password), await confirm("wrong")]).toEqual([true, false]);
});

test("logoutEverywhere ends one user's sessions and remembered logins", async () => {
  const { browser, login } = createSite();
  const [here, there, other] = [browser(), browser(), browser()];
  for (const each of [here, there]) await each.logIn("ann", { remember: true });
  await other.logIn("bob");
  await here.ask((request) => login.logoutEverywhere(request));
  expect([await here.who(), await there.who(), await other.who()]).toEqual(["", "", "bob"]);
});

describe("throttling", () => {
  const throttle = { limit: 2, accountLimit: 4, window: 60 };
  const from = (n: number) => ({ client: [`10.0.0.${n}`, 1] as const });

  test.each(["ann", "nobody"])("stops guesses at %s in any spelling, until the window ends", async (name) => {
    const { logIn } = createSite({ throttle }).browser();
    await logIn(name.toUpperCase(), wrong);
    await logIn(` ${name}`, wrong);
    expect(await logIn(name)).toBe("throttled");
    vi.setSystemTime(Date.now() + 61_000);
    expect(await logIn(name, wrong)).toBe("invalid");
  });

  test("is not outrun by parallel guesses, and one address does not lock the owner out", async () => {
    const { browser } = createSite({ throttle });
    const results = await Promise.all(Array.from({ length: 10 }, () => browser(from(1)).logIn("ann", wrong)));
    expect(results.filter((status) => status === "invalid")).toHaveLength(2);
    expect(await browser(from(2)).logIn("ann")).toBe("ok");
  });

  test("bounds guesses from many addresses, whatever a namesake does", async () => {
    const { browser, bob } = createSite({ throttle });
    bob.username = "ANN";
    for (let n = 0; n < 4; n++) {
      await browser(from(n)).logIn("ann", wrong);
      expect(await browser(from(n)).logIn("ANN")).toBe("ok");
    }
    expect(await browser(from(9)).logIn("ann")).toBe("throttled");
  });

  test("lets a burst of right Basic requests through, and answers too many wrong ones with 429", async () => {
    const { browser } = createSite({ throttle });
    const answers = await Promise.all(Array.from({ length: 8 }, () => browser({ auth: ["ann", password] }).who()));
    expect(new Set(answers)).toEqual(new Set(["ann"]));
    const { who, visit } = browser({ auth: ["ann", "wrong"] });
    expect([await who(), await who()]).toEqual([401, 401]);
    const response = await visit(() => {});
    expect([response.status, response.headers.get("retry-after")]).toEqual([429, expect.stringMatching(/^\d+$/)]);
  });

  test("lets nobody in while its store is down", async () => {
    const store = new MemoryRateLimitStore();
    vi.spyOn(store, "increment").mockRejectedValueOnce(new HTTPException(503));
    const { logIn, who } = createSite({ throttle: { store } }).browser();
    expect([await logIn("ann"), await who(), await logIn("ann")]).toEqual([503, "", "ok"]);
  });
});

describe("with a second factor", () => {
  const secondFactor: SecondFactor = {
    isEnabled: (user) => user.identity === "1",
    verify: (_, code) => code === "123",
  };

  function setUp() {
    const site = createSite({ secondFactor, throttle: { limit: 2 } });
    const tab = site.browser();
    const enter = (code: unknown) =>
      tab.ask(async (request) => (await site.login.verifySecondFactor(request, code)).status);
    return { ...site, ...tab, enter };
  }

  test("a password alone grants no scope and no remember-me cookie", async () => {
    const { logIn, ask, enter, who, client, login } = setUp();
    await logIn("bob");
    expect(await logIn("ann", { remember: true })).toBe("second-factor");
    expect(await ask((request) => [request.auth.scopes, login.needsSecondFactor(request)])).toEqual([[], true]);
    expect([await enter("000"), await enter(123), client.cookies.get("remember")]).toEqual([
      "invalid",
      "invalid",
      undefined,
    ]);
    expect([await enter("123"), await who(), await enter("123")]).toEqual(["ok", "ann", "invalid"]);
    expect(client.cookies.get("remember")).toBeDefined();
  });

  test("the code may come with the password, and is nothing without it", async () => {
    const { logIn, enter } = setUp();
    expect([await enter("123"), await logIn("ann", { ...wrong, code: "123" })]).toEqual(["invalid", "invalid"]);
    expect([await logIn("ann", { code: "0" }), await logIn("ann", { code: "123" })]).toEqual(["invalid", "ok"]);
  });

  test("the wait for the code ends after ten minutes, or with the password", async () => {
    const { logIn, enter, ann } = setUp();
    await logIn("ann");
    vi.setSystemTime(Date.now() + 601_000);
    expect(await enter("123")).toBe("invalid");
    await logIn("ann");
    ann.passwordHash = "changed";
    expect(await enter("123")).toBe("invalid");
  });

  test("giving the password again buys no more guesses", async () => {
    const { logIn, enter } = setUp();
    for (const _ of [1, 2]) await logIn("ann").then(() => enter("000"));
    expect([await logIn("ann"), await enter("123")]).toEqual(["second-factor", "throttled"]);
  });

  test("authenticate needs the code, and so does loginUser when told to ask", async () => {
    const { ask, login, ann } = setUp();
    const check = (code?: string) =>
      ask(async (request) => !!(await login.authenticate(request, { username: "ann", password, code })));
    expect([await check(), await check("123")]).toEqual([false, true]);
    expect(await ask((request) => login.loginUser(request, ann, { secondFactor: true }))).toEqual({
      status: "second-factor",
    });
  });

  test("Basic is refused, even where it was built from the provider alone", async () => {
    const { browser, users, hasher } = setUp();
    expect(await browser({ auth: ["ann", password] }).who()).toBe(401);
    const client = new TestClient(
      new Starlace({ routes: [whoami], middleware: [authentication({ backend: basicAuth({ users, hasher }) })] }),
    );
    expect((await client.get("/", { auth: ["ann", password] })).status).toBe(401);
    expect(await (await client.get("/", { auth: ["bob", password] })).json()).toBe("bob");
  });
});
