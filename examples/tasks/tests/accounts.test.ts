import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { totpCode } from "starlace/totp";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { CLIENT, startIdentityProvider } from "../../../tests/identity-provider.ts";
import { hasPostgres, startPostgres } from "../../../tests/services.ts";
import { makeAdmin, newDatabase, nextLink, PASSWORD, startInstance, Visitor, withSession } from "./instance.ts";

const SITE_URL = "https://tasks.example";
const newPassword = "a newer and longer password";
const databases = { SQLite: async () => ({ url: newDatabase() }), ...(hasPostgres() && { PostgreSQL: startPostgres }) };

const pathOf = (url) => url.pathname + url.search;
const whoIs = async (visitor) => (await visitor.get("/api/me")).json.username;

describe.each(Object.keys(databases))("accounts on %s", { timeout: 120_000 }, (name) => {
  let [database, provider, instance] = [];
  let strangers = 0;
  beforeAll(async () => {
    [database, provider] = await Promise.all([databases[name](), startIdentityProvider()]);
    provider.register(`${SITE_URL}/sso/callback`);
    const sso = {
      OIDC_ISSUER: provider.issuer,
      OIDC_CLIENT_ID: CLIENT.clientId,
      OIDC_CLIENT_SECRET: CLIENT.clientSecret,
    };
    instance = await startInstance({ DATABASE_URL: database.url, SITE_URL, ...sso });
  }, 120_000);
  afterAll(async () => {
    await instance.stop();
    await Promise.all([database.close?.(), provider.close()]);
    expect(instance.errors).toBe("");
  });

  /** A visitor with an address, and so a rate limit, of its own. */
  const stranger = () =>
    Object.assign(new Visitor(instance), { headers: { "x-forwarded-for": `203.0.113.${++strangers}` } });
  const linkFor = async (email) => pathOf(await nextLink(instance, email));
  const askForReset = (email) =>
    stranger()
      .submit("/forgot-password", { email })
      .then(() => linkFor(email));

  async function withAddress(username) {
    const email = `${username}@example.com`;
    const visitor = await withSession(instance, username, { email });
    await visitor.submit(await linkFor(email));
    return visitor;
  }

  async function signIn(subject) {
    const visitor = stranger();
    const back = await provider.signIn((await visitor.get("/sso/start")).headers.get("location"), { subject });
    return { visitor, answer: await visitor.get(pathOf(back)) };
  }

  test("a reset link has the configured address, outlasts a scanner, works once and ends all logins", async () => {
    const [owner, visitor, script] = [await withAddress("ada"), stranger(), stranger()];
    const json = { username: "ada", password: PASSWORD };
    script.headers.authorization = `Bearer ${(await script.send("POST", "/api/tokens", { json })).json.token}`;
    const closed = once((await owner.connect("/api/live")).socket, "close");
    await visitor.submit("/forgot-password", { email: " ADA@example.com" });
    const link = await nextLink(instance, "ada@example.com");
    const [path, spare] = [pathOf(link), await askForReset("ada@example.com")];
    expect(link.origin).toBe(SITE_URL);
    expect((await stranger().get(path)).status).toBe(200);
    expect((await visitor.submit(path, { newPassword: "short" })).status).toBe(422);
    expect((await visitor.submit(path, { newPassword })).status).toBe(303);
    expect(await Promise.all([visitor, owner, script].map(whoIs))).toEqual(["ada", undefined, undefined]);
    expect((await closed)[0]).toBe(1008);
    for (const dead of [path, spare]) expect((await stranger().submit(dead, { newPassword })).status).toBe(400);
  });

  test("asking for a reset says the same of every address, mails only a confirmed one, and is limited", async () => {
    await withAddress("bob");
    await stranger().send("POST", "/api/users", {
      json: { username: "cy", password: PASSWORD, email: "cy@example.com" },
    });
    await linkFor("cy@example.com");
    const visitor = stranger();
    const answers = new Set();
    for (const name of ["cy", "nobody", "nobody", "nobody", "bob"]) {
      const { status, headers } = await visitor.submit("/forgot-password", { email: `${name}@example.com` });
      answers.add(`${status} ${(await visitor.get(headers.get("location"))).text}`);
    }
    await linkFor("bob@example.com");
    expect([answers.size, instance.output.includes("Mail to")]).toEqual([1, false]);
    expect((await visitor.submit("/forgot-password", { email: "bob@example.com" })).status).toBe(429);
  });

  test("a reset does not get round the second factor", async () => {
    const [owner, visitor] = [await withAddress("di"), stranger()];
    const [, secret] = /class="secret">([^<]+)/.exec((await owner.get("/account/two-factor")).text);
    await owner.submit("/account/two-factor", { password: PASSWORD, code: totpCode(secret) });
    const { headers } = await visitor.submit(await askForReset("di@example.com"), { newPassword });
    expect([headers.get("location"), await whoIs(visitor)]).toEqual(["/login/code?next=%2F", undefined]);
  });

  test("a new address needs the password and its link, ends the old one's links, and has one owner", async () => {
    const [owner, other] = [await withAddress("eve"), await withSession(instance, "fay", { email: "new@example.com" })];
    const [rival, reset] = [await linkFor("new@example.com"), await askForReset("eve@example.com")];
    expect((await owner.submit("/account/address", { email: "new@example.com" })).status).toBe(422);
    await owner.submit("/account/address", { email: "new@example.com", password: PASSWORD });
    expect((await owner.submit(await linkFor("new@example.com"))).status).toBe(303);
    expect([(await other.get(reset)).status, (await other.submit(rival)).status]).toEqual([400, 409]);
  });

  test("of two accounts that confirm one address at the same moment, one gets it and the other a 409", async () => {
    for (const round of [1, 2, 3, 4]) {
      const email = `contested${round}@example.com`;
      const links = [];
      for (const rival of ["first", "second"]) {
        await stranger().submit("/register", { username: rival + round, password: PASSWORD, email });
        links.push(await linkFor(email));
      }
      const answers = await Promise.all(links.map((link) => stranger().submit(link)));
      expect(answers.map(({ status }) => status).sort()).toEqual([303, 409]);
    }
  });

  test("a new person at the provider gets an account, but never one that shares their name or address", async () => {
    await Promise.all([withAddress("gil"), withSession(instance, "hal")]);
    expect((await signIn("gil")).answer.status).toBe(409);
    const { visitor } = await signIn("hal");
    const username = await whoIs(visitor);
    expect([username, await whoIs((await signIn("hal")).visitor)]).toEqual([
      expect.stringMatching(/^hal-\d+$/),
      username,
    ]);
    expect((await visitor.submit("/account/provider/unlink")).status).toBe(409);
    await visitor.submit("/account/password", { newPassword });
    expect((await stranger().submit("/login", { username, password: newPassword })).status).toBe(303);
    expect((await visitor.submit("/sso/link", { password: PASSWORD })).status).toBe(403);
  });

  test("a token that is asked for while the password changes is worth nothing", async () => {
    const owner = await withSession(instance, "ian");
    const json = { username: "ian", password: PASSWORD };
    const ask = async () => (await stranger().send("POST", "/api/tokens", { json })).json.token;
    const [, ...tokens] = await Promise.all([
      owner.submit("/account/password", { password: PASSWORD, newPassword }),
      ask(),
      ask(),
      ask(),
    ]);
    const holders = tokens.map((token) => Object.assign(stranger(), { headers: { authorization: `Bearer ${token}` } }));
    expect(await Promise.all([owner, ...holders].map(whoIs))).toEqual(["ian", undefined, undefined, undefined]);
  });

  test("a logout closes the WebSocket, and so does the end of an impersonation, before anything more is sent", async () => {
    const [admin, member] = [await withSession(instance, "jo"), await withSession(instance, "kim")];
    await makeAdmin(instance, "jo");
    await admin.submit(`/admin/users/${(await member.get("/api/me")).json.id}/impersonate`);
    const [own, borrowed] = [await member.connect("/api/live"), await admin.connect("/api/live")];
    const [ownEnd, borrowedEnd] = [
      once(own.socket, "close"),
      Promise.race([once(borrowed.socket, "close"), borrowed.next()]),
    ];
    await admin.submit("/stop-impersonating");
    await Promise.all([own.next(), member.submit("/", { title: "Private" })]);
    await member.submit("/logout");
    expect([(await ownEnd)[0], (await borrowedEnd)[0]]).toEqual([1008, 1008]);
  });

  test("an administrator who is only remembered does not listen in as someone else", async () => {
    const [admin, member] = [await withSession(instance, "lou"), await withSession(instance, "max")];
    await makeAdmin(instance, "lou");
    await admin.submit("/login", { username: "lou", password: PASSWORD, remember: "on" });
    const copy = stranger();
    copy.cookies.set("remember", admin.cookies.get("remember"));
    copy.headers["x-impersonate"] = `${(await member.get("/api/me")).json.id}`;
    const { socket, next } = await copy.connect("/api/live");
    const first = Promise.race([once(socket, "close"), next()]);
    await admin.submit("/logout");
    await member.submit("/", { title: "Private" });
    expect((await first)[0]).toBe(1008);
  });

  test("the command says in one line that a name is unknown", async () => {
    await expect(makeAdmin(instance, "nobody")).rejects.toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^There is no account.*\n$/),
    });
  });
});

test("with SMTP_URL, mail goes there and is not printed", { timeout: 120_000 }, async () => {
  const lines = [];
  const server = createServer((socket) => {
    socket.on("error", () => {}).write("220 ready\r\n");
    createInterface(socket).on("line", (line) => {
      const isData = lines.includes("DATA") && !lines.includes(".");
      lines.push(line);
      if (!isData || line === ".") socket.write(line === "DATA" ? "354 go on\r\n" : "250 ok\r\n");
    });
  }).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const instance = await startInstance({ SMTP_URL: `smtp://127.0.0.1:${server.address().port}` });
  await withSession(instance, "ada", { email: "ada@example.com" });
  await expect.poll(() => lines, { timeout: 60_000 }).toContain(".");
  expect(lines).toEqual(expect.arrayContaining(["RCPT TO:<ada@example.com>", "Subject: Confirm your address"]));
  expect(instance.output).not.toContain("token");
});
