import { deferred, HTTPException } from "starlace";
import { hashToken, MemoryTokenStore } from "starlace/auth";
import { afterEach, expect, test, vi } from "vitest";
import { createSite } from "./site.ts";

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
