import { ClientDisconnect, Exchange, HTTPException, Request } from "starlace";
import { MemoryUserProvider, type UserProvider } from "starlace/auth";
import { BcryptHasher, MultiHasher, ScryptHasher } from "starlace/passwords";
import { describe, expect, test, vi } from "vitest";
import { type Account, collectWarnings, createSite, holdNextVerify, password } from "./site.ts";

const wrong = { password: "wrong" };
const notSuspended = (_: unknown, user: Account) => !user.suspended || "Suspended";

/** As an ORM has it: the values are private, and the fields are getters. */
class Entity {
  readonly #row: Account;
  constructor(row: Account) {
    this.#row = { ...row };
  }
  static {
    for (const name of ["id", "username", "passwordHash", "scopes", "suspended", "totpSecret"] as const) {
      Object.defineProperty(Entity.prototype, name, {
        get(this: Entity) {
          return this.#row[name];
        },
      });
    }
  }
}

function giving(build: (row: Account) => object) {
  return (accounts: Account[]): UserProvider<Account> => {
    const rows = new MemoryUserProvider(accounts);
    const read = async (row?: Account) => row && (build(row) as Account);
    return { findById: (id) => read(rows.findById(id)), findByUsername: (name) => read(rows.findByUsername(name)) };
  };
}

describe.each([
  ["live objects", giving((row) => row)],
  ["copied rows", giving((row) => ({ ...row }))],
  ["entities", giving((row) => new Entity(row))],
])("with %s", (_, provide) => {
  type Site = ReturnType<typeof createSite>;
  const ways: [string, (site: Site) => Promise<unknown>, unknown][] = [
    [
      "login",
      ({ browser }) =>
        browser()
          .logIn("ann")
          .then((status) => status === "ok"),
      false,
    ],
    [
      "authenticate",
      ({ browser, login }) => browser().ask((request) => login.authenticate(request, { username: "ann", password })),
      null,
    ],
    ["Basic", ({ browser }) => browser({ auth: ["ann", password] }).who(), 401],
  ];
  const changes: [string, (site: Site) => unknown][] = [
    ["password changes", ({ ann, hasher }) => Object.assign(ann, { passwordHash: hasher.makeSync("new") })],
    ["user is suspended", ({ ann }) => Object.assign(ann, { suspended: true })],
    ["user is deleted", ({ accounts }) => accounts.shift()],
    ["second factor is turned on", ({ ann }) => Object.assign(ann, { totpSecret: "on" })],
  ];
  const secondFactor = () => ({
    isEnabled: (user: Account) => Boolean(user.totpSecret),
    verify: (_: unknown, code: string) => code === "123",
  });

  describe.each(ways)("%s", (_, attempt, refused) => {
    test.each(changes)("is refused when the %s during the hash", async (_, change) => {
      const site = createSite({ provide, guards: [notSuspended], secondFactor: secondFactor() });
      expect(await attempt(site)).not.toBe(refused);
      const held = holdNextVerify(site.hasher);
      const answer = attempt(site);
      await held.entered;
      change(site);
      held.open();
      expect(await answer).toBe(refused);
    });
  });

  test.each(changes.slice(0, 3))("a code is no use when the %s while it is checked", async (_, change) => {
    const factor = secondFactor();
    const site = createSite({ provide, guards: [notSuspended], secondFactor: factor });
    site.ann.totpSecret = "on";
    const held = holdNextVerify(factor);
    const credentials = { username: "ann", password, code: "123" };
    const answer = site.browser().ask((request) => site.login.authenticate(request, credentials));
    await held.entered;
    change(site);
    held.open();
    expect(await answer).toBeNull();
  });

  test("attempts that wait their turn meet the new password", async () => {
    const { browser, hasher, ann } = createSite({ provide });
    const held = holdNextVerify(hasher);
    const first = browser().logIn("ann", wrong);
    await held.entered;
    const waiting = [browser().logIn("ann"), browser().logIn("ann", { password: "new" })];
    ann.passwordHash = hasher.makeSync("new");
    held.open();
    expect(await Promise.all([first, ...waiting])).toEqual(["invalid", "invalid", "ok"]);
  });

  test("confirmPassword refuses a password that changes during the hash", async () => {
    const { browser, hasher, ann, login } = createSite({ provide });
    const { logIn, ask } = browser();
    await logIn("ann");
    const held = holdNextVerify(hasher);
    const answer = ask((request) => login.confirmPassword(request, password));
    await held.entered;
    ann.passwordHash = hasher.makeSync("new");
    held.open();
    expect(await answer).toBe(false);
  });

  test("authentication's guards forbid a header, and make a cookie anonymous", async () => {
    const { browser, ann } = createSite({ provide, everyRequest: [notSuspended as never] });
    const tab = browser();
    await tab.logIn("ann", { remember: true });
    const [reopened, basic] = [
      browser({ cookies: { remember: tab.cookie("remember") } }),
      browser({ auth: ["ann", password] }),
    ];
    ann.suspended = true;
    expect([await tab.who(), await reopened.who(), await basic.who()]).toEqual(["", "", 403]);
    expect(await (await basic.visit(() => {})).text()).toContain("Suspended");
    await expect(basic.client.websocketConnect("/")).rejects.toMatchObject({ status: 403 });
    ann.suspended = false;
    expect([await tab.who(), await basic.who()]).toEqual(["ann", "ann"]);
  });
});

test("a suspended administrator impersonates nobody", async () => {
  const { browser, root } = createSite({ everyRequest: [notSuspended as never] });
  const { who } = browser({ auth: ["root", password] });
  expect(await who({ "x-impersonate": "1" })).toBe("ann");
  root.suspended = true;
  expect(await who({ "x-impersonate": "1" })).toBe(403);
});

test("a guard that throws a 4xx leaves a cookie anonymous, and any other error lets nobody in", async () => {
  const guard = vi.fn().mockRejectedValueOnce(new HTTPException(403)).mockRejectedValueOnce(new HTTPException(503));
  const { logIn, who } = createSite({ everyRequest: [guard] }).browser();
  await logIn("ann");
  expect([await who(), await who()]).toEqual(["", 503]);
});

test.each([
  ["a typo after 72 bytes", `${"x".repeat(72)}right`, `${"x".repeat(72)}typo`],
  ["only the first 72 bytes", `${"é".repeat(36)}right`, "é".repeat(36)],
  ["the password twice around a NUL", "right", "right\0right"],
])("%s does not become the password when bcrypt is upgraded", async (_, right, typed) => {
  const bcrypt = new BcryptHasher({ rounds: 4 });
  const { browser, ann, bob } = createSite({ hasher: new MultiHasher([new ScryptHasher({ ln: 4 }), bcrypt]) });
  [ann.passwordHash, bob.passwordHash] = [bcrypt.makeSync(right), bcrypt.makeSync(password)];
  expect(await browser().logIn("ann", { password: typed })).toBe("ok");
  expect(await browser().logIn("ann", { password: right })).toBe("ok");
  await browser().logIn("bob");
  expect(bob.passwordHash).toMatch(/^\$scrypt\$/);
});

describe("after a reset, the new password works at once", () => {
  const from = (n: number) => ({ client: [`10.0.0.${n}`, 1] as const });

  test.each([
    ["from the throttled address", [1, 1]],
    ["when others have throttled the account", [2, 2, 3, 3]],
  ])("%s", async (_, addresses) => {
    const { browser, ann, hasher } = createSite({ throttle: { limit: 2, accountLimit: 4 } });
    for (const n of addresses) await browser(from(n)).logIn("ann", wrong);
    const { logIn } = browser(from(1));
    expect(await logIn("ann")).toBe("throttled");
    ann.passwordHash = hasher.makeSync("new");
    await browser(from(2)).logIn("ann", wrong);
    expect(await logIn("ann", { password: "new" })).toBe("ok");
  });

  test("and guesses at it are still limited", async () => {
    const { browser, ann, hasher } = createSite({ throttle: { limit: 2 } });
    const guess = () => browser().logIn("ann", wrong);
    await guess();
    ann.passwordHash = hasher.makeSync("new");
    expect([await guess(), await guess(), await guess()]).toEqual(["invalid", "invalid", "throttled"]);
  });
});

describe.each([{}, false] as const)("a crowd of logins, with throttle: %j", (throttle) => {
  function crowd(size: number) {
    const { login, hasher } = createSite({ throttle });
    const [make, verify] = [vi.spyOn(hasher, "make"), vi.spyOn(hasher, "verify")];
    const requests = Array.from({ length: size }, () => Request.from({ url: "http://site.test/" }));
    const attempt = (request: Request, username: string) => login.authenticate(request, { username, password });
    const answers = Promise.allSettled(requests.map((request, n) => attempt(request, `user${n}`)));
    return { requests, answers, attempt, hashes: () => make.mock.calls.length + verify.mock.calls.length };
  }

  test("gets a 503 past the queue's end", async () => {
    const { answers, hashes } = crowd(200);
    const refused = (await answers).filter((answer) => answer.status === "rejected").map(({ reason }) => reason);
    expect(new Set(refused.map((error) => `${error.status} ${error.headers.get("retry-after")}`))).toEqual(
      new Set(["503 5"]),
    );
    expect([hashes() + refused.length, refused.length > 50]).toEqual([200, true]);
  });

  test("costs no hash once its clients have left, and keeps nobody waiting", async () => {
    const { requests, answers, attempt, hashes } = crowd(100);
    for (const { scope } of requests) Exchange.of(scope).abort();
    expect(await attempt(Request.from({ url: "http://site.test/" }), "ann")).toMatchObject({ identity: "1" });
    expect((await answers).at(-1)).toMatchObject({ reason: expect.any(ClientDisconnect) });
    expect(hashes()).toBeLessThan(10);
  });
});

test("a forgotten await does not end the process", async () => {
  const { browser, login } = createSite({ throttle: { limit: 1 } });
  const { ask, logIn } = browser();
  await logIn("ann", wrong);
  let forgotten: Promise<unknown> | undefined;
  await ask((request) => {
    forgotten = login.authenticate(request, { username: "ann", password });
  });
  await logIn("ann");
  await new Promise((resolve) => setImmediate(resolve));
  await expect(forgotten).rejects.toMatchObject({ status: 429 });
});

test("credentials under another name, and a misspelt option, are pointed out", async () => {
  const warnings = collectWarnings();
  const { browser, login, ann } = createSite();
  const { ask } = browser();
  await ask((request) => login.login(request, { email: "ann", password } as never));
  await ask(async (request) => login.authenticate(request, (await request.form()) as never));
  await ask((request) => login.loginUser(request, ann, { rememberMe: true } as never));
  expect(warnings).toEqual([
    expect.stringContaining('no "username"'),
    expect.stringContaining("not a form"),
    expect.stringContaining("rememberMe"),
  ]);
});
