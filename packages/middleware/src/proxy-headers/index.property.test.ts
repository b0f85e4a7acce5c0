import { BlockList, isIP } from "node:net";
import fc from "fast-check";
import { createScope, type Header, URL } from "starlace";
import { expect, test } from "vitest";
import { clientKey, type ProxyHeadersOptions, proxyHeaders } from "../index.ts";

function scopeAfter(headers: Header[], options: ProxyHeadersOptions = {}, peer = "127.0.0.1") {
  const request = {
    type: "http",
    method: "GET",
    scheme: "http",
    httpVersion: "1.1",
    target: "/",
    rootPath: "",
  } as const;
  const scope = createScope({ ...request, headers, client: [peer, 1], server: ["own", 80], state: undefined });
  proxyHeaders(options)(() => {})(
    scope,
    () => new Promise(() => {}),
    () => expect.unreachable(),
  );
  return scope;
}

const pieces = ["for=", "proto=", "host=", "https", ",", ";", '"', "\\", "[", "]", ":", "::", " ", "127.0.0.1"];
const noise = fc
  .array(fc.oneof(fc.constantFrom(...pieces), fc.ipV4(), fc.ipV6(), fc.string()))
  .map((all) => all.join(""));
const names = fc.constantFrom("forwarded", "x-forwarded-for", "x-forwarded-proto", "x-forwarded-host");

test("any forwarding headers leave an address and a usable URL", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(names, noise)), (headers) => {
      const scope = scopeAfter(headers, { trustedHosts: "*" });
      expect(isIP(scope.client?.[0] ?? "")).not.toBe(0);
      expect(`${URL.fromScope(scope)}`).toMatch(/^https?:\/\/[\w.:[\]-]+\/$/);
    }),
  );
});

test("nothing that a client writes before the proxy's entry is believed", () => {
  fc.assert(
    fc.property(noise, (written) => {
      const legacy = scopeAfter([["x-forwarded-for", `${written}, 203.0.113.7`]]);
      const standard = scopeAfter([["forwarded", `${written}, for="203.0.113.7"`]]);
      for (const scope of [legacy, standard]) {
        expect(`${scope.client?.[0]} ${URL.fromScope(scope)}`).toBe("203.0.113.7 http://own/");
      }
    }),
  );
});

test.each([
  ["ipv4", fc.ipV4(), 32],
  ["ipv6", fc.ipV6(), 128],
] as const)("an %s range holds what Node says it holds", (family, address, bits) => {
  const length = fc.oneof(fc.nat(4), fc.nat(bits));
  fc.assert(
    fc.property(address, fc.option(address, { freq: 3 }), length, (base, other, prefix) => {
      const peer = other ?? base;
      const range = new BlockList();
      range.addSubnet(base, prefix, family);
      const scope = scopeAfter([["x-forwarded-proto", "https"]], { trustedHosts: [`${base}/${prefix}`] }, peer);
      expect(scope.scheme === "https").toBe(range.check(peer, family));
    }),
  );
});

test("an IPv4 client has one key in both of its spellings", () => {
  fc.assert(fc.property(fc.ipV4(), (address) => clientKey([`::ffff:${address}`, 1]) === clientKey([address, 2])));
});
