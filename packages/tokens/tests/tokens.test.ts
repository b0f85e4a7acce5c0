import { JSONResponse, Route, Starlace } from "starlace";
import { authentication, Impersonation, LoginManager, MemoryTokenStore, multiAuth, requires } from "starlace/auth";
import { JWT, jwtAuth } from "starlace/jwt";
import { ScryptHasher } from "starlace/passwords";
import { TestClient } from "starlace/testclient";
import { ApiKeys, OneTimeTokens, RefreshTokens } from "starlace/tokens";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createSite, password } from "../../../tests/auth/site.ts";

afterEach(() => vi.useRealTimers());

const NOT_TOKENS = [undefined, null, 7, "", "x", {}, ["a".repeat(43)], "a".repeat(43), "\0", "a".repeat(1e6)];

function setUp(options) {
  const store = new MemoryTokenStore();
  const events = [];
  const site = createSite({ onEvent: (event) => void events.push(event), ...options });
  const written = vi.spyOn(store, "create");
  return { ...site, store, events, stored: () => JSON.stringify(written.mock.calls) };
}

describe("OneTimeTokens", () => {
  function withResets(options) {
    const site = setUp(options);
    const tokensFor = (more) => new OneTimeTokens({ purpose: "reset", users: site.users, store: site.store, ...more });
    return { ...site, tokensFor, resets: tokensFor() };
  }

  test("a token gives the user as they are now, and is not stored", async () => {
    const { ann, resets, stored } = withResets();
    const token = await resets.create(ann);
    ann.username = "anne";
    const redeemed = await resets.consume(token);
    expect(redeemed).toMatchObject({ user: { id: 1, displayName: "anne" }, data: undefined });
    expect(JSON.stringify(redeemed)).not.toContain(ann.passwordHash);
    expect(stored()).not.toContain(token);
  });

  test("another purpose or namespace neither accepts a token nor uses it up", async () => {
    const { ann, resets, tokensFor } = withResets();
    const token = await resets.create(ann);
    for (const other of [tokensFor({ purpose: "confirm" }), tokensFor({ namespace: "staff" })]) {
      expect(await other.consume(token)).toBeUndefined();
      await other.revokeAll(ann);
    }
    expect(await resets.consume(token)).toBeDefined();
  });

  test("a token survives an upgrade of the hash, and dies with the password, the user or revokeAll", async () => {
    const { ann, bob, root, accounts, hasher, resets, browser } = withResets({ hasher: new ScryptHasher({ ln: 5 }) });
    const tokens = await Promise.all([ann, bob, root].map((user) => resets.create(user)));
    const before = ann.passwordHash;
    await browser().logIn("ann");
    expect(ann.passwordHash).not.toBe(before);
    expect(await resets.peek(tokens[0])).toBeDefined();
    ann.passwordHash = hasher.makeSync("another password");
    await resets.revokeAll(bob);
    accounts.pop();
    for (const token of tokens) expect(await resets.consume(token)).toBeUndefined();
  });

  test("anything else gives undefined", async () => {
    const { resets } = withResets();
    for (const each of NOT_TOKENS)
      expect([await resets.peek(each), await resets.consume(each)]).toEqual([undefined, undefined]);
  });

  test("mistakes name their fix", async () => {
    const { resets, tokensFor } = withResets();
    expect(() => tokensFor({ purpose: "" })).toThrow("needs a purpose");
    expect(() => tokensFor({ store: undefined })).toThrow("MemoryTokenStore");
    expect(() => tokensFor({ users: [] })).toThrow("user provider");
    expect(() => tokensFor({ maxAge: "1h" })).toThrow("seconds");
    await expect(resets.create({ id: 99 })).rejects.toThrow("Save the user");
    await expect(resets.create(1)).rejects.toThrow("A user is an object");
  });
});

describe("ApiKeys", () => {
  function clientOf(backend) {
    const me = requires(
      "authenticated",
      ({ user, auth }) => new JSONResponse([user.displayName, auth.backend, ...auth.scopes]),
    );
    return new TestClient(new Starlace({ routes: [new Route("/", me)], middleware: [authentication({ backend })] }));
  }

  function withKeys(options) {
    const site = setUp(options);
    const apiKeys = new ApiKeys({ login: site.login, store: site.store, prefix: "acme" });
    const jwt = new JWT({ secret: "s".repeat(32) });
    const client = clientOf(multiAuth([apiKeys.backend, jwtAuth({ jwt })]));
    const send = (bearer) => client.get("/", { auth: { bearer } });
    return { ...site, apiKeys, jwt, client, send, whoIs: async (key) => (await send(key)).json() };
  }

  test("a key is recognisable, works in either header, and is not stored", async () => {
    const { ann, apiKeys, client, whoIs, stored } = withKeys();
    const { key, start } = await apiKeys.create(ann, { name: "Backups" });
    expect(key).toMatch(new RegExp(`^${start}_.{43}$`));
    expect(start).toMatch(/^acme_/);
    expect(await whoIs(key)).toEqual(["ann", "apiKey", "authenticated"]);
    expect((await client.get("/", { headers: { "x-api-key": key } })).status).toBe(200);
    expect(stored() + JSON.stringify(await apiKeys.list(ann))).not.toContain(key.slice(-43));
  });

  test("a key never has more scopes than it was given, or than its owner has now", async () => {
    const { ann, apiKeys, whoIs } = withKeys();
    await expect(apiKeys.create(ann, { name: "All", scopes: ["admin"] })).rejects.toMatchObject({ status: 403 });
    const { key } = await apiKeys.create(ann, { name: "Reader", scopes: ["read"] });
    ann.scopes = ["read", "admin"];
    expect((await whoIs(key)).slice(2)).toEqual(["authenticated", "read"]);
    ann.scopes = ["admin"];
    expect((await whoIs(key)).slice(2)).toEqual(["authenticated"]);
  });

  test("a wrong key is a 401, and a bearer token of another kind goes to the next backend", async () => {
    const { ann, apiKeys, jwt, send, whoIs } = withKeys();
    const { key, start } = await apiKeys.create(ann, { name: "Backups" });
    await apiKeys.revokeAll({ id: 2 });
    for (const wrong of [`${start}_${"a".repeat(43)}`, `${key}x`, "acme_"]) {
      const { status, headers } = await send(wrong);
      expect([status, headers.get("www-authenticate")]).toEqual([401, 'Bearer error="invalid_token"']);
    }
    expect((await whoIs(await jwt.issue({ sub: "7" })))[1]).toBe("jwt");
    await apiKeys.revokeAll(ann);
    expect((await send(key)).status).toBe(401);
  });

  test("the guards are asked at each use, and a key ends with its owner", async () => {
    const { ann, accounts, apiKeys, send } = withKeys({ guards: [(_request, user) => !user.suspended || "Suspended"] });
    const { key } = await apiKeys.create(ann, { name: "Backups" });
    ann.suspended = true;
    const refusal = await send(key);
    expect([refusal.status, await refusal.text()]).toEqual([403, expect.stringContaining("Suspended")]);
    accounts.shift();
    expect((await send(key)).status).toBe(401);
  });

  test.each(["authorization", "x-api-key"])("in %s, each prefix finds its own backend", async (header) => {
    const { ann, login, store } = setUp();
    const kinds = ["acme", "acme_live", "other"].map((prefix) => new ApiKeys({ login, store, prefix }));
    const client = clientOf(multiAuth(kinds.map(({ backend }) => backend)));
    const statusOf = async (key) =>
      (await client.get("/", { headers: { [header]: header === "x-api-key" ? key : `Bearer ${key}` } })).status;
    for (const kind of kinds) expect(await statusOf((await kind.create(ann, { name: "A" })).key)).toBe(200);
    expect(await statusOf("acme_wrong")).toBe(401);
  });

  test("a key with only some of its owner's scopes does not impersonate by a guard alone", async () => {
    const { root, users, apiKeys } = withKeys();
    const guard = (_request, real) => real.username === "root";
    const client = clientOf(new Impersonation({ backend: apiKeys.backend, users, guard }));
    async function statusWith(scopes) {
      const { key } = await apiKeys.create(root, { name: "A", scopes });
      return (await client.get("/", { headers: { "x-api-key": key, "x-impersonate": "3" } })).status;
    }
    expect([await statusWith([]), await statusWith(["admin"])]).toEqual([403, 200]);
  });

  test("a refused key is reported, without its secret", async () => {
    const { ann, apiKeys, send, events } = withKeys({ guards: [(_request, user) => !user.suspended] });
    const { key, start } = await apiKeys.create(ann, { name: "Backups" });
    for (const each of [key, "acme_", `${start}_${"a".repeat(43)}`]) await send(each);
    ann.suspended = true;
    await send(key);
    expect(events.map(({ type, method, identity, reason }) => [type, method, identity, reason])).toEqual([
      ["failure", "apiKey", undefined, "invalid"],
      ["failure", "apiKey", "1", "invalid"],
      ["failure", "apiKey", "1", "denied"],
    ]);
    expect(JSON.stringify(events)).not.toContain(key.slice(-43));
  });

  test("a busy key is written once a minute", async () => {
    const { ann, apiKeys, send, store } = withKeys();
    const { key } = await apiKeys.create(ann, { name: "Backups" });
    vi.useFakeTimers({ toFake: ["Date"] });
    const update = vi.spyOn(store, "update");
    for (const wait of [0, 59_000, 1000]) await vi.advanceTimersByTimeAsync(wait).then(() => send(key));
    expect(update).toHaveBeenCalledTimes(2);
  });

  test("mistakes name their fix", async () => {
    const { ann, apiKeys, login, store, users } = withKeys();
    expect(() => new ApiKeys({ users, store })).toThrow("Its options are login");
    expect(() => new ApiKeys({ login, store: { update() {} } })).toThrow("list(owner)");
    expect(() => new ApiKeys({ login, store, prefix: "a b" })).toThrow("A prefix is");
    await expect(apiKeys.create(ann, { name: " " })).rejects.toMatchObject({ status: 400 });
    await expect(apiKeys.create(ann, { name: "A", scopes: "read" })).rejects.toThrow("a list");
    await expect(apiKeys.verify("acme_")).rejects.toThrow("verify(request, key)");
    for (const id of NOT_TOKENS) expect(await apiKeys.revoke(ann, id)).toBe(false);
  });
});

describe("RefreshTokens", () => {
  function withRefresh({ grace, ...options } = {}) {
    const site = setUp(options);
    const refreshTokens = new RefreshTokens({ login: site.login, store: site.store, maxAge: 600, grace });
    const rotate = (token) => site.browser().ask((request) => refreshTokens.rotate(request, token));
    return { ...site, refreshTokens, rotate };
  }

  test("a token gives the next one, with the user's present scopes, until maxAge after the login", async () => {
    const { ann, refreshTokens, rotate, stored } = withRefresh();
    vi.useFakeTimers({ toFake: ["Date"] });
    const first = await refreshTokens.issue({ identity: "1" }, { device: "phone" });
    expect(stored()).not.toMatch(new RegExp(first.replace(".", "|")));
    ann.scopes = ["write"];
    vi.advanceTimersByTime(599_000);
    const refreshed = await rotate(first);
    expect(refreshed).toMatchObject({
      user: { identity: "1" },
      scopes: ["authenticated", "write"],
      data: { device: "phone" },
    });
    vi.advanceTimersByTime(1000);
    expect(await rotate(refreshed.token)).toBeNull();
  });

  test("a reuse is reported once as theft, and forgiven within grace", async () => {
    const { ann, refreshTokens, rotate, events } = withRefresh({ grace: 10 });
    vi.useFakeTimers({ toFake: ["Date"] });
    const first = await refreshTokens.issue(ann);
    const { token: second } = await rotate(first);
    expect([await rotate(first), events]).toEqual([null, []]);
    const { token: third } = await rotate(second);
    vi.advanceTimersByTime(10_000);
    expect([await rotate(second), await rotate(second), await rotate(third)]).toEqual([null, null, null]);
    expect(events).toMatchObject([{ type: "token-theft", method: "refreshToken", identity: "1" }]);
  });

  test.each(
    Object.entries({
      "a new password": ({ ann, hasher }) => Object.assign(ann, { passwordHash: hasher.makeSync("another") }),
      "a guard": ({ ann }) => Object.assign(ann, { suspended: true }),
      "a second factor that is turned on": ({ ann }) => Object.assign(ann, { hasCode: true }),
      "login.revoke": ({ login }) => login.revoke("1"),
      revoke: ({ refreshTokens }, token) => refreshTokens.revoke(token),
      revokeAll: ({ refreshTokens, ann }) => refreshTokens.revokeAll(ann),
    }),
  )("%s stops a token", async (_name, change) => {
    const secondFactor = { isEnabled: (user) => user.hasCode, verify: () => false };
    const site = withRefresh({
      guards: [(_request, user) => !user.suspended],
      secondFactor,
      rememberMe: { store: new MemoryTokenStore() },
    });
    site.bob.hasCode = true;
    const [token, other] = [await site.refreshTokens.issue(site.ann), await site.refreshTokens.issue(site.bob)];
    await change(site, token);
    expect([await site.rotate(token), await site.rotate(other)]).toEqual([null, expect.any(Object)]);
  });

  test("a password that changes between its check and issue buys nothing", async () => {
    const { ann, hasher, login, browser, refreshTokens, rotate } = withRefresh();
    const token = await browser().ask(async (request) => {
      const user = await login.authenticate(request, { username: "ann", password });
      ann.passwordHash = hasher.makeSync("another");
      return refreshTokens.issue(user);
    });
    expect(await rotate(token)).toBeNull();
  });

  test("a second factor that is replaced stops a token, and that is reported", async () => {
    const secondFactor = { isEnabled: () => true, verify: () => false, stamp: (user) => user.totpSecret };
    const { ann, refreshTokens, rotate, events } = withRefresh({ secondFactor });
    ann.totpSecret = "lost phone";
    const { token } = await rotate(await refreshTokens.issue(ann));
    ann.totpSecret = "new phone";
    expect(await rotate(token)).toBeNull();
    expect(events).toMatchObject([{ type: "failure", method: "refreshToken", identity: "1", reason: "second-factor" }]);
  });

  test("a password that changes while a guard decides stops a token", async () => {
    const changePassword = () => Boolean(Object.assign(site.ann, { passwordHash: site.hasher.makeSync("another") }));
    const site = withRefresh({ guards: [changePassword] });
    expect(await site.rotate(await site.refreshTokens.issue(site.ann))).toBeNull();
  });

  test("another namespace, and anything that is no token, gives nothing", async () => {
    const { ann, users, store, refreshTokens, rotate } = withRefresh();
    const staff = new RefreshTokens({ login: new LoginManager({ users, namespace: "staff" }), store });
    for (const each of [...NOT_TOKENS, await staff.issue(ann)]) {
      expect([await rotate(each), await refreshTokens.revoke(each)]).toEqual([null, false]);
    }
  });
});
