import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { Request } from "starlace";
import { parse } from "starlace/validation";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";

/** The values, or the names of the fields that were refused. */
function outcome(options, location, schema) {
  return parse(Request.from(options), { [location]: schema }).then(
    (args) => args[location],
    (error) => Object.keys(error.messages[location]),
  );
}

const query = (text, schema) => outcome({ url: `/?${text}` }, "query", schema);
const REFUSED = ["a"];

describe.each([
  [
    "zod",
    z.object({
      n: z.int().default(1),
      x: z.number().optional(),
      on: z.boolean().default(false),
      ids: z.array(z.int()).optional(),
      text: z.string().optional(),
      when: z.date().optional(),
    }),
  ],
  [
    "wrapped valibot",
    toStandardJsonSchema(
      v.object({
        n: v.optional(v.pipe(v.number(), v.integer()), 1),
        x: v.optional(v.number()),
        on: v.optional(v.boolean(), false),
        ids: v.optional(v.array(v.number())),
        text: v.optional(v.string()),
        when: v.optional(v.date()),
      }),
    ),
  ],
])("%s, beside a field that JSON Schema cannot express", (_, schema) => {
  test.each([
    ["n=-2&x=1.5e3&text=007", { n: -2, x: 1500, text: "007" }],
    ["n=+2+", { n: 2 }],
    ["n=2&n=3", { n: 3 }],
    ["on=true", { on: true }],
    ["on=1", { on: true }],
    ["on=on", { on: true }],
    ["on=False", { on: false }],
    ["on=0&on=on", { on: true }],
    ["ids=1", { ids: [1] }],
    ["ids=1&ids=2", { ids: [1, 2] }],
    ["n=&x=&on=&ids=&text=&when=", {}],
  ])("%s is read, from a query and from a form", async (text, values) => {
    const expected = { n: 1, on: false, ...values };
    expect(await query(text, schema)).toStrictEqual(expected);
    expect(await outcome({ form: [...new URLSearchParams(text)] }, "form", schema)).toStrictEqual(expected);
  });

  test.each(["n=1.5", "n=0x10", "n=9007199254740993", "n=+", "x=1,5", "x=Infinity", "x=1e999", "on=2", "ids=1&ids=x"])(
    "%s is refused",
    async (text) => {
      expect(await query(text, schema)).toEqual([text.split("=")[0]]);
    },
  );
});

test.each([
  ["a required text keeps its blank", z.string(), "a=", { a: "" }],
  ["a blank is not zero", z.coerce.number(), "a=", REFUSED],
  ["false is not true", z.coerce.boolean(), "a=false", { a: false }],
  ["a blank is null where that is allowed", z.iso.date().nullable(), "a=", { a: null }],
  ["a nullable number", z.int().nullable(), "a=4", { a: 4 }],
  ["a blank required list", z.array(z.int()), "a=", { a: [] }],
  ["a blank among numbers", z.array(z.coerce.number()), "a=1&a=", { a: [1] }],
  ["a blank among texts", z.array(z.string()), "a=1&a=", { a: ["1", ""] }],
  ["a comma is data", z.array(z.string()), "a=x,y", { a: ["x,y"] }],
  ["a literal", z.literal([1, 2]), "a=2", { a: 2 }],
  ["an enum of digits", z.enum(["1", "2"]), "a=2", { a: "2" }],
  ["a number or a word", z.union([z.int(), z.literal("all")]), "a=2", { a: 2 }],
  ["a number or any text", z.union([z.int(), z.string()]), "a=007", { a: "007" }],
  ["one or many, given one", z.union([z.int(), z.array(z.int())]), "a=1", { a: 1 }],
  ["one or many, given two", z.union([z.int(), z.array(z.int())]), "a=1&a=2", { a: [1, 2] }],
  ["a tuple", z.tuple([z.string(), z.int()]), "a=1&a=2", { a: ["1", 2] }],
  ["a named schema", z.int().meta({ id: "a/b" }), "a=1", { a: 1 }],
  ["a transform from text", z.string().transform((text) => text.length), "a=123", { a: 3 }],
  ["a date", z.coerce.date(), "a=2026-01-02", { a: new Date("2026-01-02") }],
  ["a bigint", z.coerce.bigint().default(1n), "a=9007199254740993", { a: 9007199254740993n }],
])("%s", async (_, field, text, expected) => {
  expect(
    await query(
      `${text}&b=1`,
      z.object({ a: field, b: z.int() }).transform(({ a }) => ({ a })),
    ),
  ).toEqual(expected);
});

test("a union's tag decides how its other fields are read", async () => {
  const schema = z.discriminatedUnion("by", [
    z.object({ by: z.literal("id"), key: z.int() }),
    z.object({ by: z.literal("name"), key: z.string() }),
  ]);
  expect(await query("by=id&key=7", schema)).toEqual({ by: "id", key: 7 });
  expect(await query("by=name&key=7", schema)).toEqual({ by: "name", key: "7" });
  expect(await query("by=age&key=7", schema)).toEqual(["by"]);
});

test("intersections, records and recursive schemas are read through", async () => {
  const Paged = z.object({ a: z.int() }).meta({ id: "Paged" });
  expect(await query("a=1&b=on", Paged.and(z.object({ b: z.boolean() })))).toEqual({ a: 1, b: true });
  expect(await query("a=1&b=2", z.record(z.string(), z.int()))).toEqual({ a: 1, b: 2 });
  const Nested = z.union([z.int(), z.array(z.lazy(() => Nested))]);
  expect(await query("a=1&a=2", z.object({ a: Nested }))).toEqual({ a: [1, 2] });
});

test("a strict schema refuses unknown query keys, but not unknown headers or cookies", async () => {
  const schema = z.strictObject({ a: z.int() });
  const headers = { a: "1", b: "2", cookie: "a=1; b=2" };
  expect(await query("a=1&b=2", schema)).toEqual(["_schema"]);
  expect(await outcome({ headers }, "headers", schema)).toEqual({ a: 1 });
  expect(await outcome({ headers }, "cookies", schema)).toEqual({ a: 1 });
});

test("header names match in any case, and a list is split at commas", async () => {
  const schema = z.object({ "X-Ids": z.array(z.int()), "X-Name": z.string() });
  const headers = { "x-ids": ["1, 2", "3"], "x-name": "a, b" };
  expect(await outcome({ headers }, "headers", schema)).toEqual({ "X-Ids": [1, 2, 3], "X-Name": "a, b" });
});

test("what a path converter has made is left as it is", async () => {
  const pathParams = { ids: [1, 2], day: new Date(0) };
  expect(await outcome({ pathParams }, "path", z.object({ ids: z.array(z.int()), day: z.date() }))).toEqual(pathParams);
});

test("the names of Object's own properties are ordinary", async () => {
  expect(await query("", z.object({ constructor: z.string().optional() }))).toEqual({});
  expect(Object.keys(await query("__proto__=a&__proto__=b&toString=c", z.any()))).toEqual(["toString"]);
});

test("a file input in which nothing was chosen is absent", async () => {
  const part = (name) =>
    `--b\r\nContent-Disposition: form-data; name="${name}"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n`;
  const options = {
    body: `${part("a")}${part("b")}${part("c")}--b--\r\n`,
    headers: { "content-type": "multipart/form-data; boundary=b" },
  };
  const schema = z.object({ a: z.file().optional(), b: z.array(z.file()), c: z.instanceof(File).optional() });
  expect(await outcome(options, "form", schema)).toEqual({ b: [] });
  expect(await outcome(options, "form", z.object({ a: z.file() }))).toEqual(REFUSED);
  expect(await outcome(options, "form", v.object({ a: v.optional(v.file()) }))).toEqual({});
});

test("a schema that cannot describe itself gets text, and a list for a repeated key", async () => {
  const schema = v.object({ n: v.pipe(v.string(), v.toNumber()), tag: v.array(v.string()), blank: v.string() });
  expect(await query("n=2&tag=a&tag=b&blank=", schema)).toEqual({ n: 2, tag: ["a", "b"], blank: "" });
});
