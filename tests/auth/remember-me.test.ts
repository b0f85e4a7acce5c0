import { once } from "node:events";
import { setImmediate } from "node:timers/promises";
import { deferred, HTTPException } from "starlace";
import { hashToken, MemoryTokenStore, type TokenRecord } from "starlace/auth";
import { MemorySessionStore } from "starlace/sessions";
import { generateSecret, TOTP, totpCode } from "starlace/totp";
import { afterEach, expect, test, vi } from "vitest";
import { type Account, createSite } from "./site.ts";

afterEach(() => void vi.useRealTimers());

/** A site where Ann has asked to be remembered, and has since closed her browser. */
async function setUp(options: Parameters<typeof createSite>[0] = {}) {
  const store = new MemoryTokenStore();
  const site = createSite({ rememberMe: { store, maxAge: 3600 }, ...options });
  const first = site.browser();
  await first.logIn("ann", { remember: true });
  const token = first.cookie("remember");
  return { ...site, store, token, reopen: (remember = token) => site.browser({ cookies: { remember } }) };
}

test("the cookie logs in again, starts a session and is replaced", async () => {
  const { reopen, token } = await setUp();
  const { ask, cookie } = reopen();
  const seen = () => ask(({ user, auth }) => [user.displayName, auth.backend]);
  expect([await seen(), await seen()]).toEqual([
    ["ann", "rememberMe"],
    ["ann", "session"],
  ]);
  expect(cookie("remember")).not.toBe(token);
  expect(await reopen(cookie("remember")).who()).toBe("ann");
});

test("the store holds only hashes, in the stored format", async () => {
  const { store, token } = await setUp();
  const [series, secret] = token.split(".").map(hashToken);
  const record = store.get(`remember:${series}`);
  expect(record?.owner).toBe("remember:1");
  expect(JSON.parse(`${record?.value}`)).toEqual({
    identity: "1",
    stamp: expect.any(String),
    hash: secret,
    factor: "",
    device: { createdAt: expect.any(Number), userAgent: "testclient", address: "127.0.0.1" },
  });
});

test("parallel requests all get in, and one of them gets the next token", async () => {
  const { reopen, token } = await setUp();
  const tabs = Array.from({ length: 6 }, () => reopen());
  expect(new Set(await Promise.all(tabs.map(({ who }) => who())))).toEqual(new Set(["ann"]));
  const renewed = tabs.map(({ cookie }) => cookie("remember")).filter((value) => value !== token);
  expect(renewed).toHaveLength(1);
  expect(await reopen(renewed[0]).who()).toBe("ann");
});

test("a replaced token that comes back later is refused, and ends its successor and that session", async () => {
  const { reopen } = await setUp();
  const copy = reopen();
  await copy.who();
  vi.setSystemTime(Date.now() + 31_000);
  expect([await reopen().who(), await reopen(copy.cookie("remember")).who(), await copy.who()]).toEqual(["", "", ""]);
});

test("a browser that misses the response with the next token stays logged in", async () => {
  const { reopen } = await setUp();
  await reopen().who();
  const { who } = reopen();
  await who();
  vi.setSystemTime(Date.now() + 31_000);
  expect(await who()).toBe("ann");
});

test("a slow request that the token let in does not log in again after a logout", async () => {
  const { reopen, login } = await setUp();
  const { ask, who } = reopen();
  const [entered, gate] = [deferred(), deferred()];
  const slow = ask(() => {
    entered.resolve();
    return gate.promise;
  });
  await entered.promise;
  await ask((request) => login.logout(request));
  gate.resolve();
  await slow;
  expect(await who()).toBe("");
});

test("logout revokes the token, also for a request that was sent alongside", async () => {
  const { reopen, login } = await setUp();
  const { ask, client } = reopen();
  await ask((request) => login.logout(request));
  expect([client.cookies.get("remember"), await reopen().who()]).toEqual([undefined, ""]);
});

test("another user's login in that browser revokes the token", async () => {
  const { reopen } = await setUp();
  await reopen().logIn("bob");
  expect(await reopen().who()).toBe("");
});

test("use does not prolong the token", async () => {
  const { reopen } = await setUp();
  vi.setSystemTime(Date.now() + 3_000_000);
  const { who, cookie } = reopen();
  await who();
  const next = cookie("remember");
  vi.setSystemTime(Date.now() + 601_000);
  expect(await reopen(next).who()).toBe("");
});

test("a malformed or tampered cookie is anonymous, and is removed", async () => {
  const { reopen, token } = await setUp();
  for (const bad of ["x", "%", `${token}x`, `${token.split(".")[0]}.${"a".repeat(43)}`]) {
    const { who, client } = reopen(bad);
    expect([await who(), client.cookies.get("remember")]).toEqual(["", undefined]);
  }
});

test("a guard that now throws leaves the visitor anonymous", async () => {
  const guard = vi.fn().mockReturnValueOnce(true).mockRejectedValue(new HTTPException(403));
  expect(await (await setUp({ guards: [guard] })).reopen().who()).toBe("");
});

test("a WebSocket is let in without using the token up", async () => {
  const { reopen } = await setUp();
  await using socket = await reopen().client.websocketConnect("/");
  expect(await socket.receiveText()).toBe("ann");
  vi.setSystemTime(Date.now() + 31_000);
  expect(await reopen().who()).toBe("ann");
});

test("a store that is down is a 503, logs nobody in and costs nobody their token", async () => {
  const { reopen, store, browser } = await setUp();
  vi.spyOn(store, "get").mockRejectedValueOnce(new HTTPException(503));
  const { who } = reopen();
  expect([await who(), await who()]).toEqual([503, "ann"]);
  vi.spyOn(store, "create").mockRejectedValueOnce(new HTTPException(503));
  const bob = browser();
  expect([await bob.logIn("bob", { remember: true }), await bob.who()]).toEqual([503, ""]);
});

test.each(["at once", "in turn"])("one cookie, sent 200 times %s, starts a few sessions", async (how) => {
  const sessionStore = new MemorySessionStore();
  const { reopen } = await setUp({ session: { store: sessionStore } });
  const answers = [];
  for (let n = 0; n < 200; n++) answers.push(how === "at once" ? reopen().who() : await reopen().who());
  expect([new Set(await Promise.all(answers)), sessionStore.size]).toEqual([new Set(["ann"]), 4]);
});

test("a session store that is down while the token is replaced costs nobody their token", async () => {
  const sessionStore = new MemorySessionStore();
  const { reopen } = await setUp({ session: { store: sessionStore } });
  const { who } = reopen();
  const create = vi.spyOn(sessionStore, "create").mockRejectedValue(new HTTPException(503));
  expect([await who(), await who(), await who()]).toEqual([503, 503, 503]);
  create.mockRestore();
  vi.setSystemTime(Date.now() + 31_000);
  expect([await who(), await who(), await who()]).toEqual(["ann", "ann", "ann"]);
});

test("a client that leaves before the response keeps its token", async () => {
  const { reopen } = await setUp();
  const controller = new AbortController();
  const leaving = reopen();
  await leaving
    .visit(
      ({ signal }) => {
        const left = once(signal, "abort");
        controller.abort();
        return left.then(() => null);
      },
      {},
      "POST",
      controller.signal,
    )
    .catch(() => {});
  await setImmediate();
  vi.setSystemTime(Date.now() + 31_000);
  expect(await reopen().who()).toBe("ann");
});

test.each(["before", "after"])("a parent domain's cookie %s ours does not hide it", async (order) => {
  const { browser, token } = await setUp();
  const pair = [`remember=${"a".repeat(43)}.${"b".repeat(43)}`, `remember=${token}`];
  expect(await browser().who({ cookie: (order === "before" ? pair : pair.reverse()).join("; ") })).toBe("ann");
});

test("a token is forgotten when a second factor is turned on or replaced, unless version 0.1 wrote it", async () => {
  const secondFactor = new TOTP<Account>({ issuer: "Site", secret: "totpSecret", store: new MemoryTokenStore() });
  const { reopen, browser, ann, store } = await setUp({ secondFactor });
  const remember = async () => {
    const tab = browser();
    await tab.logIn("ann", { remember: true, code: ann.totpSecret && totpCode(ann.totpSecret) });
    return tab.cookie("remember");
  };
  const old = await remember();
  const record = store.get(`remember:${hashToken(old.slice(0, 43))}`) as TokenRecord;
  const { identity, stamp, hash } = JSON.parse(record.value);
  store.update({ ...record, value: JSON.stringify({ identity, stamp, hash }) }, record.value);

  ann.totpSecret = generateSecret();
  const withCode = reopen(await remember());
  expect([await reopen().who(), await reopen(old).who(), await withCode.who()]).toEqual(["", "ann", "ann"]);
  ann.totpSecret = generateSecret();
  expect(await reopen(withCode.cookie("remember")).who()).toBe("");
});

test.each([
  ["https", {}, true],
  ["https", { httpsOnly: false }, false],
  ["http", {}, false],
  ["http", { httpsOnly: true }, true],
])("over %s with %j, both cookies have Secure: %s", async (scheme, options, isSecure) => {
  const { browser, login, ann } = createSite({ session: { store: new MemorySessionStore(), ...options } });
  const { visit } = browser({ baseUrl: `${scheme}://site.test` });
  const { headers } = await visit((request) => login.loginUser(request, ann, { remember: true }));
  expect(headers.getSetCookie().map((cookie) => cookie.includes("; Secure"))).toEqual([isSecure, isSecure]);
});
