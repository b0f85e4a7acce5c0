import { createScope, encodePath, parseHost, routePath, routeSegment, routeText, URL } from "@starlace/datastructures";
import fc from "fast-check";
import { expect, test } from "vitest";

const messy = fc.string({ unit: fc.constantFrom(..."a1:/?#@[]%. é\n\\", "//", "%2F", "http:", "::1", "99999") });
const text = fc.string({ unit: "binary" });
const scopeOf = (target, headers = [], rootPath = "") =>
  createScope({ type: "http", method: "GET", scheme: "http", target, rootPath, headers, server: ["::1", 80] });

test("any text is a URL that keeps its spelling, or the documented error", () => {
  fc.assert(
    fc.property(messy, (input) => {
      let url: URL;
      try {
        url = new URL(input);
      } catch (error) {
        return void expect(error.message).toMatch(/^Invalid URL/);
      }
      expect(`${url}`).toBe(input);
      expect(JSON.parse(JSON.stringify(url))).toBeTypeOf("string");
    }),
  );
});

test("a web URL splits as the standard splits it", () => {
  fc.assert(
    fc.property(fc.webUrl({ withQueryParameters: true, withFragments: true }), (input) => {
      const standard = new globalThis.URL(input);
      expect(new URL(standard)).toMatchObject({
        hostname: standard.hostname,
        path: standard.pathname,
        query: standard.search.slice(1),
        fragment: standard.hash.slice(1),
      });
    }),
  );
});

test("no replaced text changes the host", () => {
  const changes = fc.record({ username: messy, password: messy, path: messy, query: messy, fragment: messy });
  fc.assert(
    fc.property(changes, (change) => {
      expect(new URL("https://app.example:81/").replace(change)).toMatchObject({ hostname: "app.example", port: 81 });
    }),
  );
});

test("any target and Host header give a URL on that host or on the server's", () => {
  fc.assert(
    fc.property(messy, messy, (target, host) => {
      const url = URL.fromScope(scopeOf(`/${target}`, [["host", host]]));
      expect([url.hostname, url.fragment]).toEqual([parseHost(host)?.hostname ?? "::1", ""]);
    }),
  );
});

test("any segments survive encoding, a root path and the router's reading", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(text, messy), { minLength: 1 }), (segments) => {
      const target = `/my%20api${encodePath(`/${segments.map(routeSegment).join("/")}`)}`;
      expect(
        routePath(scopeOf(target, [], "/my api"))
          .split("/")
          .slice(1)
          .map(routeText),
      ).toEqual(segments);
    }),
  );
});
