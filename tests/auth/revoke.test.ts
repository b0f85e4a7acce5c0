import { JSONResponse, MemoryRateLimitStore, Route, Starlace } from "starlace";
import { authentication, LoginManager, MemoryTokenStore, multiAuth, sessionAuth, toUser } from "starlace/auth";
import { MemorySessionStore, revokeSessions, sessions } from "starlace/sessions";
import { TestClient } from "starlace/testclient";
import { generateSecret, TOTP, totpCode } from "starlace/totp";
import { describe, expect, test, vi } from "vitest";
import { type Account, collectWarnings, createSite, password } from "./site.ts";

const secret = "a secret that is long enough to sign";
const whoami = new Route("/", ({ user }) => new JSONResponse(user.displayName));

describe.each([
  ["cookie", { secret }],
  ["server-side", undefined],
])("revoke, with %s sessions,", (_, session) => {
  async function setUp(options: Parameters<typeof createSite>[0] = {}) {
    const store = new MemoryTokenStore();
    const site = createSite({ session, rememberMe: { store }, ...options });
    const [plain, remembered, other] = [site.browser(), site.browser(), site.browser()];
    await plain.logIn("ann");
    await remembered.logIn("ann", { remember: true });
    await other.logIn("bob", { remember: true });
    const everyone = () => Promise.all([plain.who(), remembered.who(), other.who()]);
    return { ...site, store, plain, everyone };
  }

  test("ends one user's sessions and tokens, and not their next login", async () => {
    const { login, everyone, plain } = await setUp();
    for (const _ of [1, 2]) {
      await login.revoke("1");
      expect(await everyone()).toEqual(["", "", "bob"]);
      expect([await plain.logIn("ann"), await plain.who()]).toEqual(["ok", "ann"]);
    }
  });

  test("works from a process that has served no request", async () => {
    collectWarnings();
    const { store, everyone } = await setUp();
    await new LoginManager({ users: createSite().users, rememberMe: { store } }).revoke(1);
    expect(await everyone()).toEqual(["", "", "bob"]);
  });

  test("works with the default token store, and warns if that cannot last", async () => {
    const warnings = collectWarnings();
    const { login, everyone } = await setUp({ rememberMe: undefined });
    await login.revoke("1");
    expect([await everyone(), warnings.length]).toEqual([["", "", "bob"], session ? 1 : 0]);
  });

  test("ends a login that owes its code", async () => {
    const { browser, login } = createSite({
      session,
      rememberMe: { store: new MemoryTokenStore() },
      secondFactor: { isEnabled: () => true, verify: () => true },
    });
    const { logIn, ask } = browser();
    await logIn("ann");
    await login.revoke("1");
    expect(await ask((request) => login.verifySecondFactor(request, "1"))).toEqual({ status: "invalid" });
  });

  test("is what logoutEverywhere does", async () => {
    const { login, everyone, plain } = await setUp();
    const ended = vi.fn();
    login.onRevoke(ended);
    await plain.ask((request) => login.logoutEverywhere(request));
    expect([await everyone(), ended.mock.calls]).toEqual([["", "", "bob"], [["1"]]]);
  });
});

test("sessionAuth is no way round a revocation", async () => {
  const { browser, login, users } = createSite({ session: { secret }, rememberMe: { store: new MemoryTokenStore() } });
  const tab = browser();
  await tab.logIn("ann");
  const middleware = [sessions({ secret }), authentication({ backend: sessionAuth({ users }) })];
  const client = new TestClient(new Starlace({ routes: [whoami], middleware }), {
    cookies: { session: tab.cookie("session") },
  });
  expect(await (await client.get("/")).json()).toBe("ann");
  await login.revoke("1");
  expect(await (await client.get("/")).json()).toBe("");
});

test("with sessionStore, a script deletes the sessions, and requests do not read the token store", async () => {
  const [sessionStore, store] = [new MemorySessionStore(), new MemoryTokenStore()];
  const { browser, users } = createSite({ session: { store: sessionStore }, sessionStore, rememberMe: { store } });
  const { logIn, who } = browser();
  await logIn("ann");
  const get = vi.spyOn(store, "get");
  expect([await who(), get.mock.calls]).toEqual(["ann", []]);
  await new LoginManager({ users, sessionStore }).revoke("1");
  expect([await who(), sessionStore.size]).toEqual(["", 0]);
});

test("revoke refuses what is no identity", () =>
  expect(createSite().login.revoke({ id: 1 } as never)).rejects.toThrow("user.identity"));

test("revokeSessions keeps a remembered browser out, also as a new process's first request", async () => {
  collectWarnings();
  const shared = { session: { store: new MemorySessionStore() }, rememberMe: { store: new MemoryTokenStore() } };
  const before = createSite(shared);
  const tab = before.browser();
  await tab.logIn("ann", { remember: true });
  const restarted = createSite({ ...shared, session: { store: new MemorySessionStore() } });
  restarted.ann.passwordHash = before.ann.passwordHash;
  await restarted.browser({ auth: ["root", password] }).ask((request) => revokeSessions(request, "1"));
  expect(await restarted.browser({ cookies: { remember: tab.cookie("remember") } }).who()).toBe("");
});

describe("staff and customers with the same ids, in the same stores,", () => {
  function setUp(names: (string | undefined)[] = ["staff", "customers"]) {
    const [store, session] = [new MemoryTokenStore(), { store: new MemorySessionStore() }];
    const throttle = { store: new MemoryRateLimitStore(), limit: 1 };
    return names.map((namespace) => {
      const totp = new TOTP<Account>({ issuer: "Shop", secret: "totpSecret", store, namespace });
      return {
        totp,
        store,
        ...createSite({ namespace, session, throttle, rememberMe: { store }, secondFactor: totp }),
      };
    }) as [Site, Site];
  }
  type Site = ReturnType<typeof createSite> & { totp: TOTP<Account>; store: MemoryTokenStore };

  test("have their own recovery codes and used codes", async () => {
    const [staff, customers] = setUp();
    const totpSecret = generateSecret();
    const user = toUser({ ...staff.ann, totpSecret });
    const [code] = await staff.totp.createRecoveryCodes(user);
    await customers.totp.reset(user);
    expect([await customers.totp.verify(user, code), await staff.totp.verify(user, code)]).toEqual([false, true]);
    const now = totpCode(totpSecret);
    expect([await customers.totp.verify(user, now), await staff.totp.verify(user, now)]).toEqual([true, true]);
  });

  test("are revoked, listed and throttled apart", async () => {
    const [staff, customers] = setUp();
    const [clerk, buyer] = [staff.browser(), customers.browser()];
    await customers.browser().logIn("bob", { password: "wrong" });
    expect(await staff.browser().logIn("bob")).toBe("ok");
    for (const tab of [clerk, buyer]) await tab.logIn("ann", { remember: true });
    expect(await clerk.ask((request) => staff.login.listSessions(request))).toHaveLength(1);
    await customers.login.revoke("1");
    const reopened = staff.browser({ cookies: { remember: clerk.cookie("remember") } });
    expect([await buyer.who(), await clerk.who(), await reopened.who()]).toEqual(["", "ann", "ann"]);
  });

  test("cannot use each other's cookies, even with no password to tell them apart, nor spoil them", async () => {
    const [staff, customers] = setUp();
    staff.ann.passwordHash = customers.ann.passwordHash = null;
    const buyer = customers.browser();
    await buyer.ask((request) => customers.login.loginUser(request, customers.ann, { remember: true }));
    const cookies = { session: buyer.cookie("session"), remember: buyer.cookie("remember") };
    expect([await staff.browser({ cookies }).who(), await buyer.who()]).toEqual(["", "ann"]);
    const backend = multiAuth([staff.login.backend, customers.login.backend]);
    const app = new Starlace({ routes: [whoami], middleware: [sessions({ secret }), authentication({ backend })] });
    const client = new TestClient(app, { cookies: { remember: cookies.remember } });
    expect(await (await client.get("/")).json()).toBe("ann");
  });

  test("are ended by revokeSessions in a namespace too", async () => {
    const [staff] = setUp();
    const tab = staff.browser();
    await tab.logIn("ann", { remember: true });
    await staff.browser().ask((request) => revokeSessions(request, "1"));
    expect(await tab.who()).toBe("");
  });

  test.each([
    [[undefined, undefined], true],
    [["all", "all"], true],
    [[undefined, "staff"], false],
  ])("are warned about with the namespaces %j: %s", (names, isWarned) => {
    const warnings = collectWarnings();
    setUp(names);
    const about = (owner: string) => warnings.some((warning) => warning.includes(`each ${owner} its own namespace`));
    expect([about("LoginManager"), about("TOTP")]).toEqual([isWarned, isWarned]);
  });

  test("cannot have a namespace that runs into the identity", () => expect(() => setUp(["a:1"])).toThrow("no colon"));
});
