import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MemoryTokenStore } from "starlace/auth";
import { JWT } from "starlace/jwt";
import { Argon2Hasher, BcryptHasher, PBKDF2Hasher, ScryptHasher, ShaCryptHasher } from "starlace/passwords";
import { SessionSigner } from "starlace/sessions";
import { totpCode } from "starlace/totp";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { root } from "../../scripts/repository.ts";
import { borrowSchema, hasPostgres, hasRedis, startPostgres, startRedis } from "../services.ts";
import { restore } from "./dumps.ts";
import { startExample } from "./example.ts";
import { createSite, NOTE, openStores, PASSWORD, SECRET } from "./site.ts";

const DAY = 86_400_000;
const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");
const setClock = (now) => vi.useFakeTimers({ toFake: ["Date"], now });
afterEach(() => vi.useRealTimers());

const databases = ["sqlite", ...(hasPostgres() ? ["postgres"] : [])];
const kinds = ["cookie", ...databases, ...(hasRedis({ own: true }) ? ["redis"] : [])];
const directory = mkdtempSync(join(tmpdir(), "starlace-released-"));
let [postgres, redis] = [];
beforeAll(async () => {
  if (kinds.includes("postgres")) postgres = await startPostgres();
  if (kinds.includes("redis")) redis = await startRedis({ own: true });
});
afterAll(async () => {
  await Promise.all([postgres?.close(), redis?.close()]);
  rmSync(directory, { recursive: true });
});

/** A new database that holds what the release left in one. */
async function restored(name, kind) {
  const address = {
    sqlite: () => join(directory, crypto.randomUUID()),
    postgres: async () => (await borrowSchema(postgres.url)).url,
    redis: () => redis.url,
  };
  const url = await address[kind]();
  await restore[kind](url, stored(`${name}.${kind}.dump`));
  return url;
}

describe("values that the release made", () => {
  const { at, hashes, jwts, signed } = JSON.parse(stored("values.json"));
  beforeEach(() => void setClock(at + 60_000));

  test.each(hashes)("%s verifies %s", async (name, hash) => {
    const hasher = new { Argon2Hasher, BcryptHasher, PBKDF2Hasher, ScryptHasher, ShaCryptHasher }[name]();
    expect([await hasher.verify(PASSWORD, hash), await hasher.verify("wrong", hash)]).toEqual([true, false]);
  });

  test.each(jwts)("a JWT signed with $algorithm verifies until it expires", async ({ algorithm, token, publicKey }) => {
    const key = publicKey ? { publicKey } : { secret: SECRET };
    const jwt = new JWT({ ...key, algorithms: [algorithm], issuer: "site", audience: "api" });
    expect(await jwt.verify(token)).toMatchObject({ sub: "1", note: NOTE });
    await expect(jwt.verify(token, { now: new Date(at + 400 * DAY) })).rejects.toMatchObject({ reason: "expired" });
  });

  test.each(signed)("text signed with %s opens", (algorithm, cookie) => {
    expect(new SessionSigner({ secret: SECRET, algorithm }).unsign(cookie, 3600)).toBe(NOTE.text);
  });
});

describe.each(kinds)("a site that the release ran, with %s sessions", (kind) => {
  const { at, accounts, browsers, token, tokens, recoveryCodes, usedCode } = JSON.parse(stored(`site.${kind}.json`));
  let [browser, totp] = [];
  const whoami = (cookies) => browser(cookies).call("whoami");
  const logIn = (username, code) => browser().call("login", { username, password: PASSWORD, code });

  beforeEach(async () => {
    setClock(at + 20_000);
    const stores =
      kind === "cookie" ? { tokens: new MemoryTokenStore() } : await openStores[kind](await restored("site", kind));
    for (const record of tokens ?? []) stores.tokens.create(record);
    ({ browser, totp } = createSite(structuredClone(accounts), stores));
    return stores.close;
  });

  test("a session keeps its data and its flashed messages, until it expires", async () => {
    const flashed = [{ message: "Saved “it”", category: "success" }];
    expect(await browser(browsers.anonymous).call("read")).toEqual({ note: NOTE, flashed });
    expect(await browser(browsers.ada).call("read")).toEqual({ note: NOTE, flashed });
    setClock(at + 15 * DAY);
    expect(await browser(browsers.anonymous).call("read")).toEqual({ flashed: [] });
  });

  test.each([
    ["ada", "ada"],
    ["bob", "bob"],
    ["recovered", "bob"],
    ["impersonating", "dee for ada"],
    ["beforeUpgrade", "cyd"],
    ["afterUpgrade", "cyd"],
  ])("the session of the browser %s is logged in as %s", async (name, user) => {
    expect(await whoami({ session: browsers[name].session })).toBe(user);
  });

  test.each([
    ["ada", "ada"],
    ["rotated", "ada"],
    ["bob", "bob"],
  ])("the remember-me cookie of the browser %s logs %s in, and so does its replacement", async (name, user) => {
    setClock(at + 20 * DAY);
    const returning = browser({ remember: browsers[name].remember });
    expect(await returning.call("whoami")).toBe(user);
    const { remember } = returning.cookies();
    setClock(at + 21 * DAY);
    expect(await whoami({ remember })).toBe(user);
  });

  test("a remember-me cookie that was replaced, or has expired, logs nobody in", async () => {
    setClock(at + DAY);
    expect(await whoami(browsers.replaced)).toBe("");
    setClock(at + 31 * DAY);
    expect(await whoami(browsers.ada)).toBe("");
  });

  if (kind !== "cookie") {
    test("logging out everywhere finds the records", async () => {
      await browser(browsers.ada).call("logoutEverywhere");
      expect(await whoami({ remember: browsers.rotated.remember })).toBe("");
      expect(await whoami(browsers.impersonating)).toBe("");
    });
  }

  test("a login that waited for its code goes on", async () => {
    const waiting = browser(browsers.awaitingCode);
    expect(await waiting.call("whoami")).toBe("");
    expect(await waiting.call("code", { code: totpCode(accounts[1].totpSecret, { now: new Date(at + 30_000) }) })).toBe(
      "ok",
    );
    expect(await waiting.call("whoami")).toBe("bob");
  });

  test("unused recovery codes work, and used codes stay used", async () => {
    expect(await totp.countRecoveryCodes({ identity: "2" })).toBe(9);
    expect(await logIn("bob", recoveryCodes[1])).toBe("ok");
    expect(await logIn("bob", recoveryCodes[0])).not.toBe("ok");
    expect(await logIn("bob", usedCode)).not.toBe("ok");
  });

  test("an API token and a password let their user in", async () => {
    expect(await browser({}, { auth: { bearer: token } }).call("whoami")).toBe("ada");
    expect(await logIn("cyd")).toBe("ok");
  });

  if (kind === "redis") {
    test("a client that had used up its requests or its wrong passwords is still refused", async () => {
      expect(await browser().call("limited")).toBe(429);
      expect(await logIn("dee")).toBe("throttled");
    });
  }
});

test.each(databases)(
  "the example opens the database that the release left in %s",
  { timeout: 120_000 },
  async (kind) => {
    const { at, cookies, token, totpSecret, recoveryCodes, tasks } = JSON.parse(stored(`example.${kind}.json`));
    const { visitor, stop } = await startExample(root, await restored("example", kind), at + DAY);
    onTestFinished(stop);
    const json = async (response) => (await response).json();

    const ada = visitor({}, { authorization: `Bearer ${token}` });
    expect(await json(ada("/api/me"))).toMatchObject({ id: 1, username: "ada", role: "admin" });
    expect(await json(ada("/api/tasks"))).toMatchObject(tasks);
    const attachment = await (await ada("/api/attachments/1")).arrayBuffer();
    expect(new Uint8Array(attachment)).toEqual(Uint8Array.from({ length: 256 }, (_, byte) => byte));
    expect(await json(ada("/api/tasks", { json: { title: "New" } }))).toMatchObject({ id: 3 });

    expect(await json(visitor({ session: cookies.ada.session })("/api/me"))).toMatchObject({ username: "ada" });
    expect(await json(visitor({ remember: cookies.ada.remember })("/api/me"))).toMatchObject({ username: "ada" });
    expect(await json(visitor(cookies.bob)("/api/me"))).toMatchObject({ username: "bob" });

    for (const code of [recoveryCodes[0], totpCode(totpSecret, { now: new Date(at + DAY + 20_000) })]) {
      const bob = visitor();
      await bob("/login", { form: { username: "bob", password: PASSWORD } });
      expect((await bob("/api/me")).status).toBe(401);
      await bob("/login/code", { form: { code } });
      expect(await json(bob("/api/me"))).toMatchObject({ username: "bob" });
    }
  },
);
