import fc from "fast-check";
import { Request } from "starlace";
import { parse, ValidationException } from "starlace/validation";
import { expect, test } from "vitest";
import { z } from "zod";

const query = z.object({ n: z.int(), x: z.number(), on: z.boolean(), text: z.string(), ids: z.array(z.int()) });
const read = (pairs) => parse(Request.from({ url: `/?${new URLSearchParams(pairs)}` }), { query });

test("values written into a query read back the same", async () => {
  const values = fc.record({
    n: fc.maxSafeInteger(),
    x: fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
    on: fc.boolean(),
    text: fc.string({ unit: "grapheme" }),
    ids: fc.array(fc.integer(), { minLength: 1 }),
  });
  await fc.assert(
    fc.asyncProperty(values, async (sent) => {
      const pairs = Object.entries(sent).flatMap(([key, value]) => [value].flat().map((item) => [key, `${item}`]));
      expect((await read(pairs)).query).toEqual(sent);
    }),
  );
});

test("any query gives valid values or a ValidationException", async () => {
  const key = fc.constantFrom(...Object.keys(query.shape), "__proto__", "constructor", "");
  const text = fc.oneof(fc.string(), fc.string({ unit: fc.constantFrom(..."019+-.e ") }));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(key, text)), (pairs) =>
      read(pairs).then(
        (args) => void expect(query.safeParse(args.query).success).toBe(true),
        (error) => void expect(error).toBeInstanceOf(ValidationException),
      ),
    ),
  );
});
