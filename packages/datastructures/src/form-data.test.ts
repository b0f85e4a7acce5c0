import { inspect } from "node:util";
import { FormData } from "@starlace/datastructures";
import { expect, test } from "vitest";

test("a form converts from and to a standard FormData, in order", async () => {
  const standard = new globalThis.FormData();
  standard.append("a", "1");
  standard.append("doc", new File(["hi"], "a.txt", { type: "text/plain" }));
  standard.append("a", "2");
  const form = new FormData(standard);
  expect([form.get("a"), form.get("doc").filename]).toEqual(["2", "a.txt"]);
  const back = await form.toStandard();
  expect([[...back.keys()], await back.get("doc").text()]).toEqual([["a", "doc", "a"], "hi"]);
});

test("it serialises and prints a file without its content", () => {
  const form = new FormData({ n: 1, doc: new File(["secret"], "a.txt", { type: "text/plain" }) });
  expect(JSON.stringify(form)).toBe('{"n":"1","doc":{"filename":"a.txt","size":6,"contentType":"text/plain"}}');
  expect(inspect(form, { breakLength: 200 })).toBe(
    "FormData { n: '1', doc: UploadFile { filename: 'a.txt', size: 6, contentType: 'text/plain' } }",
  );
});

test("bare bytes are refused, not sent as a list of numbers", () => {
  expect(() => new FormData({ doc: Uint8Array.of(1, 2) })).toThrow('The value of "doc" is an instance of Uint8Array');
});
