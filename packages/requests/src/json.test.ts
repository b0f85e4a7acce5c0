import { Request } from "@starlace/requests";
import { expect, test } from "vitest";

const parse = (body) => Request.from({ body }).json();

test.each([
  ["", "the body is empty"],
  ['{"a":1,}', 'unexpected "}" at line 1, column 8 (position 7)'],
  ['{\r\n  "a": 1\r\n  "b": 2\r\n}', 'unexpected "\\"" at line 3, column 3 (position 15)'],
  ["{'a':1}", `unexpected "'" at line 1, column 2 (position 1)`],
  ["[1, 2", "unexpected end of input at line 1, column 6 (position 5)"],
  ['"a\nb"', 'unexpected "\\n" at line 1, column 3 (position 2)'],
  ["[NaN]", 'unexpected "N" at line 1, column 2 (position 1)'],
  ["{} 🌵", 'unexpected "🌵" at line 1, column 4 (position 3)'],
])("%j is a 400 that says where", async (body, fault) => {
  await expect(parse(body)).rejects.toMatchObject({ status: 400, detail: `Invalid JSON: ${fault}.` });
});

test("the fault is found at the end of a very long string", async () => {
  await expect(parse(`"${"a\\n".repeat(1_000_000)}`)).rejects.toThrow("(position 3000001)");
});

test.each([
  ["arrays", (depth) => "[".repeat(depth) + "]".repeat(depth)],
  ["objects", (depth) => `${'{"a":'.repeat(depth)}1${"}".repeat(depth)}`],
  ["both", (depth) => `${"[".repeat(depth - 256)}${'{"]":'.repeat(256)}1${"}".repeat(256)}${"]".repeat(depth - 256)}`],
])("%s may nest 512 deep and no deeper", async (_, nested) => {
  expect(JSON.stringify(await parse(nested(512)))).toBe(nested(512));
  await expect(parse(nested(513))).rejects.toMatchObject({
    status: 400,
    detail: expect.stringContaining("maxJsonDepth"),
  });
});

test("brackets in strings and siblings are not depth", async () => {
  const value = ['\\"'.concat("[".repeat(600)), ...Array(600).fill([])];
  expect(await parse(JSON.stringify(value))).toEqual(value);
});

test("a __proto__ key is plain data", async () => {
  const value = await parse('{"__proto__":{"admin":true}}');
  expect([value.admin, Object.keys(value)]).toEqual([undefined, ["__proto__"]]);
});
