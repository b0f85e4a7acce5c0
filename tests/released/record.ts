// Wrote the files in stored/, by running release 2662c0b. They are never written again: see README.md.
import assert from "node:assert/strict";
import { generateKeyPairSync } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createToken, hashToken, MemoryTokenStore } from "starlace/auth";
import { JWT } from "starlace/jwt";
import * as passwords from "starlace/passwords";
import { SessionSigner } from "starlace/sessions";
import { generateSecret, totpCode } from "starlace/totp";
import { startPostgres, startRedis } from "../services.ts";
import { dump } from "./dumps.ts";
import { startExample } from "./example.ts";
import { createSite, hashers, NOTE, openStores, PASSWORD, SECRET } from "./site.ts";

const checkout = dirname(process.env.TSX_TSCONFIG_PATH);
assert.ok(import.meta.resolve("starlace").includes(checkout), "starlace must come from the release's checkout");

const directory = mkdtempSync(join(tmpdir(), "starlace-record-"));
const newSqlite = async () => ({ url: join(directory, crypto.randomUUID()), close() {} });
const services = { sqlite: newSqlite, postgres: startPostgres, redis: () => startRedis({ own: true }) };
const write = (name, text) => writeFileSync(new URL(`stored/${name}`, import.meta.url), text);
const writeJson = (name, value) => write(name, `${JSON.stringify(value, null, 2)}\n`);

async function recordSite(stores) {
  const token = createToken();
  const passwordHash = await hashers.current.make(PASSWORD);
  const accounts = [
    { id: 1, username: "ada", passwordHash, scopes: ["admin"], tokenHash: hashToken(token) },
    { id: 2, username: "bob", passwordHash, totpSecret: generateSecret() },
    { id: 3, username: "cyd", passwordHash: await hashers.outdated.make(PASSWORD) },
    { id: 4, username: "dee", passwordHash },
  ];
  const { browser, totp } = createSite(accounts, stores);
  const visit = async (cookies, ...calls) => {
    const each = browser(cookies);
    for (const [action, json] of calls) {
      const result = await each.call(action, json);
      assert.ok(action === "code" ? result === "ok" : typeof result !== "number", `${action} gave ${result}`);
    }
    return each.cookies();
  };
  const login = (username, more) => ["login", { username, password: PASSWORD, ...more }];
  const recoveryCodes = await totp.createRecoveryCodes({ identity: "2" });
  const at = Date.now();
  const usedCode = totpCode(accounts[1].totpSecret, { now: new Date(at) });

  // A session that began before another login upgraded the hash.
  const beforeUpgrade = createSite(accounts, stores, hashers.outdated).browser();
  assert.equal(await beforeUpgrade.call(...login("cyd")), "ok");

  const replaced = (await visit({}, login("ada", { remember: true }))).remember;
  const browsers = {
    anonymous: await visit({}, ["write"]),
    ada: await visit({}, login("ada", { remember: true }), ["write"]),
    rotated: await visit({ remember: replaced }, ["whoami"]),
    replaced: { remember: replaced },
    impersonating: await visit({}, login("ada"), ["impersonate", { identity: "4" }]),
    bob: await visit({}, login("bob", { remember: true }), ["code", { code: usedCode }]),
    recovered: await visit({}, login("bob"), ["code", { code: recoveryCodes[0] }]),
    awaitingCode: await visit({}, login("bob")),
    beforeUpgrade: beforeUpgrade.cookies(),
    afterUpgrade: await visit({}, login("cyd")),
  };
  const wrong = login("dee", { password: "wrong" });
  await visit({}, wrong, wrong, ["limited"], ["limited"]);
  return { at, accounts, token, recoveryCodes, usedCode, browsers };
}

async function recordExample(database) {
  const at = Date.now();
  const { visitor, stop } = await startExample(checkout, database, at);
  const credentials = (username) => ({ username, password: PASSWORD });
  const cookies = { ada: {}, bob: {} };
  const [ada, bob] = [visitor(cookies.ada), visitor(cookies.bob)];
  await visitor()("/api/users", { json: credentials("ada") });
  const { token } = await (await visitor()("/api/tokens", { json: credentials("ada") })).json();
  await ada("/login", { form: { ...credentials("ada"), remember: "on" } });
  await ada("/api/tasks", { json: { title: "Plan 日本", notes: NOTE.text, priority: "high" } });
  await ada("/api/tasks", { json: { title: "Rest", done: true } });
  const body = new FormData();
  body.set("file", new File([Uint8Array.from({ length: 256 }, (_, byte) => byte)], "résumé.bin"));
  await ada("/api/tasks/1/attachments", { body });

  await bob("/register", { form: credentials("bob") });
  const [totpSecret] = /[A-Z2-7]{32}(?=<)/.exec(await (await bob("/account/two-factor")).text());
  const page = await bob("/account/two-factor", { form: { password: PASSWORD, code: totpCode(totpSecret) } });
  const recoveryCodes = [...(await page.text()).matchAll(/<li>([\w-]+)<\/li>/g)].map(([, code]) => code);
  const tasks = await (await ada("/api/tasks")).json();
  await stop();
  return { at, cookies, token, totpSecret, recoveryCodes, tasks };
}

async function recordValues() {
  const { Argon2Hasher, BcryptHasher, PBKDF2Hasher, ScryptHasher, ShaCryptHasher } = passwords;
  const all = [
    new ScryptHasher(),
    new ScryptHasher({ ln: 4, r: 2, p: 2 }),
    new PBKDF2Hasher({ rounds: 1000 }),
    new PBKDF2Hasher({ rounds: 1000, algorithm: "sha512" }),
    new PBKDF2Hasher({ rounds: 1000, format: "django" }),
    new ShaCryptHasher({ rounds: 1000, algorithm: "sha256" }),
    new ShaCryptHasher({ rounds: 1000, algorithm: "sha512" }),
    new BcryptHasher({ rounds: 4 }),
    new Argon2Hasher(),
    new Argon2Hasher({ algorithm: "argon2i", memoryCost: 64, timeCost: 3 }),
  ];
  const hashes = [];
  for (const hasher of all) hashes.push([hasher.constructor.name, await hasher.make(PASSWORD)]);

  const issue = (options) => new JWT({ issuer: "site", audience: "api", ...options }).issue({ sub: "1", note: NOTE });
  const jwts = [];
  for (const algorithm of ["HS256", "HS384", "HS512"]) {
    jwts.push({ algorithm, token: await issue({ secret: SECRET, algorithms: [algorithm] }) });
  }
  for (const [algorithm, ...kind] of [
    ["RS256", "rsa", { modulusLength: 2048 }],
    ["ES256", "ec", { namedCurve: "P-256" }],
    ["EdDSA", "ed25519"],
  ]) {
    const { privateKey, publicKey } = generateKeyPairSync(...kind);
    const token = await issue({ privateKey, algorithms: [algorithm] });
    jwts.push({ algorithm, token, publicKey: publicKey.export({ type: "spki", format: "pem" }) });
  }
  const signed = ["sha256", "sha1"].map((algorithm) => [
    algorithm,
    new SessionSigner({ secret: SECRET, algorithm }).sign(NOTE.text),
  ]);
  return { at: Date.now(), hashes, jwts, signed };
}

writeJson("values.json", await recordValues());

const records = new Map();
const tokens = new MemoryTokenStore();
const create = tokens.create.bind(tokens);
tokens.create = (record) => records.set(record.id) && create(record);
const inCookies = await recordSite({ tokens });
writeJson("site.cookie.json", { ...inCookies, tokens: [...records.keys()].flatMap((id) => tokens.get(id) ?? []) });

for (const [kind, start] of Object.entries(services)) {
  const service = await start();
  const stores = await openStores[kind](service.url);
  writeJson(`site.${kind}.json`, await recordSite(stores));
  await stores.close();
  write(`site.${kind}.dump`, dump[kind](service.url));
  await service.close();
  if (kind === "redis") continue;

  const database = await start();
  writeJson(`example.${kind}.json`, await recordExample(database.url));
  write(`example.${kind}.dump`, dump[kind](database.url));
  await database.close();
}
rmSync(directory, { recursive: true });
