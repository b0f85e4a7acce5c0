import { SimpleUser, safeNext } from "starlace/auth";
import { JWT } from "starlace/jwt";
import { Passkeys } from "starlace/passkeys";
import { flash, MemorySessionStore, sessions, startSession } from "starlace/sessions";
import { ApiKeys, OneTimeTokens, RefreshTokens } from "starlace/tokens";
import { generateSecret, totpCode } from "starlace/totp";
import { expect, onTestFinished, test, vi } from "vitest";
import { collectWarnings, createSite, holdNextVerify, password } from "./site.ts";

const secret = "a secret that is long enough to sign";
const DAY_IN_MILLISECONDS = 86_400_000;
const inRequest: ReturnType<ReturnType<typeof createSite>["browser"]>["ask"] = (action) =>
  createSite().browser().ask(action);

test.each<[string, () => unknown]>([
  ["A session's maxAge is in seconds", () => sessions({ secret, maxAge: DAY_IN_MILLISECONDS })],
  ["httpsOnly is true or false", () => sessions({ secret, httpsOnly: "false" as never })],
  ["maxSize", () => new MemorySessionStore({ max: 5 } as never)],
  ["the message before its category", () => inRequest((request) => flash(request, "error", "Wrong password"))],
  ["Pass user.identity", () => inRequest((request) => startSession(request, { id: 1 } as never))],
  ["fallback", () => inRequest((request) => safeNext(request, { default: "/" } as never))],
  ["rememberMe.maxAge is in seconds", () => createSite({ rememberMe: { maxAge: DAY_IN_MILLISECONDS } })],
  ["throttle.window is in seconds", () => createSite({ throttle: { window: 900_000 } })],
  ["toUser(record)", () => new SimpleUser({ id: 1 } as never)],
  ["new SimpleUser(name, { scopes })", () => new SimpleUser("ada", ["admin"] as never)],
  ["exp is in seconds", () => new JWT({ secret }).issue({ exp: Date.now() })],
  ["now is in seconds", () => new JWT({ secret }).issue({}, { now: Date.now() })],
  ["expiresIn", () => new JWT({ secret }).issue({}, { audience: "api" } as never)],
  ["not milliseconds", () => totpCode(generateSecret(), { now: Date.now() })],
  ["period", () => totpCode(generateSecret(), { step: 60 } as never)],
])("a mistake that still runs is pointed out: %s", async (message, mistake) => {
  const warnings = collectWarnings();
  await mistake();
  expect(warnings).toEqual([expect.stringContaining(message)]);
});

test("a login that is not awaited is pointed out", async () => {
  const warnings = collectWarnings();
  const { browser, login, hasher } = createSite();
  const held = holdNextVerify(hasher);
  await browser().ask((request) => void login.login(request, { username: "ann", password }));
  held.open();
  await vi.waitFor(() => expect(warnings).toEqual([expect.stringContaining("await")]), { timeout: 20_000 });
});

test("a forgotten await before a token's or a passkey's method does not end the process", async () => {
  const { login, users, ann, browser } = createSite();
  const down = () => Promise.reject(new Error("The store is down"));
  const store = { get: down, create: down, update: down, delete: down, deleteAll: down, list: down };
  const links = new OneTimeTokens({ purpose: "reset", users, store });
  const [keys, refresh] = [new ApiKeys({ login, store }), new RefreshTokens({ login, store })];
  const passkeys = new Passkeys({ login, store, origin: "https://example.com" });
  const secret = "a".repeat(43);
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => void process.off("unhandledRejection", unhandled));
  const calls: Promise<unknown>[] = [];
  await browser().ask((request) => {
    calls.push(links.create(ann), links.peek(secret), links.consume(secret), links.revokeAll(ann));
    calls.push(keys.create(ann, { name: "" }), keys.list(ann), keys.revoke(ann, "a".repeat(16)), keys.revokeAll(ann));
    calls.push(refresh.issue(ann), refresh.rotate(request, `${secret}.${secret}`), refresh.revokeAll(ann));
    calls.push(passkeys.registrationOptions(request), passkeys.register(request, {}), passkeys.list(ann));
    calls.push(passkeys.login(request, { id: "a" }), passkeys.remove(ann, "a"), passkeys.removeAll(ann));
  });
  await new Promise((resolve) => setImmediate(resolve));
  expect(unhandled).not.toHaveBeenCalled();
  for (const call of calls) await expect(call).rejects.toThrow();
});
