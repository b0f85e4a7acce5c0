import { QueryParams } from "@starlace/datastructures";
import fc from "fast-check";
import { expect, test } from "vitest";

const text = fc.string({ unit: "binary" });

test("any query is read as the WHATWG standard reads it", () => {
  const unit = fc.constantFrom(
    ..."&=+%;#aF0 \x10\x19@`",
    "%41",
    "%C3",
    "%A9",
    "%e2%82%ac",
    "%FF",
    "%EF%BB%BF",
    "%2B",
    "%25",
  );
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), (query) => {
      expect(new QueryParams(query).entries()).toEqual([...new URLSearchParams(query)]);
    }),
  );
});

test("unescaped text survives beside a malformed escape", () => {
  fc.assert(
    fc.property(
      text.filter((value) => !/[&+%]/.test(value)),
      (value) => {
        expect(new QueryParams(`a=${value}%FF${value}`).get("a")).toBe(`${value}\uFFFD${value}`);
      },
    ),
  );
});

test("any pairs come back from their text", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(text, text)), (pairs) => {
      expect(new QueryParams(`${new QueryParams(pairs)}`).entries()).toEqual(pairs);
    }),
  );
});
