import { Request } from "@starlace/requests";
import { serializeCookie } from "@starlace/responses";
import fc from "fast-check";
import { expect, test } from "vitest";

const junk = fc.string({ unit: fc.constantFrom(...'a=;" \\%,{}é', "__proto__", "\\073", "%E0") });

test("no other cookie hides or changes one that a response set", () => {
  fc.assert(
    fc.property(junk, junk, fc.string({ unit: "binary" }), (before, after, value) => {
      const [pair] = serializeCookie("sid", value).split(";");
      const { cookies } = Request.from({ headers: { cookie: `${before}; ${pair}; ${after}` } });
      expect(cookies.sid).toBe(value);
      expect(Object.getPrototypeOf(cookies)).toBeNull();
    }),
  );
});
