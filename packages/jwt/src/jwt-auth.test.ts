import { JSONResponse, Route, Starlace } from "starlace";
import { authentication, MemoryUserProvider } from "starlace/auth";
import { TestClient } from "starlace/testclient";
import { expect, test, vi } from "vitest";
import { JWT, jwtAuth } from "./index.ts";

const secret = "0123456789abcdef0123456789abcdef";
const jwt = new JWT({ secret });

function ask({ guards, ...options }, headers) {
  const me = ({ user, auth }) => new JSONResponse({ ...user, scopes: auth.scopes, backend: auth.backend });
  const app = new Starlace({
    routes: [new Route("/", me)],
    middleware: [authentication({ backend: jwtAuth(options), guards })],
  });
  return new TestClient(app).get("/", { headers });
}
const bearer = async (claims) => ({ authorization: `Bearer ${await jwt.issue(claims)}` });
const cookie = async (claims) => ({ cookie: `access_token=${await jwt.issue(claims)}` });
const userOf = async (options, headers) => (await ask(options, headers)).json();

test.each([bearer, cookie])("claims become the user and the scopes, by %o", async (send) => {
  expect(await userOf({ jwt }, await send({ sub: "7", name: "Ada", scope: "read a,b", team: 3 }))).toMatchObject({
    isAuthenticated: true,
    identity: "7",
    displayName: "Ada",
    team: 3,
    scopes: ["authenticated", "read", "a,b"],
    backend: "jwt",
  });
});

test("a mapping names other claims", async () => {
  const mapping = { identity: "uid", displayName: "nick", scopes: (claims) => claims.realm.roles };
  const user = await userOf({ secret, mapping }, await bearer({ uid: 7, nick: "ada", realm: { roles: ["admin"] } }));
  expect(user).toMatchObject({ identity: "7", displayName: "ada", scopes: ["authenticated", "admin"] });
});

test("claims named like a user's fields do not replace the subject", async () => {
  const claims = { sub: "7", identity: "1", displayName: "root", isAuthenticated: true };
  expect(await userOf({ jwt }, await bearer(claims))).toMatchObject({ identity: "7", displayName: "7" });
});

test.each([
  [{ sub: "7", exp: 1 }, "The token has expired"],
  [{ sub: "7", aud: "other" }, "claim: aud"],
  [{ scope: "admin" }, "claim: sub"],
  [{ sub: "7", jti: "stolen" }, "revoked"],
])("%j is a 401 in the header and anonymous in the cookie", async (claims, detail) => {
  const options = { jwt, isRevoked: async ({ jti }) => jti === "stolen" };
  const response = await ask(options, await bearer(claims));
  expect([response.status, response.headers.get("www-authenticate")]).toEqual([401, 'Bearer error="invalid_token"']);
  expect(await response.text()).toContain(detail);
  expect(await userOf(options, await cookie(claims))).toMatchObject({ scopes: [] });
});

test("a bad header is not excused by a good cookie", async () => {
  expect((await ask({ jwt }, { authorization: "Bearer x", ...(await cookie({ sub: "7" })) })).status).toBe(401);
});

test("from and scheme limit where a token is read", async () => {
  expect((await userOf({ jwt, from: ["header"] }, await cookie({ sub: "7" }))).scopes).toEqual([]);
  expect((await userOf({ jwt, from: ["cookie"] }, await bearer({ sub: "7" }))).scopes).toEqual([]);
  expect((await userOf({ jwt, scheme: "JWT" }, await bearer({ sub: "7" }))).scopes).toEqual([]);
});

test("an option that would be ignored throws", () => {
  expect(() => jwtAuth({ jwt, audience: "api" })).toThrow("Give it to new JWT()");
  expect(() => jwtAuth({ secret, audiance: "api" })).toThrow('no option "audiance"');
  expect(() => jwtAuth({ jwt, from: ["query"] })).toThrow("from must list");
});

test("a name tells two backends apart", () => {
  const { name, schemes } = jwtAuth({ secret: "s".repeat(32), name: "staff" });
  expect([name, ...schemes.map((scheme) => scheme.name)]).toEqual(["staff", "staff", "staffCookie"]);
});

test("a misspelt mapping throws at construction", () => {
  expect(() => jwtAuth({ secret: "s".repeat(32), mapping: { scope: "roles" } })).toThrow('no option "scope"');
});

test("with users, the record is the user, and a token has no scope that the record has lost", async () => {
  const users = new MemoryUserProvider([
    { id: 7, name: "Ada", passwordHash: "hash", scopes: ["read", "write"] },
    { id: 8, name: "Bea" },
  ]);
  const userFor = async (claims) => userOf({ jwt, users }, await bearer(claims));
  const ada = await userFor({ sub: "7", name: "Old" });
  expect([ada.displayName, ada.passwordHash, ada.scopes]).toEqual([
    "Ada",
    undefined,
    ["authenticated", "read", "write"],
  ]);
  expect((await userFor({ sub: "7", scope: "read admin" })).scopes).toEqual(["authenticated", "read"]);
  expect((await userFor({ sub: "7", scope: "" })).scopes).toEqual(["authenticated"]);
  expect((await userFor({ sub: "8", scope: "read" })).scopes).toEqual(["authenticated", "read"]);
});

test("a mapping that leaves scopes undefined, as the SQL provider's does, takes none from the token", async () => {
  const users = new MemoryUserProvider([{ id: 7 }], { scopes: undefined });
  const { scopes } = await userOf({ jwt, users }, await bearer({ sub: "7", scope: "read" }));
  expect(scopes).toEqual(["authenticated", "read"]);
});

test.each([
  ["is gone", "8", 401],
  ["is refused by a guard", "7", 403],
])("a user who %s is refused in the header and anonymous in the cookie", async (_, sub, status) => {
  const users = new MemoryUserProvider([{ id: 7, suspended: true }]);
  const options = { jwt, users, guards: [(_connection, user) => !user.suspended] };
  expect((await ask(options, await bearer({ sub }))).status).toBe(status);
  expect(await userOf(options, await cookie({ sub }))).toMatchObject({ isAuthenticated: false });
});

test("of two cookies with the name, the valid one counts", async () => {
  const headers = { cookie: `${(await cookie({ sub: "7" })).cookie}; access_token=other` };
  expect(await userOf({ jwt }, headers)).toMatchObject({ identity: "7" });
});

test.each([
  [{ jwks: "http://id.example/keys", algorithms: ["RS256"] }, "plain http"],
  [{ jwks: new URL("http://127.0.0.1.example/keys"), algorithms: ["RS256"] }, "plain http"],
  [{ secret, algorithms: ["HS512"] }, "64 bytes"],
  [{ secret: [secret + secret, secret], algorithms: ["HS256", "HS384"] }, "48 bytes"],
  [{ jwks: "http://localhost:8080/keys", algorithms: ["RS256"] }, undefined],
  [{ jwks: "http://[::1]/keys", algorithms: ["RS256"] }, undefined],
  [{ secret: secret + secret, algorithms: ["HS512"] }, undefined],
])("%j is warned about: %s", (options, message) => {
  using warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  jwtAuth(options);
  expect(warn.mock.calls.flat()).toEqual(message ? [expect.stringContaining(message)] : []);
});
