import fc from "fast-check";
import {
  compilePath,
  createScope,
  Host,
  Match,
  Mount,
  Response,
  Route,
  Router,
  registerConverter,
  WebSocketRoute,
} from "starlace";
import { beforeEach, expect, test } from "vitest";
import { collectWarnings } from "../../../../tests/warnings.ts";
import { tokenize } from "../paths/compile-path.ts";
import { linearMatch } from "../paths/linear-match.ts";

// Random tables are full of routes that hide each other.
beforeEach(() => void collectWarnings());

registerConverter("pair", { regex: "(a|1)/?(a|1)", convert: (text) => text, toString: String });

const ok = () => new Response("");
const UUID = "0123abcd-0123-abcd-0123-0123456789ab";
const BUILT_INS = ["{}", "{}", "{:int}", "{:float}", "{:uuid}", "{:path}"];
const textOf = (pieces, maxLength) => fc.array(fc.constantFrom(...pieces), { maxLength }).map((list) => list.join(""));
const named = (template) => template.replace(/\{/g, (_, at) => `{p${at}`);
const templateOf = (parameters, length) =>
  textOf(["/", "/", "/", "a", "ab", "1", "-", ".", "é", ...parameters], length).map((text) => named(`/${text}`));

function scopeOf(target, { type = "http", method = "GET", host = "a.example", rootPath = "" } = {}) {
  return createScope({
    type,
    method,
    scheme: "http",
    httpVersion: "1.1",
    target,
    rootPath,
    headers: [["host", host]],
    client: null,
    server: null,
    state: undefined,
  });
}

/** A path that is likely to fit the template, or nearly. */
function pathNear(template) {
  const filler = fc.constantFrom("a", "1", "1", "12", "1.5", "", "a/1", "a%2F1", "a-a", "😀", "1.1.1", UUID);
  return fc
    .tuple(fc.infiniteStream(filler), fc.constantFrom("", "", "", "/", "/a", "a"))
    .map(([fillers, tail]) => template.replace(/\{[^}]*\}/g, () => fillers.next().value) + tail);
}

test("the indexed router equals a linear scan", () => {
  const template = templateOf([...BUILT_INS, "/{}", "/{}/", "{:pair}"], 4);
  const route = fc.oneof(
    {
      weight: 8,
      arbitrary: fc
        .tuple(template, fc.constantFrom("GET", "POST"))
        .map(([path, method]) => new Route(path, ok, { methods: [method] })),
    },
    { weight: 2, arbitrary: template.map((path) => new Mount(path, [])) },
    { weight: 1, arbitrary: template.map((path) => new WebSocketRoute(path, ok)) },
    {
      weight: 1,
      arbitrary: fc.constantFrom("b.example", "{x}.test", "b{n:int}.{x}").map((host) => new Host(host, [])),
    },
  );
  const connection = fc.record({
    type: fc.constantFrom("http", "http", "websocket"),
    method: fc.constantFrom("GET", "POST"),
    host: fc.constantFrom("a.example", "a.example", "B.example:1", "b1.test", "?"),
    rootPath: fc.constantFrom("", "", "/a"),
  });
  fc.assert(
    fc.property(fc.array(route, { maxLength: 25, size: "max" }), fc.gen(), (routes, generate) => {
      const router = new Router(routes);
      for (const { path = "/" } of routes) {
        const scope = scopeOf(
          generate(pathNear, path) || "/",
          generate(() => connection),
        );
        const first = routes.find((each) => each.matches(scope)[0] === Match.FULL);
        const found = router.match(scope);
        expect(found?.[0]).toBe(first);
        expect(found?.[1]).toEqual(first?.matches(scope)[1]);
      }
    }),
  );
});

test("the linear matcher splits a path as the greedy regex does", () => {
  fc.assert(
    fc.property(templateOf(BUILT_INS, 6), fc.gen(), (template, generate) => {
      for (let round = 0; round < 10; round++) {
        const path = generate(pathNear, template);
        expect(linearMatch(tokenize(template), path)).toEqual(compilePath(template).regex.exec(path)?.slice() ?? null);
      }
    }),
  );
});

const text = fc.oneof(fc.string({ unit: "binary" }), textOf(["/", "%", "%2F", ".", "?", "#", "\\", " ", "a", "\n"], 5));
const VALUES = {
  str: text,
  path: text,
  int: fc.maxSafeNat(),
  float: fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }),
  uuid: fc.uuid(),
};

/** Reverses, sends the result through a client's URL parser, and matches it. */
function roundTrip(template, params) {
  const router = new Router([new Route(template, ok, { name: "route" })]);
  const { pathname } = new URL(`${router.urlPathFor("route", params)}`, "http://a.example");
  return router.match(scopeOf(pathname))?.[1].pathParams;
}

test.each(Object.keys(VALUES))("reverse then match returns any %s that can be a segment", (kind) => {
  fc.assert(
    fc.property(VALUES[kind], (value) => {
      const segments = kind === "path" ? value.split("/") : [value];
      fc.pre(!segments.some((segment) => segment === "." || segment === "..") && (kind !== "str" || value !== ""));
      expect(roundTrip(`/{value:${kind}}`, { value })).toEqual({ value });
    }),
  );
});

test("for any template, reverse then match returns the values or reversing is a RangeError", () => {
  const dotless = templateOf(BUILT_INS, 5).filter((template) => !/\/\.\.?(\/|$)/.test(template));
  fc.assert(
    fc.property(dotless, fc.gen(), (template, generate) => {
      const params = Object.fromEntries(
        [...template.matchAll(/\{(\w+):?(\w+)?\}/g)].map(([, name, kind = "str"]) => [
          name,
          generate(() => VALUES[kind]),
        ]),
      );
      try {
        expect(roundTrip(template, params)).toEqual(params);
      } catch (error) {
        if (!(error instanceof RangeError)) throw error;
      }
    }),
  );
});

test("any pattern compiles or gives the documented error", () => {
  const pattern = fc.oneof(
    fc.string({ unit: "binary" }),
    textOf([..."{}{}:/\\()[]$^*+?|.-_ a9é", "int", "{a}", "{b:path}", "\ud800"], 12),
  );
  fc.assert(
    fc.property(pattern, (tail) => {
      try {
        expect(compilePath(tail).regex).toBeInstanceOf(RegExp);
        const router = new Router([new Route(`/${tail}`, ok)]);
        const scope = { ...scopeOf("/"), path: `/${tail}`, rawPath: `/${tail}` };
        if (!tail.includes("{")) expect(router.match(scope)).toBeDefined();
      } catch (error) {
        expect(`${error}`).toMatch(/^TypeError: .*(is not a parameter|Duplicate parameter|Unknown converter)/s);
      }
    }),
  );
});
