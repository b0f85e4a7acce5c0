import type { Request } from "starlace";
import { expect, test } from "vitest";
import { createSite } from "./site.ts";

const both = ({ user, auth }: Request) => [user.displayName, auth.impersonator?.displayName ?? null, ...auth.scopes];
const asAnn = ["ann", "root", "authenticated", "read"];
const asRoot = ["root", null, "authenticated", "admin"];

async function setUp(username = "root", options: Parameters<typeof createSite>[0] = {}) {
  const site = createSite(options);
  const tab = site.browser();
  await tab.logIn(username);
  const start = (identity: number, headers = {}) =>
    tab.ask((request) => site.impersonation.start(request, identity).then(() => both(request)), headers);
  return { ...site, ...tab, start };
}

test("a header impersonates for one request, with the target's scopes alone", async () => {
  const { ask } = await setUp();
  expect([await ask(both, { "x-impersonate": "1" }), await ask(both)]).toEqual([asAnn, asRoot]);
});

test("start lasts until stop, and each regenerates the session", async () => {
  const { ask, start, impersonation, cookie } = await setUp();
  const ids = new Set([cookie("session")]);
  expect([await start(1), await ask(both)]).toEqual([asAnn, asAnn]);
  ids.add(cookie("session"));
  expect([await ask((request) => [impersonation.stop(request), both(request)][1]), await ask(both)]).toEqual([
    asRoot,
    asRoot,
  ]);
  expect(ids.add(cookie("session")).size).toBe(3);
});

test.each(["bob", "nobody"])("%s may not, and does not learn who exists", async (username) => {
  const { start, who } = await setUp(username);
  expect([await start(1), await start(99), await who({ "x-impersonate": "1" })]).toEqual([403, 403, 403]);
});

test("an unknown target is a 404", async () => {
  const { start, who } = await setUp();
  expect([await start(99), await who({ "x-impersonate": "" })]).toEqual([404, 404]);
});

test("rights are always the real user's, so impersonations do not chain", async () => {
  const guard = (_: unknown, real: { identity: string }, target: { id: number }) =>
    Number(real.identity) + 1 === target.id;
  const { start, who } = await setUp("ann", { impersonate: { scope: undefined, guard } });
  await start(2);
  expect([await start(3), await who({ "x-impersonate": "3" }), await start(99), await who()]).toEqual([
    403,
    403,
    403,
    "bob",
  ]);
});

test("losing the scope ends it for good", async () => {
  const { start, who, root } = await setUp();
  await start(1);
  root.scopes.pop();
  expect(await who()).toBe("root");
  root.scopes.push("admin");
  expect(await who()).toBe("root");
});

test("a link or a form on another site cannot start it", async () => {
  const { start, visit, who, impersonation } = await setUp();
  expect((await visit((request) => impersonation.start(request, 1), {}, "GET")).status).toBe(403);
  for (const site of ["cross-site", "same-site"]) expect(await start(1, { "sec-fetch-site": site })).toBe(403);
  for (const origin of ["https://other.example", "null"]) expect(await start(1, { origin })).toBe(403);
  expect(await who()).toBe("root");
  expect(await start(1, { origin: "http://testserver" })).toEqual(asAnn);
});

test("it cannot be turned into the target's own login, and does not outlive a logout", async () => {
  const { start, ask, login, logIn } = await setUp();
  await start(1);
  expect(await ask((request) => login.loginUser(request, request.user))).toBe(403);
  await ask((request) => login.logout(request));
  await logIn("root");
  expect(await ask(both)).toEqual(asRoot);
});

test("it needs a scope or a guard", () => {
  expect(() => createSite({ impersonate: { scope: undefined } })).toThrow("needs a scope");
});
