import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { decodeProtectedHeader, exportJWK, generateKeyPair, SignJWT } from "jose";
import { Response } from "starlace";
import { expect, onTestFinished, test } from "vitest";
import { JWT } from "./index.ts";

const secret = "0123456789abcdef0123456789abcdef";
const reasonOf = (verifying) =>
  verifying.then(
    () => "accepted",
    (error) => error.reason ?? error.status ?? error,
  );
const ec = () => generateKeyPairSync("ec", { namedCurve: "P-256" });
const rsa = generateKeyPairSync("rsa", { modulusLength: 2048 });
const pem = (key, type) => key.export({ format: "pem", type });

test("an issued token has the time, an expiry, the issuer and the audience", async () => {
  const jwt = new JWT({ secret, issuer: "us", audience: "api", keyId: "k1" });
  const token = await jwt.issue({ sub: "7" }, { now: 1000 });
  expect(decodeProtectedHeader(token)).toEqual({ alg: "HS256", typ: "JWT", kid: "k1" });
  expect(await jwt.verify(token, { now: new Date(1_899_000) })).toEqual({
    sub: "7",
    iss: "us",
    aud: "api",
    iat: 1000,
    exp: 1900,
  });
  expect(await reasonOf(jwt.verify(token, { now: 1900 }))).toBe("expired");
  expect(await reasonOf(jwt.verify(await jwt.issue({}, { expiresIn: -1 })))).toBe("expired");
});

test("requiredClaims refuses a token that never expires", async () => {
  const token = await new SignJWT({}).setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(secret));
  await expect(new JWT({ secret, requiredClaims: ["exp"] }).verify(token)).rejects.toThrow("missing claim: exp");
});

test("of several secrets the first signs and any verifies", async () => {
  const old = new JWT({ secret: { reveal: () => secret } });
  const both = new JWT({ secret: [Buffer.alloc(32, 1), secret] });
  expect(await reasonOf(both.verify(await old.issue({})))).toBe("accepted");
  expect(await reasonOf(old.verify(await both.issue({})))).toBe("signature");
});

test("a signature has one spelling", async () => {
  const jwt = new JWT({ secret });
  const token = await jwt.issue({});
  const spareBitSet = token.slice(0, -1) + String.fromCharCode(token.charCodeAt(token.length - 1) + 1);
  for (const other of [spareBitSet, `${token}=`, `${token}\n`])
    await expect(jwt.verify(other)).rejects.toMatchObject({ status: 401 });
});

test.each([
  ["RS256", rsa],
  ["PS384", rsa],
  ["ES256", ec()],
  ["EdDSA", generateKeyPairSync("ed25519")],
])("a %s key pair works as KeyObjects, PEM in any spelling and JWKs", async (algorithm, pair) => {
  const algorithms = [algorithm];
  const forms = [
    (key) => key,
    pem,
    (key, type) => Buffer.from(pem(key, type)),
    (key, type) => `\ufeff${pem(key, type).replaceAll("\n", "\r\n")}`,
    (key, type) => pem(key, type).replaceAll("\n", "\\n"),
    (key) => key.export({ format: "jwk" }),
  ];
  for (const form of forms) {
    const issuer = new JWT({ privateKey: form(pair.privateKey, "pkcs8"), algorithms });
    const verifier = new JWT({ publicKey: form(pair.publicKey, "spki"), algorithms });
    const token = await issuer.issue({ sub: "7" });
    expect([(await issuer.verify(token)).sub, (await verifier.verify(token)).sub]).toEqual(["7", "7"]);
    await expect(verifier.issue({})).rejects.toThrow("privateKey");
  }
});

test.each(["RS256", "PS512", "ES512", "Ed25519"])("a %s pair of CryptoKeys works", async (algorithm) => {
  const jwt = new JWT({ ...(await generateKeyPair(algorithm)), algorithms: [algorithm] });
  expect((await jwt.verify(await jwt.issue({ sub: "7" }))).sub).toBe("7");
});

test("a token signed with the public key as its secret is refused", async () => {
  const publicKey = pem(rsa.publicKey, "spki");
  const token = await new SignJWT({}).setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(publicKey));
  expect(await reasonOf(new JWT({ publicKey, algorithms: ["RS256"] }).verify(token))).toBe("algorithm");
});

test("a key set finds a key by its id, and tries each for a token without one", async () => {
  const [first, second] = [ec(), ec()];
  const keys = [
    { ...(await exportJWK(first.publicKey)), kid: "1" },
    { ...(await exportJWK(second.publicKey)), kid: "2" },
  ];
  const jwt = new JWT({ jwks: { keys }, algorithms: ["ES256"] });
  const check = async ({ privateKey }, keyId) =>
    reasonOf(jwt.verify(await new JWT({ privateKey, keyId, algorithms: ["ES256"] }).issue({})));
  expect([await check(second, "2"), await check(second)]).toEqual(["accepted", "accepted"]);
  expect([await check(second, "1"), await check(second, "3"), await check(ec())]).toEqual(Array(3).fill("signature"));
});

test("a remote key set is a 503 while it is down, logged once, and then fetched once", async () => {
  const { privateKey, publicKey } = ec();
  let fetches = 0;
  const server = createServer((_, response) => {
    response.writeHead(++fetches <= 2 ? 500 : 200, { connection: "close" });
    response.end(JSON.stringify({ keys: [publicKey.export({ format: "jwk" })] }));
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const logged = [];
  const logger = { error: (error) => logged.push(error.message) };
  const jwt = new JWT({
    privateKey,
    logger,
    jwks: `http://127.0.0.1:${server.address().port}/keys`,
    algorithms: ["ES256"],
  });
  const token = await jwt.issue({});
  for (const reason of [503, 503, "accepted", "accepted"]) expect(await reasonOf(jwt.verify(token))).toBe(reason);
  expect([fetches, logged]).toEqual([3, [expect.stringContaining("200 OK")]]);
});

test("a token that names a key set's short RSA key is refused, and is no error of the server's", async () => {
  const { publicKey } = generateKeyPairSync("rsa", { modulusLength: 1024 });
  const jwt = new JWT({ jwks: { keys: [publicKey.export({ format: "jwk" })] }, algorithms: ["RS256"] });
  const token = await new JWT({ privateKey: rsa.privateKey, algorithms: ["RS256"] }).issue({});
  expect(await reasonOf(jwt.verify(token))).toBe("signature");
});

test("the cookie is HttpOnly and Secure, and ends with its token", async () => {
  const jwt = new JWT({ secret, cookie: { name: "at", path: "/app" } });
  const response = new Response();
  jwt.setCookie(response, await jwt.issue({}, { expiresIn: 100 }));
  jwt.clearCookie(response);
  const [set, cleared] = response.headers.raw.filter(([name]) => name === "set-cookie").map(([, value]) => value);
  expect(set).toMatch(/^at=ey[^;]+; Max-Age=(100|\d\d); Path=\/app; HttpOnly; Secure; SameSite=Lax$/);
  expect(cleared).toMatch(/^at=; Max-Age=0; Path=\/app;/);
  const large = await jwt.issue({ text: "x".repeat(4000) });
  expect(() => jwt.setCookie(response, large)).toThrow("fewer claims");
  expect(() => jwt.setCookie(response, jwt.issue({}))).toThrow("await");
});

test.each([
  [{}, "exactly one"],
  [{ secret, publicKey: rsa.publicKey }, "exactly one"],
  [{ secret: "short" }, "32 bytes"],
  [{ secret: "", allowShortSecret: true }, "32 bytes"],
  [{ secret: pem(rsa.publicKey, "spki") }, "PEM"],
  [{ secret, algorithms: ["none"] }, "HS256"],
  [{ secret, algorithms: [] }, "HS256"],
  [{ secret, expiresIn: "1h" }, "seconds"],
  [{ secret, cookie: { httpsOnly: false } }, "secure"],
  [{ secret, cookie: { name: "a b" } }, "cookie name"],
  [{ publicKey: rsa.publicKey }, "RS256"],
  [{ publicKey: rsa.publicKey, algorithms: ["RS256", "HS256"] }, "RS256"],
  [{ publicKey: ec().publicKey, algorithms: ["ES384"] }, "ES256"],
  [{ privateKey: rsa.publicKey, algorithms: ["RS256"] }, "not a private key"],
  [{ ...generateKeyPairSync("rsa", { modulusLength: 1024 }), algorithms: ["RS256"] }, "2048"],
  [{ jwks: { keys: [] }, algorithms: ["HS256"] }, "RS256"],
  [{ jwks: "keys.json", algorithms: ["RS256"] }, "URL"],
])("mistake %# throws at construction", (options, message) => {
  expect(() => new JWT(options)).toThrow(message);
});
