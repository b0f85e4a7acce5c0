import { inspect } from "node:util";
import { JSONResponse, requestResponse } from "starlace";
import { describe, expect, test, vi } from "vitest";
import { call } from "../../../../tests/conformance/bare-host.ts";
import {
  type AuthBackend,
  apiKeyAuth,
  authentication,
  basicAuth,
  bearerAuth,
  hashToken,
  headerAuth,
  MemoryUserProvider,
  multiAuth,
  SimpleUser,
  toAuthResult,
  toUser,
  UnauthenticatedUser,
} from "../index.ts";

const whoami = requestResponse(({ user, auth }) => new JSONResponse([user.identity, auth.backend, ...auth.scopes]));
const users = new MemoryUserProvider([
  { id: 1, tokenHash: hashToken("one"), scopes: ["read"] },
  { id: 2, token: "two" },
  { id: 3, token: "" },
]);

/** Who the request is, or the status and challenge of its refusal. */
async function ask(backend: AuthBackend, headers: object = {}, target = "/") {
  const response = await call(authentication({ backend })(whoami.handle), { target, headers });
  return response.status === 200
    ? JSON.parse(`${response.body}`).join(" ").trim()
    : `${response.status} ${response.headers.get("www-authenticate")}`;
}

const basic = (text: string, encoding?: BufferEncoding) => `Basic ${Buffer.from(text, encoding).toString("base64")}`;

describe("basicAuth", () => {
  const backend = basicAuth({
    realm: 'The "site"',
    verify: async (name, password) => password === "a:ü" && new SimpleUser(name),
  });

  test.each([basic("zoë:a:ü"), basic("zoë:a:ü", "latin1"), basic("zoë:a:ü").replace("Basic ", "bASIC   ")])(
    "reads %s",
    async (authorization) => expect(await ask(backend, { authorization })).toBe("zoë basic authenticated"),
  );

  test.each([basic("zoë:wrong"), basic("no colon"), basic("a\0:a:ü"), "Basic", "Basic !!!", "Basic a", "Basic a b"])(
    "refuses %s",
    async (authorization) => {
      expect(await ask(backend, { authorization })).toBe('401 Basic realm="The \\"site\\"", charset="UTF-8"');
    },
  );

  test("leaves another scheme alone", async () =>
    expect(await ask(backend, { authorization: "Basically x" })).toBe(""));
});

describe("bearerAuth", () => {
  test.each([
    ["Token one", "1 bearer authenticated read"],
    ["token two", "2 bearer authenticated"],
    ["Bearer one", ""],
    ["Token", "401 Token"],
    ["Token one two", "401 Token"],
    [`Token ${hashToken("one")}`, "401 Token"],
  ])("answers %s with %j", async (authorization, answer) => {
    expect(await ask(bearerAuth({ users, scheme: "Token" }), { authorization })).toBe(answer);
  });

  test("refuses two Authorization headers", async () => {
    const headers = ["one", "two"].map((token) => ["authorization", `Bearer ${token}`]);
    expect(await ask(bearerAuth({ users }), headers)).toBe("401 Bearer");
  });

  test.each([new UnauthenticatedUser(), { id: 1, isAuthenticated: false }])("refuses the answer %o", async (user) => {
    expect(await ask(bearerAuth({ verify: () => user }), { authorization: "Bearer x" })).toBe(
      '401 Bearer error="invalid_token"',
    );
  });
});

test("apiKeyAuth reads a header, and the query only when asked", async () => {
  expect(await ask(apiKeyAuth({ users }), { "x-api-key": "two" })).toBe("2 apiKey authenticated");
  expect(await ask(apiKeyAuth({ users }), { "x-api-key": "" })).toBe("401 ApiKey");
  expect(await ask(apiKeyAuth({ users }), {}, "/?key=two")).toBe("");
  const both = apiKeyAuth({ users, header: "Key", query: "key" });
  expect(await ask(both, {}, "/?key=two")).toBe("2 apiKey authenticated");
  expect(await ask(both, { key: "wrong" }, "/?key=two")).toBe("401 ApiKey");
  expect(await ask(both, {}, "/?key=one&key=two")).toBe("401 ApiKey");
});

test("headerAuth turns the whole header into a user and scopes", async () => {
  const backend = headerAuth({
    verify: (value) => value === "a b c" && { user: { id: 7, scopes: "own" }, scopes: ["x"] },
  });
  expect(await ask(backend, { authorization: "a b c" })).toBe("7 header authenticated own x");
  expect(await ask(backend, { authorization: "other" })).toBe("401 Bearer");
  expect(await ask(backend)).toBe("");
});

test("multiAuth takes the first success, and stops at an error with that backend's challenge", async () => {
  const last = { authenticate: vi.fn() };
  const backend = multiAuth([bearerAuth({ users }), multiAuth([apiKeyAuth({ users })]), last]);
  expect(await ask(backend, { authorization: "Bearer one", "x-api-key": "two" })).toBe("1 bearer authenticated read");
  expect(await ask(backend, { "x-api-key": "two" })).toBe("2 apiKey authenticated");
  expect(await ask(backend, { authorization: "Bearer bad", "x-api-key": "two" })).toBe(
    '401 Bearer error="invalid_token"',
  );
  expect(last.authenticate).not.toHaveBeenCalled();
  expect(backend.challenge).toBe("Bearer, ApiKey");
});

test.each([
  () => bearerAuth({}),
  () => bearerAuth({ users, scheme: "two words" }),
  () => basicAuth({} as never),
  () => basicAuth({ users, realm: "a\nb" }),
  () => multiAuth([]),
])("%s throws at once", (build) => expect(build).toThrow(TypeError));

describe("a record as a user", () => {
  test("is read through a mapping, and is not changed", () => {
    const row = Object.freeze({ uid: 0, mail: "a@b", role: "admin" });
    expect(toAuthResult(row, { identity: "uid", displayName: "mail", scopes: ({ role }) => [role] })).toEqual({
      user: { ...row, isAuthenticated: true, identity: "0", displayName: "a@b" },
      scopes: ["authenticated", "admin"],
    });
  });

  test.each(["a b", "a, b", '["a","b"]', ["a", "b"], new Set("ab")].map((each) => [each]))(
    "has the scopes %o",
    (scopes) => {
      expect(toAuthResult({ id: 1, scopes }).scopes).toEqual(["authenticated", "a", "b"]);
    },
  );

  test("keeps its password hash out of JSON and logs", () => {
    const user = toUser({ id: 1, password_hash: "hidden" });
    expect(JSON.stringify(user) + inspect(user)).not.toContain("hidden");
    expect(user.password_hash).toBe("hidden");
  });

  class Row {
    constructor(fields: object) {
      Object.assign(this, fields);
    }
  }
  class Wrapped {
    id = 1;
    values: object;
    constructor(values: object) {
      this.values = values;
    }
    toJSON() {
      return this.values;
    }
  }
  const secrets = ["totpSecret", "otp_secret", "token", "api_token_hash", "apiKey", "recoveryCodes", "pw", "ssn"];
  const shown = { id: 1, email: "a@b.example", hasPassword: true, maxTokens: 5, commitHash: "c" };
  const stored = { ...shown, ...Object.fromEntries(secrets.map((name) => [name, "hush"])) };

  test.each([stored, Object.freeze(new Row(stored)), new Wrapped(stored)])("shows no secret of record %#", (record) => {
    const user = toUser<Record<string, unknown>>(record as never, { passwordHash: "pw", hidden: ["ssn"] });
    expect(JSON.stringify(user) + inspect(user)).not.toContain("hush");
    expect(JSON.parse(JSON.stringify(user))).toMatchObject({ ...shown, identity: "1", isAuthenticated: true });
    if (record instanceof Wrapped) return;
    expect(Object.values({ ...user })).not.toContain("hush");
    expect(secrets.map((name) => user[name])).toEqual(secrets.map(() => "hush"));
  });

  test("has its hash upgraded only in the field that holds it", () => {
    const account = { id: 1, password: { hash: "old" } };
    new MemoryUserProvider([account], { passwordHash: (each) => each.password.hash }).updatePasswordHash(
      "1",
      "new",
      "old",
    );
    expect(account.password).toEqual({ hash: "old" });
  });

  test("keeps a model's methods and private fields", () => {
    class Model {
      #id = 4;
      get id() {
        return this.#id;
      }
      double() {
        return this.#id * 2;
      }
    }
    const user = toUser(new Model());
    expect([user.identity, user.double(), user instanceof Model]).toEqual(["4", 8, true]);
  });

  test("refuses a misspelt mapping at construction", () => {
    const options = { verify: () => undefined, mapping: { scope: "role" } as object };
    for (const make of [bearerAuth, basicAuth, headerAuth]) expect(() => make(options)).toThrow('no option "scope"');
    expect(() => new MemoryUserProvider([], options.mapping)).toThrow('no option "scope"');
  });

  test("needs an identity", () => expect(() => toUser({ mail: "a" })).toThrow("mapping"));
});
