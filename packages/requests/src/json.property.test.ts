import { Request } from "@starlace/requests";
import fc from "fast-check";
import { expect, test } from "vitest";

test("any bytes give a value or a 4xx", async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array(), async (body) => {
      const status = await Request.from({ body })
        .json()
        .then(
          () => 200,
          (error) => error.status,
        );
      expect([200, 400, 415]).toContain(status);
    }),
  );
});

test("junk after any JSON value is found exactly where it is", async () => {
  await fc.assert(
    fc.asyncProperty(fc.jsonValue({ stringUnit: "binary" }), fc.nat(2), async (value, indent) => {
      const valid = `[${JSON.stringify(value, null, indent)},`;
      await expect(Request.from({ body: `${valid}?]` }).json()).rejects.toThrow(`(position ${valid.length})`);
    }),
  );
});
