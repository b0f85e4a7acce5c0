import { HTTPException } from "starlace";
import type { AuthEvent, LoginMethod } from "starlace/auth";
import { sessionId } from "starlace/sessions";
import { afterEach, describe, expect, test, vi } from "vitest";
import { type Account, createSite, password } from "./site.ts";

afterEach(() => void vi.useRealTimers());

const secondFactor = {
  isEnabled: (user: Account) => user.username === "bob",
  verify: (_: unknown, code: string) => code === "123456",
};

function setUp(options: Parameters<typeof createSite>[0] = {}) {
  const events: AuthEvent[] = [];
  const guards = [(_: unknown, user: Account) => !user.suspended];
  const onEvent = (event: AuthEvent) => events.push(event);
  const site = createSite({ onEvent, guards, secondFactor, throttle: { limit: 2 }, ...options });
  const trail = () =>
    events.map(({ type, method, identity, reason }) => [type, method, identity, reason].filter(Boolean).join(" "));
  return { ...site, events, trail };
}

test("logins, failures, throttling and logouts are reported, with no secret", async () => {
  const { browser, login, events, trail, root } = setUp();
  const { logIn, ask, cookie } = browser();
  root.suspended = true;
  await logIn(password);
  await logIn("root");
  await logIn("bob", { code: "999999" });
  await logIn("ann", { remember: true });
  const secrets = [password, "999999", "scrypt", cookie("session"), ...cookie("remember").split(".")];
  const id = await ask(sessionId);
  await ask((request) => login.logout(request));
  await ask((request) => login.logout(request));
  for (const _ of [1, 2, 3]) await logIn("ann", { password: "wrong" });
  await login.revoke("1");
  expect(trail()).toEqual([
    "failure password invalid",
    "failure password 3 denied",
    "failure password 2 second-factor",
    "login password 1",
    "logout logout 1",
    "failure password 1 invalid",
    "failure password 1 invalid",
    "throttle password 1",
    "logout revoke 1",
  ]);
  expect(events[4]).toMatchObject({
    sessionId: id,
    at: expect.any(Date),
    address: "127.0.0.1",
    userAgent: "testclient",
  });
  for (const secret of secrets) expect(JSON.stringify(events)).not.toContain(secret);
});

test("a remembered login and a copied token are reported", async () => {
  const { browser, trail } = setUp();
  const first = browser();
  await first.logIn("ann", { remember: true });
  const reopen = () => browser({ cookies: { remember: first.cookie("remember") } }).who();
  await reopen();
  vi.setSystemTime(Date.now() + 31_000);
  await reopen();
  expect(trail().slice(1)).toEqual(["login rememberMe 1", "token-theft rememberMe 1"]);
});

test("impersonation is reported with the real user, and Basic only when it fails", async () => {
  const { browser, impersonation, trail, events } = setUp();
  const { logIn, ask } = browser();
  await logIn("root");
  await ask((request) => impersonation.start(request, 1));
  await ask((request) => impersonation.stop(request));
  await browser({ auth: ["root", password] }).who({ "x-impersonate": "2" });
  await browser({ auth: ["ann", password] }).who({ "x-impersonate": "2" });
  await browser({ auth: ["ann", "wrong"] }).who();
  expect(trail().slice(1)).toEqual([
    "impersonation start 1",
    "impersonation stop 1",
    "impersonation header 2",
    "failure impersonation denied",
    "failure basic 1 invalid",
  ]);
  expect(events.slice(1, 5).map(({ impersonator }) => impersonator)).toEqual(["3", "3", "3", "1"]);
});

test.each([
  ["throws", () => JSON.parse("{"), 1],
  ["rejects", () => Promise.reject(new Error("down")), 1],
  ["never ends", () => new Promise(() => {}), 0],
])("a listener that %s keeps nobody out", async (_, onEvent, logged) => {
  using error = vi.spyOn(console, "error").mockImplementation(() => {});
  const { logIn, who } = createSite({ onEvent }).browser();
  expect([await logIn("ann"), await who(), error.mock.calls.length]).toEqual(["ok", "ann", logged]);
});

describe("another way in", () => {
  function open() {
    const site = setUp();
    const tab = site.browser();
    const enter = (verify: LoginMethod<Account>["verify"], rest = {}) =>
      tab.ask(async (request) => (await site.login.loginWith(request, { method: "link", verify, ...rest })).status);
    return { ...site, ...tab, enter };
  }

  test("starts a new session, can be remembered, and is reported", async () => {
    const { enter, ann, ask, cookie, browser, trail } = open();
    await ask((request) => Object.assign(request.session, { cart: 1 }));
    const before = cookie("session");
    expect(await enter(() => ({ user: ann }), { remember: true })).toBe("ok");
    expect([cookie("session") === before, trail()]).toEqual([false, ["login link 1"]]);
    expect(await browser({ cookies: { remember: cookie("remember") } }).who()).toBe("ann");
  });

  test("is decided on the user as they are now", async () => {
    const { enter, ann, accounts } = open();
    const stale = { ...ann };
    ann.suspended = true;
    expect(await enter(() => ({ user: stale }))).toBe("denied");
    accounts.shift();
    expect(await enter(() => ({ user: stale }))).toBe("invalid");
  });

  test("is refused when the password has changed since its proof was read", async () => {
    const { enter, ann, hasher } = open();
    const proven = { ...ann };
    ann.passwordHash = hasher.makeSync("another");
    expect([await enter(() => ({ user: proven })), await enter(() => ({ user: ann }))]).toEqual(["invalid", "ok"]);
  });

  test("asks for the second factor, unless it counts as both", async () => {
    const { enter, bob, who, ask, login, trail } = open();
    expect([await enter(() => ({ user: bob })), await who()]).toEqual(["second-factor", ""]);
    await ask((request) => login.verifySecondFactor(request, "123456"));
    expect([await who(), trail()]).toEqual(["bob", ["login link 2"]]);
    expect(await enter(() => ({ user: bob, multiFactor: true }))).toBe("ok");
  });

  test("is throttled before its proof is looked at, but not for an outage", async () => {
    const { enter, ann } = open();
    for (const _ of [1, 2, 3]) expect(await enter(() => Promise.reject(new HTTPException(503)))).toBe(503);
    expect([await enter(() => undefined), await enter(() => Promise.reject(new HTTPException(400)))]).toEqual([
      "invalid",
      400,
    ]);
    const verify = vi.fn(() => ({ user: ann }));
    expect([await enter(verify), verify.mock.calls.length]).toEqual(["throttled", 0]);
    expect(await enter(verify, { key: "other" })).toBe("ok");
  });
});
