import { createHash } from "node:crypto";
import { JSONResponse, Route, Starlace } from "starlace";
import {
  authentication,
  basicAuth,
  LoginManager,
  MemoryTokenStore,
  MemoryUserProvider,
  multiAuth,
} from "starlace/auth";
import { ScryptHasher } from "starlace/passwords";
import { MemorySessionStore, sessions } from "starlace/sessions";
import { TestClient } from "starlace/testclient";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { generateSecret, TOTP, totpCode } from "./index.ts";

const NOW = 1_900_000_020;
const secret = "UWUGRUE237VMJPQDFXKRC7ZVICNROGY7";
const ada = { identity: "7", secret };
const codeAt = (steps, of = secret) => totpCode(of, { now: NOW + 30 * steps });
const make = (options) => new TOTP({ issuer: "Tasks", secret: "secret", store: new MemoryTokenStore(), ...options });

beforeEach(() => void vi.useFakeTimers({ toFake: ["Date"], now: NOW * 1000 }));
afterEach(() => vi.useRealTimers());

test("the URI carries the secret, the names and the settings", () => {
  expect(make({ issuer: "A&B: Tasks", digits: 8 }).uri(secret.toLowerCase(), "åsa@a.example")).toBe(
    `otpauth://totp/A%26B%20%20Tasks:%C3%A5sa%40a.example?issuer=A%26B%20%20Tasks&secret=${secret}&algorithm=SHA1&digits=8&period=30`,
  );
  expect(generateSecret()).toMatch(/^[A-Z2-7]{32}$/);
});

test("a code works within the window, once, and ends the codes before it", async () => {
  const totp = make();
  const answers = [];
  for (const steps of [-2, 2, 0, 0, -1, 1, 1]) answers.push(await totp.verify(ada, codeAt(steps)));
  expect(answers).toEqual([false, false, true, false, false, true, false]);
  vi.setSystemTime((NOW + 89) * 1000);
  expect(await totp.verify(ada, codeAt(1))).toBe(false);
});

test("the code that confirmed a secret cannot log in, in any spelling of either", async () => {
  const totp = make();
  const code = codeAt(0);
  expect(await totp.confirm(ada, secret.toLowerCase(), ` ${code.slice(0, 3)} ${code.slice(3)}\n`)).toBe(true);
  const other = generateSecret();
  expect(await totp.confirm(ada, other, codeAt(0, other))).toBe(true);
  expect(await totp.verify(ada, code)).toBe(false);
  expect(await totp.verify({ identity: "8", secret }, code)).toBe(true);
});

test("a recovery code works once, for its user, however it is typed", async () => {
  const totp = make({ recoveryCodes: 3 });
  const codes = await totp.createRecoveryCodes(ada);
  expect(codes).toEqual(Array(3).fill(expect.stringMatching(/^[a-z2-7]{4}(-[a-z2-7]{4}){3}$/)));
  expect(await totp.verify({ identity: "8", secret }, codes[0])).toBe(false);
  expect(await totp.verify(ada, codes[0].toUpperCase().replaceAll("-", " ").replaceAll("O", "0"))).toBe(true);
  expect(await totp.verify(ada, codes[0])).toBe(false);
  expect(await totp.countRecoveryCodes(ada)).toBe(2);
});

test("new recovery codes, and reset, end the old ones", async () => {
  const totp = make();
  const [old] = await totp.createRecoveryCodes(ada);
  const [fresh] = await totp.createRecoveryCodes(ada);
  expect(await totp.verify(ada, old)).toBe(false);
  await totp.reset(ada);
  expect(await totp.verify(ada, fresh)).toBe(false);
});

test("without a secret, two-factor is off and no code is right", async () => {
  const totp = make({ secret: async () => null });
  const [code] = await totp.createRecoveryCodes(ada);
  expect([await totp.isEnabled(ada), await totp.verify(ada, code)]).toEqual([false, false]);
});

test("records have the documented format", async () => {
  const sha256 = (text) => createHash("sha256").update(text).digest("hex");
  const store = new MemoryTokenStore();
  store.create({ id: "recovery:7", owner: "totp:7", value: `["${sha256("7:abcdefghijklmnop")}"]`, expiresAt: null });
  const totp = make({ store, secret: () => "74" });
  expect(await totp.verify(ada, "abcd-efgh-ijkl-mnop")).toBe(true);
  await totp.verify(ada, codeAt(0, "74"));
  expect(store.get(`totp:${sha256("7:FF")}`)).toMatchObject({ owner: "totp:7", value: `${NOW}` });
});

test("mistakes throw, with the fix", async () => {
  expect(() => make({ store: undefined })).toThrow("token store");
  expect(() => make({ secret: undefined })).toThrow("field");
  expect(() => make({ windows: 0 })).toThrow('no option "windows"');
  expect(() => make({ digits: 4 })).toThrow("digits");
  expect(() => totpCode("not base32!")).toThrow("generateSecret()");
  await expect(make().createRecoveryCodes({ id: 7 })).rejects.toThrow("toUser(record)");
});

test("with two-factor on, a password alone grants no scope, by form or by Basic", async () => {
  const hasher = new ScryptHasher({ ln: 4 });
  const users = new MemoryUserProvider([{ id: 7, username: "ada", passwordHash: hasher.makeSync("pw"), secret }]);
  const login = new LoginManager({ users, hasher, secondFactor: make() });
  const routes = [
    new Route("/", (request) => new JSONResponse(request.auth.scopes)),
    new Route(
      "/login",
      async (request) => new JSONResponse((await login.login(request, { username: "ada", password: "pw" })).status),
    ),
    new Route(
      "/{code}",
      async (request) => new JSONResponse((await login.verifySecondFactor(request, request.pathParams.code)).status),
    ),
  ];
  const backend = multiAuth([login.backend, basicAuth({ login })]);
  const app = new Starlace({
    routes,
    middleware: [sessions({ store: new MemorySessionStore() }), authentication({ backend })],
  });
  const [client, thief] = [new TestClient(app), new TestClient(app)];
  const visit = async (who, ...paths) => {
    const answers = [];
    for (const path of paths) answers.push(await (await who.get(path)).json());
    return answers;
  };
  expect(await visit(client, "/login", "/", `/${codeAt(0)}`, "/")).toEqual([
    "second-factor",
    [],
    "ok",
    ["authenticated"],
  ]);
  expect(await visit(thief, "/login", `/${codeAt(0)}`, "/")).toEqual(["second-factor", "invalid", []]);
  expect((await thief.get("/", { headers: { authorization: `Basic ${btoa("ada:pw")}` } })).status).toBe(401);
});
