import { totpCode } from "starlace/totp";
import { beforeAll, expect, test } from "vitest";
import { makeAdmin, PASSWORD, startInstance, Visitor, withSession } from "./instance.ts";

let [instance, admin, member] = [];
beforeAll(async () => {
  instance = await startInstance();
  admin = await withSession(instance, "ada");
  await makeAdmin(instance, "Ada");
  member = await withSession(instance, "bob");
});

const whoIs = async (visitor) => (await visitor.get("/api/me")).json.username;

test("the start page is open, and the rest leads to the login page and back", async () => {
  const visitor = new Visitor(instance);
  expect((await visitor.get("/")).status).toBe(200);
  const login = (await visitor.get("/account/")).headers.get("location");
  expect((await visitor.submit(login, { username: "Bob", password: PASSWORD })).headers.get("location")).toBe(
    "/account/",
  );
});

test("a form comes back with its errors and what was typed, but no password", async () => {
  const { status, text } = await new Visitor(instance).submit("/register", { username: "<b>", password: "tiny-one" });
  expect(status).toBe(422);
  expect(text).toContain('id="password-problem" role="alert">Use at least 12 characters.');
  expect(text).toContain('value="&lt;b&gt;"');
  expect(text).not.toContain("tiny-one");
});

test("a flash message is shown once", async () => {
  await member.submit("/", { title: "Plan" });
  await member.get("/tasks/list");
  expect((await member.get("/")).text).toContain("Added “Plan”.");
  expect((await member.get("/")).text).not.toContain("Added");
});

test("a form on another site changes nothing", async () => {
  const forged = { form: { title: "Forged" }, headers: { "sec-fetch-site": "cross-site" } };
  expect((await member.send("POST", "/", forged)).status).toBe(403);
});

test("a member gets the 403 page for administration", async () => {
  expect(await member.submit("/admin/users/2/role", { role: "admin" })).toMatchObject({
    status: 403,
    text: expect.stringContaining("not allowed"),
  });
});

test("an impersonator sees the tasks, but not the account's settings", async () => {
  await admin.submit("/admin/users/2/impersonate");
  expect(await whoIs(admin)).toBe("bob");
  expect((await admin.get("/account/")).status).toBe(403);
  await admin.submit("/stop-impersonating");
  expect(await whoIs(admin)).toBe("ada");
});

test("remember-me outlasts the session, and ends at logout", async () => {
  const visitor = new Visitor(instance);
  await visitor.submit("/login", { username: "bob", password: PASSWORD, remember: "on" });
  visitor.cookies.delete("session");
  expect(await whoIs(visitor)).toBe("bob");
  const remember = visitor.cookies.get("remember");
  await visitor.submit("/logout");
  visitor.cookies.set("remember", remember);
  expect(await whoIs(visitor)).toBeUndefined();
});

test("a new password ends other sessions and tokens", async () => {
  const [here, elsewhere, script] = [await withSession(instance, "cy"), new Visitor(instance), new Visitor(instance)];
  await elsewhere.submit("/login", { username: "cy", password: PASSWORD });
  const { text } = await here.submit("/account/tokens", { name: "Script", password: PASSWORD });
  script.headers.authorization = `Bearer ${/class="secret">([^<]+)/.exec(text)[1]}`;
  const everyone = () => Promise.all([here, elsewhere, script].map(whoIs));
  expect(await everyone()).toEqual(["cy", "cy", "cy"]);
  await here.submit("/account/password", { password: PASSWORD, newPassword: "another long password" });
  expect(await everyone()).toEqual(["cy", undefined, undefined]);
});

test("with two-factor on, a password alone gets neither a session nor a token", async () => {
  const owner = await withSession(instance, "di");
  const [, secret] = /class="secret">([^<]+)/.exec((await owner.get("/account/two-factor")).text);
  const { text } = await owner.submit("/account/two-factor", { password: PASSWORD, code: totpCode(secret) });
  const [, code] = /<li>([\w-]+)<\/li>/.exec(text);

  const [visitor, credentials] = [new Visitor(instance), { username: "di", password: PASSWORD }];
  await visitor.submit("/login", credentials);
  expect(await whoIs(visitor)).toBeUndefined();
  expect((await visitor.send("POST", "/api/tokens", { json: credentials })).status).toBe(400);
  await visitor.submit("/login/code", { code });
  expect(await whoIs(visitor)).toBe("di");
  expect((await visitor.send("POST", "/api/tokens", { json: { ...credentials, code } })).status).toBe(400);

  await owner.submit("/account/two-factor/off", { password: PASSWORD });
  expect((await visitor.send("POST", "/api/tokens", { json: credentials })).status).toBe(201);
  expect(instance.errors).toBe("");
});
