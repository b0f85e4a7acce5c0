import fc from "fast-check";
import { expect, test } from "vitest";
import { parseContents, serializeContents } from "./contents.ts";
import { SessionSigner } from "./signer.ts";

const signer = new SessionSigner({ secret: "a secret that is long enough to sign" });
const text = fc.string({ unit: "binary" });

test("what is signed reads back", () => {
  fc.assert(fc.property(text, (value) => signer.unsign(signer.sign(value), 60) === value));
});

test("any other cookie reads as nothing", () => {
  const parts = fc.array(fc.oneof(text, fc.base64String()), { maxLength: 4 });
  fc.assert(fc.property(parts, (pieces) => signer.unsign(pieces.join(".")) === undefined));
});

test("a cookie with any one character changed reads as nothing", () => {
  const changed = fc.property(text, fc.nat(), fc.string({ maxLength: 1 }), (value, place, char) => {
    const cookie = signer.sign(value);
    const index = place % cookie.length;
    fc.pre(cookie[index] !== char);
    return signer.unsign(cookie.slice(0, index) + char + cookie.slice(index + 1)) === undefined;
  });
  fc.assert(changed);
});

test("data under any key comes back apart from the slots", () => {
  const key = fc.oneof(text, fc.constantFrom("$starlace", "$$starlace", "starlace", "__proto__", "toJSON"));
  const values = fc.dictionary(key, fc.oneof(fc.integer(), key));
  const roundTrip = fc.property(values, fc.option(fc.constant({ a: 1 }), { nil: undefined }), (data, slots) => {
    expect(JSON.stringify(parseContents(serializeContents({ data, slots })))).toBe(JSON.stringify({ data, slots }));
  });
  fc.assert(roundTrip);
});

test("any stored text reads as an object", () => {
  fc.assert(
    fc.property(fc.oneof(text, fc.json()), (stored) => Object.getPrototypeOf(parseContents(stored).data) === null),
  );
});
