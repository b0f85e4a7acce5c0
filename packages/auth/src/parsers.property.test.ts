import { posix } from "node:path";
import fc from "fast-check";
import { JSONResponse, RedirectResponse, Request, requestResponse, type Scope } from "starlace";
import { expect, test } from "vitest";
import { call, scopeOf } from "../../../tests/conformance/bare-host.ts";
import { type AuthBackend, authentication, basicAuth, bearerAuth, multiAuth, safeNext } from "./index.ts";

const whoami = requestResponse((request) => new JSONResponse(request.user.identity)).handle;
const joined = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((all) => all.join(""));
const ask = (backend: AuthBackend, authorization: string) =>
  call(authentication({ backend })(whoami), { target: "/", headers: { authorization } });

test("any Authorization header is anonymous or a 401", async () => {
  const backend = multiAuth([basicAuth({ verify: () => null }), bearerAuth({ verify: () => null })]);
  const rest = fc.oneof(fc.string({ unit: "binary-ascii" }), fc.base64String());
  const property = fc.asyncProperty(fc.constantFrom("Basic ", "Bearer ", "basic", ""), rest, async (scheme, text) => {
    const { status, body } = await ask(backend, scheme + text);
    return status === 401 || `${body}` === '""';
  });
  await fc.assert(property);
});

test("any username and password that Basic can carry arrive as they were sent", async () => {
  const text = fc.string({ unit: "binary" }).map((value) => value.replace(/\p{Cc}/gu, ""));
  const backend = basicAuth({ verify: (...[username, password]) => ({ id: JSON.stringify([username, password]) }) });
  const property = fc.asyncProperty(text, text, async (name, password) => {
    const username = name.replaceAll(":", "");
    const { body } = await ask(backend, `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`);
    expect(JSON.parse(JSON.parse(`${body}`))).toEqual([username, password]);
  });
  await fc.assert(property);
});

test("no path that is let in resolves into a protected folder", async () => {
  const backend = { authenticate: () => undefined };
  const excluding = authentication({ backend, onAnonymous: "challenge", exclude: ["/open/*"] })(whoami);
  const including = authentication({ backend, onAnonymous: "challenge", include: ["/admin"] })(whoami);
  const tail = joined("/", "/", "open", "admin", "Admin", "..", ".", "%2e", "%2F", "%5C", "\\", "a");
  const property = fc.asyncProperty(fc.constantFrom("/", "/open/"), tail, async (start, rest) => {
    const target = start + rest;
    const file = `${posix.normalize(decodeURIComponent(target).replaceAll("\\", "/"))}/`;
    if ((await call(excluding, { target })).status === 200) expect(file).toMatch(/^\/open\//);
    if ((await call(including, { target })).status === 200) expect(file).not.toMatch(/^\/admin\//i);
  });
  await fc.assert(property);
});

test("a browser that follows safeNext stays on the site", () => {
  const request = new Request(scopeOf({ target: "/login" }) as Scope);
  const pieces = joined(
    "/",
    "/",
    "\\",
    "\t",
    "\n",
    " ",
    ".",
    "@",
    "http:",
    "http://app.example",
    "other.example",
    "\uD800",
  );
  const property = fc.property(fc.oneof(pieces, fc.string({ unit: "binary" })), (next) => {
    const location = new RedirectResponse(safeNext(request, { next })).headers.get("location");
    return new URL(`${location}`, "http://app.example/login").origin === "http://app.example";
  });
  fc.assert(property);
});
