import fc from "fast-check";
import { createScope, Host, Match, Mount, PlainTextResponse, Route, Router, WebSocketRoute } from "starlace";
import { expect, test, vi } from "vitest";
import { collectWarnings } from "../../../../tests/warnings.ts";
import { Pattern } from "../paths/pattern.ts";

const ok = () => new PlainTextResponse("ok");
const route = (path, ...methods) => new Route(path, ok, methods.length > 0 ? { methods } : {});
const socket = (path) => new WebSocketRoute(path, () => {});

class Versioned extends Route {
  fit(scope) {
    return scope.queryString === "v=2" ? Match.FULL : Match.NONE;
  }
}

test.each([
  ["the same path", () => [route("/a"), route("/a")]],
  ["another name for a parameter", () => [route("/a/{id}"), route("/a/{name}")]],
  ["a parameter before a word", () => [route("/users/{id}"), route("/users/me")]],
  ["text before a number", () => [route("/a/{id}/b"), route("/a/{id:int}/b")]],
  ["a number before one number", () => [route("/a/{id:int}"), route("/a/7")]],
  ["part of a segment", () => [route("/{name}.json"), route("/index.json")]],
  ["a catch-all", () => [route("/{rest:path}"), route("/a/{id:int}")]],
  ["GET before HEAD", () => [route("/a"), route("/a", "HEAD")]],
  ["two routes together", () => [route("/a"), route("/a", "POST"), route("/a", "GET", "POST")]],
  ["an app on a route", () => [new Route("/a", ok()), route("/a", "POST")]],
  ["a second mount on a prefix", () => [new Mount("/api", [route("/a")]), new Mount("/api/", [route("/b")])]],
  ["a mount around a mount", () => [new Mount("/api", []), new Mount("/api/v2", [])]],
  ["a mount at the root", () => [new Mount("/", ok()), socket("/live")]],
  ["a catch-all before a mount", () => [route("/{rest:path}"), new Mount("/api", [route("/a", "POST"), route("/a")])]],
  ["the same WebSocket path", () => [socket("/live"), socket("/live")]],
  ["a wider host", () => [new Host("{org}.example.com", []), new Host("www.example.com", [])]],
])("a route that is hidden by %s is warned of", (_name, routes) => {
  const warnings = collectWarnings();
  new Router(routes());
  expect(warnings).toEqual([expect.stringMatching(/is never reached: the earlier .* Put it first/)]);
});

test.each([
  ["another method", () => [route("/a"), route("/a", "POST")]],
  ["one more method", () => [route("/a"), route("/a", "GET", "POST")]],
  ["HEAD before GET", () => [route("/a", "HEAD"), route("/a")]],
  ["a word before a parameter", () => [route("/users/me"), route("/users/{id}")]],
  ["a number before text", () => [route("/a/{id:int}"), route("/a/me"), route("/a/{name}"), route("/a/{rest:path}")]],
  ["a number too large", () => [route("/a/{id:int}"), route("/a/99999999999999999999")]],
  ["a trailing slash", () => [route("/a/{id}"), route("/a/"), route("/a")]],
  ["the other protocol", () => [new Route("/a", ok()), socket("/a")]],
  ["the mount's own prefix", () => [new Mount("/api", []), route("/api"), route("/apiary")]],
  ["the narrower mount first", () => [new Mount("/api/v2", []), new Mount("/api", [])]],
  ["a catch-all for another method", () => [route("/{rest:path}", "OPTIONS"), new Mount("/api", [route("/a")])]],
  ["one route of a mount replaced", () => [route("/api/a"), new Mount("/api", [route("/a"), route("/b")])]],
  ["a host before a route", () => [new Host("{org}.example.com", []), route("/a"), new Host("example.com", [])]],
  ["a route that decides for itself", () => [new Versioned("/a", ok), route("/a")]],
])("%s hides nothing", (_name, routes) => {
  const warnings = collectWarnings();
  new Router(routes());
  expect(warnings).toEqual([]);
});

test("a route that is added later is checked too, and the warning names both", () => {
  const warnings = collectWarnings();
  new Router([route("/users/{id}")]).get("/users/me", ok);
  expect(warnings[0]).toContain('route GET "/users/me" is never reached: the earlier route GET "/users/{id}"');
});

test("a route that is warned of serves no path", () => {
  const segments = ["a", "7", "", "a.b", "{_}", "{_:int}", "{_:float}", "{_:path}", "{_}.b", "a{_}", "{_}.{_}"];
  const pathOf = (pieces) => fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 2 });
  const template = pathOf(segments).map((all) => `/${all.join("/")}`.replace(/_/g, (_, at) => `p${at}`));
  const words = ["a", "b", "7", "1.5", "", "a.b", "c.b", "ab", "a/b"];
  const scopes = words
    .flatMap((first) => [`/${first}`, ...words.map((second) => `/${first}/${second}`)])
    .map((target) => createScope({ type: "http", method: "GET", target, rootPath: "", headers: [] }));
  const warnings = collectWarnings();
  fc.assert(
    fc.property(fc.array(template, { minLength: 2, maxLength: 6 }), (templates) => {
      const router = new Router();
      for (const each of templates) {
        const before = warnings.length;
        const added = router.get(each, ok).routes.at(-1);
        if (warnings.length > before) expect(scopes.some((scope) => router.match(scope)?.[0] === added)).toBe(false);
      }
    }),
  );
  expect(warnings.length).toBeGreaterThan(10);
});

test("routes that look alike to the index are each compared with only a few", () => {
  const match = vi.spyOn(Pattern.prototype, "match");
  const alike = Array.from({ length: 200 }, (_, index) => route(`/{a}-${index}-{b}`));
  new Router([...alike, ...alike.map((_, index) => route(`/page${index}`))]);
  expect(match.mock.calls.length).toBeLessThanOrEqual(200 * 32);
  match.mockRestore();
});
