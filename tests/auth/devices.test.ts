import { hashToken, MemoryTokenStore, type SessionInfo } from "starlace/auth";
import { MemorySessionStore } from "starlace/sessions";
import { expect, test } from "vitest";
import { createSite } from "./site.ts";

async function setUp() {
  const [store, tokens] = [new MemorySessionStore(), new MemoryTokenStore()];
  const site = createSite({ session: { store }, rememberMe: { store: tokens } });
  const device = (name: string, n: number) =>
    site.browser({ headers: { "user-agent": name }, client: [`10.0.0.${n}`, 1] });
  const [laptop, phone, bob] = [device("laptop", 1), device("phone", 2), device("bob's", 3)];
  await laptop.logIn("ann");
  await phone.logIn("ann", { remember: true });
  await bob.logIn("bob");
  const list = (tab = laptop): Promise<SessionInfo[]> => tab.ask((request) => site.login.listSessions(request));
  const end = (id: unknown, tab = laptop) => tab.ask((request) => site.login.endSession(request, id));
  const agents = async (tab = laptop) => (await list(tab)).map(({ userAgent }) => userAgent);
  return { ...site, store, tokens, laptop, phone, bob, list, end, agents };
}

test("the list has the user's browsers, this one first, and no secret", async () => {
  const { list, laptop, phone, browser } = await setUp();
  const common = { id: expect.any(String), createdAt: expect.stringMatching(/^\d{4}-/) };
  const listed = await list();
  expect(listed).toEqual([
    { ...common, current: true, userAgent: "laptop", address: "10.0.0.1" },
    { ...common, current: false, userAgent: "phone", address: "10.0.0.2" },
  ]);
  for (const secret of [laptop.cookie("session"), phone.cookie("session"), ...phone.cookie("remember").split(".")]) {
    expect(JSON.stringify(listed)).not.toContain(secret);
  }
  expect(await list(browser())).toEqual([]);
});

test("an ended session is not remembered either, and the others stay", async () => {
  const { list, end, laptop, phone } = await setUp();
  const id = (await list())[1]?.id;
  expect([await end(id), await phone.who(), await laptop.who(), await end(id)]).toEqual([true, "", "ann", false]);
});

test("nobody ends another user's session", async () => {
  const { list, end, bob, browser, laptop } = await setUp();
  const id = (await list())[0]?.id;
  expect([await end(id, bob), await end(id, browser()), await laptop.who()]).toEqual([false, false, "ann"]);
  for (const bad of [undefined, null, "", 7, [id], {}]) expect(await end(bad)).toBe(false);
});

test("ending the present session logs out", async () => {
  const { list, end, phone, agents } = await setUp();
  expect(await end((await list(phone))[0]?.id, phone)).toBe(true);
  expect([await phone.who(), phone.client.cookies.get("remember"), await agents()]).toEqual([
    "",
    undefined,
    ["laptop"],
  ]);
});

test("a browser that is only remembered is listed, and one that has come back is listed once", async () => {
  const { list, end, store, phone, agents } = await setUp();
  store.delete(`${(await list())[1]?.id}`);
  const id = (await list())[1]?.id;
  expect([await agents(), await agents(phone), await agents()]).toEqual([
    ["laptop", "phone"],
    ["phone", "laptop"],
    ["laptop", "phone"],
  ]);
  expect([await end(id), await phone.who()]).toEqual([true, ""]);
});

test("logins that a new password has ended are not listed", async () => {
  const { laptop, ann, hasher, login, agents } = await setUp();
  await laptop.ask((request) => login.loginUser(request, Object.assign(ann, { passwordHash: hasher.makeSync("new") })));
  expect(await agents()).toEqual(["laptop"]);
});

test("a session and a token that version 0.1 wrote are listed and ended", async () => {
  const { store, tokens, ann, browser, list, end, phone } = await setUp();
  const [session, series, secret] = ["s".repeat(43), "a".repeat(43), "b".repeat(43)];
  const mark = { identity: "1", stamp: hashToken(`1\n${ann.passwordHash}`).slice(0, 32) };
  const [id, expiresAt] = [Buffer.from(hashToken(session), "hex").toString("base64url"), Date.now() + 3_600_000];
  store.create({ id, owner: "1", expiresAt, data: JSON.stringify({ $starlace: { owner: "1", "auth.login": mark } }) });
  const value = JSON.stringify({ ...mark, hash: hashToken(secret) });
  tokens.create({ id: `remember:${hashToken(series)}`, owner: "remember:1", value, expiresAt });
  const old = browser({ cookies: { session, remember: `${series}.${secret}` } });
  expect(await list()).toContainEqual({ id, current: false, createdAt: null, userAgent: null, address: null });
  expect([await old.who(), await end(id), await old.who()]).toEqual(["ann", true, ""]);
  expect(await browser({ cookies: { remember: phone.cookie("remember") } }).who()).toBe("ann");
});

test("a token store without list still has its tokens ended", async () => {
  const { list, end, tokens, phone } = await setUp();
  Object.assign(tokens, { list: undefined });
  expect([await end((await list())[1]?.id), await phone.who()]).toEqual([true, ""]);
});

test.each([
  [{ secret: "a secret that is long enough to sign" }, "sessions({ store })"],
  [{ store: Object.assign(new MemorySessionStore(), { list: undefined }) }, "list(owner)"],
])("sessions that cannot be listed still log in, and say what is missing", async (session, message) => {
  const { browser, login } = createSite({ session });
  const { logIn, ask } = browser();
  expect(await logIn("ann")).toBe("ok");
  await expect(ask((request) => login.listSessions(request))).rejects.toThrow(message);
});
