import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { Request } from "starlace";
import { parse } from "starlace/validation";
import * as v from "valibot";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";

/** The values, or the messages of the refusal. */
function outcome(options, location, schema) {
  return parse(Request.from(options), { [location]: schema }).then(
    (args) => args[location],
    (error) => ({ status: error.status, problems: error.messages?.[location] ?? error.message }),
  );
}

const query = (text, schema) => outcome({ url: `/?${text}` }, "query", schema);
const Filter = z.object({ size: z.int().optional(), tags: z.array(z.string()).optional() });
const Item = z.object({ name: z.string(), count: z.int().optional() });
const texts = z.array(z.string());
const ids = z.array(z.int());

test.each([
  [texts, "a[]=x&a[]=y", ["x", "y"]],
  [texts, "a%5B%5D=x", ["x"]],
  [texts, "a[]=", [""]],
  [texts, "a=x&a[]=y", ["x", "y"]],
  [texts, 'a=["x"]', ['["x"]']],
  [ids, "a[10]=3&a[2]=2&a[0]=1", [1, 2, 3]],
  [ids, "a[4000000000]=1", [1]],
  [ids, "a=1,2,3", [1, 2, 3]],
  [ids, "a=[1,2]", [1, 2]],
  [z.array(z.enum(["x", "y"])), "a=x,y", ["x", "y"]],
  [z.array(z.number()), "a=1.5,2.5", [1.5, 2.5]],
  [z.array(ids), "a[0][0]=1&a[0][1]=2&a[1][]=3", [[1, 2], [3]]],
  [z.union([z.int(), ids]), "a[]=1", [1]],
  [Filter, "a[size]=3", { size: 3 }],
  [Filter, "a.size=3&a.tags.0=x", { size: 3, tags: ["x"] }],
  [Filter, "a[tags]=x&a[tags]=y", { tags: ["x", "y"] }],
  [Filter, "a[tags][]=x", { tags: ["x"] }],
  [Filter, 'a={"size":3}', { size: 3 }],
  [Filter, 'a{}={"size":3}', { size: 3 }],
  [z.record(z.string(), z.int()), "a[x.y]=1&a[0]=2", { "x.y": 1, 0: 2 }],
  [z.array(Item), "a[0][name]=x&a[1][name]=y&a[1][count]=2", [{ name: "x" }, { name: "y", count: 2 }]],
  [z.array(Item), "a[][name]=x&a[][name]=y&a[][count]=2", [{ name: "x" }, { name: "y", count: 2 }]],
  [z.array(Item), 'a={"name":"x,y"}&a={"name":"z"}', [{ name: "x,y" }, { name: "z" }]],
  [z.array(Item), 'a={"name":"x"}', [{ name: "x" }]],
  [z.array(Item), 'a=[{"name":"x"}]', [{ name: "x" }]],
  [z.any(), "a[x][]=1&a[y]=2", { x: ["1"], y: "2" }],
  [z.int().nullable(), "a=null", null],
  [z.string().nullable(), "a=null", "null"],
  [z.date(), "a=2026-01-02T03:04:05.678Z", new Date("2026-01-02T03:04:05.678Z")],
  [z.date(), "a=2026-01-02T03:04+01:00", new Date("2026-01-02T02:04Z")],
  [z.date(), "a=2026-01-02+03:04:05.123456%2B01:00", new Date("2026-01-02T02:04:05.123Z")],
  [z.date(), "a=2026-01-02T03:04:05-0130", new Date("2026-01-02T04:34:05Z")],
  [z.date(), "a=Fri, 02 Jan 2026 03:04:05 GMT", new Date("2026-01-02T03:04:05Z")],
  [z.record(z.string(), z.int()), "a[x[y]]=1&a[z]z]=2", { "x[y]": 1, "z]z": 2 }],
  [z.bigint(), "a=9007199254740993", 9007199254740993n],
  [z.preprocess((text) => JSON.parse(text), Filter), 'a={"size":3}', { size: 3 }],
  [z.preprocess((text) => new Date(text.trim()), z.date()), "a=2026-01-02", new Date("2026-01-02")],
])("a field is read from a query and a form (%$)", async (field, text, value) => {
  const schema = z.strictObject({ a: field.optional() });
  expect(await query(text, schema)).toEqual({ a: value });
  const pairs = [...new URLSearchParams(text)];
  expect(await outcome({ form: pairs }, "form", schema)).toEqual({ a: value });
});

test.each([
  [z.string(), "a[]=x"],
  [z.int(), "a[gte]=1"],
  [ids, "a[x]=1"],
  [Filter, "a[]=1"],
  [Filter, "a=3"],
  [z.array(z.number()), "a=1,5"],
  [z.date(), "a=2026-02-30"],
  [z.date(), "a=2026-01-02T03:04"],
  [z.date(), "a=2026-01-02+03:04"],
  [z.date(), "a=Mon, 30 Feb 2026 03:04:05 GMT"],
  [z.date(), "a=01/02/2026"],
])("what does not fit is refused, and not dropped (%$)", async (field, text) => {
  expect(await query(text, z.object({ a: field.optional() }))).toMatchObject({
    status: 422,
    problems: { a: [expect.any(String)] },
  });
});

test("a problem inside an object says where, and broken JSON says so", async () => {
  const schema = z.object({ a: Filter });
  expect((await query("a[size]=x", schema)).problems.a[0]).toMatch(/^size: /);
  expect((await query("a={size}", schema)).problems.a[0]).toMatch(/^Invalid JSON/);
});

test("a field that is really named with brackets wins, and other names stay flat", async () => {
  const schema = z.looseObject({ tags: texts.default([]), "tags[]": texts, "page[size]": z.int() });
  expect(await query("tags[]=a&page[size]=3&x[y]=1&tagsx[]=2", schema)).toEqual({
    tags: [],
    "tags[]": ["a"],
    "page[size]": 3,
    "x[y]": "1",
    "tagsx[]": "2",
  });
});

test("no key reaches a prototype, and depth has a limit", async () => {
  const schema = z.object({ a: z.any() });
  const hostile = "a[__proto__][x]=1&a[constructor][prototype][x]=1&a[b][__proto__]=1&a[c]=1";
  expect(JSON.stringify(await query(hostile, schema))).toBe('{"a":{"c":"1"}}');
  expect(await query(`a${"[b]".repeat(16)}=1`, schema)).toHaveProperty("a.b.b");
  expect(await query(`a${"[b]".repeat(5000)}=1`, schema)).toEqual({
    status: 400,
    problems: 'The field "a" is nested deeper than the limit of 16 levels.',
  });
});

test("a union that contains itself is read by its tags at every level", async () => {
  const Tree = z.discriminatedUnion("is", [
    z.object({ is: z.literal("leaf"), value: z.int() }),
    z.object({ is: z.literal("named"), value: z.string() }),
    z.object({ is: z.literal("not"), value: z.lazy(() => Tree) }),
  ]);
  expect(await query("a[is]=not&a[value][is]=leaf&a[value][value]=7", z.object({ a: Tree }))).toEqual({
    a: { is: "not", value: { is: "leaf", value: 7 } },
  });
});

test("Valibot gets brackets too, described or not", async () => {
  const entries = { tags: v.optional(v.array(v.string()), []), page: v.object({ size: v.string() }) };
  for (const schema of [v.object(entries), toStandardJsonSchema(v.object(entries))]) {
    expect(await query("tags[]=a&page[size]=3", schema)).toEqual({ tags: ["a"], page: { size: "3" } });
  }
  expect(await query("tags[]=a", v.strictObject({ "tags[]": v.string() }))).toEqual({ "tags[]": "a" });
  expect(await query("a=2026-01-02", toStandardJsonSchema(v.object({ a: v.date() })))).toEqual({
    a: new Date("2026-01-02"),
  });
});

describe("a multipart form", () => {
  const schema = z.object({ file: z.file(), meta: Filter, tags: texts.optional() });
  const file = new File(['{"size":1}'], "a.json", { type: "application/json" });
  const json = (value) => new Blob([JSON.stringify(value)], { type: "application/json" });

  test.each([
    ["text", '{"size":3}'],
    ["a Blob", json({ size: 3 })],
    ["a file of no type", new File(['\uFEFF{"size":3}'], "meta.json")],
  ])("takes an object as JSON in %s, beside a file", async (_, meta) => {
    const form = await outcome({ form: { file, meta, tags: json(["a", "b"]) } }, "form", schema);
    expect([form.meta, form.tags, await form.file.text()]).toEqual([{ size: 3 }, ["a", "b"], '{"size":1}']);
  });

  test("takes a list of texts from a part that is labelled JSON", async () => {
    const body =
      '--b\r\nContent-Disposition: form-data; name="a"\r\nContent-Type: application/json\r\n\r\n["x"]\r\n--b--';
    const options = { body, headers: { "content-type": "multipart/form-data; boundary=b" } };
    expect(await outcome(options, "form", z.object({ a: texts }))).toEqual({ a: ["x"] });
    expect(await outcome(options, "form", z.object({ a: z.string() }))).toEqual({ a: '["x"]' });
  });

  test("takes files in a list with brackets, and inside an object", async () => {
    const nested = z.object({ files: z.array(z.file()), user: z.object({ photo: z.file() }) });
    const form = await outcome({ form: { "files[]": [file, file], "user[photo]": file } }, "form", nested);
    expect([form.files.length, form.user.photo.name]).toEqual([2, "a.json"]);
  });

  test.each([
    [new File(["GIF89a"], "a.gif"), 422],
    [json({ tags: ["x".repeat(2 ** 20 - 12)] }), 400],
    [`{"tags":${"[".repeat(600)}`, 400],
  ])("refuses a part that is no JSON, too large or too deep (%$)", async (meta, status) => {
    expect(await outcome({ form: { file: new File([], "a"), meta } }, "form", schema)).toMatchObject({ status });
  });
});

test.each([
  [ids, "1,2", [1, 2]],
  [Filter, "size,3", { size: 3 }],
  [Item, "name=a=b,count=2", { name: "a=b", count: 2 }],
  [Item, '{"name":"x","count":2}', { name: "x", count: 2 }],
])("OpenAPI's simple style is read in a path, a header and a cookie (%$)", async (field, text, value) => {
  const schema = z.object({ a: field });
  expect(await outcome({ pathParams: { a: text } }, "path", schema)).toEqual({ a: value });
  expect(await outcome({ headers: { a: text } }, "headers", schema)).toEqual({ a: value });
  expect(await outcome({ headers: { cookie: `a=${encodeURIComponent(text)}` } }, "cookies", schema)).toEqual({
    a: value,
  });
});

test("a repeated cookie is a list only for a list", async () => {
  const schema = z.looseObject({ a: texts, b: z.string(), c: z.any() });
  const headers = { cookie: "a=1; a=2; b=1; b=2; c=1; c=2; d=1; d=2" };
  expect(await outcome({ headers }, "cookies", schema)).toEqual({ a: ["1", "2"], b: "2", c: "2", d: "2" });
});

test("a header that is declared under a name that it does not have is a warning", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await outcome({ headers: { "x-token": "a" } }, "headers", z.object({ x_token: z.string().optional() }));
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('the header is called "x-token"'));
});
