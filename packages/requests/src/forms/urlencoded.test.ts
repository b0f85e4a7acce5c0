import { gzipSync } from "node:zlib";
import { Request } from "@starlace/requests";
import { expect, test } from "vitest";

function formOf(body, charset) {
  const type = `application/x-www-form-urlencoded${charset ? `; charset=${charset}` : ""}`;
  return Request.from({ body, headers: { "content-type": type } }).form();
}

test.each([
  ["a=caf%E9+%2B", "iso-8859-1", "café +"],
  ["a=%80\xe9", "windows-1252", "€é"],
  ["a=%B3\xf3d\xbc", "iso-8859-2", "łódź"],
  ["a=%93%FA%96{", "shift_jis", "日本"],
  ["a=caf\xe9", undefined, "café"],
  ["\xef\xbb\xbfa=%C3%A9", undefined, "é"],
  ["\xff\xfea\0=\0\xe9\0", undefined, "é"],
])("%j in %s is %s", async (binary, charset, value) => {
  expect((await formOf(Buffer.from(binary, "latin1"), charset)).toJSON()).toEqual({ a: value });
});

test("a gzipped form is refused, not read as junk", async () => {
  await expect(formOf(gzipSync("a=1"))).rejects.toMatchObject({ status: 415 });
});

test.each([
  ["a=%80%E9&_charset_=windows-1252", undefined, "€é"],
  ["a=%C3%A9&_charset_=UTF-8", undefined, "é"],
  ["a=%C3%A9&_charset_=", undefined, "é"],
  ["a=%C3%A9&_charset_=unknown", undefined, "é"],
  ["a=%C3%A9&_charset_=windows-1252", "utf-8", "é"],
])("%s with the declared charset %s has %s", async (body, charset, value) => {
  expect((await formOf(body, charset)).get("a")).toBe(value);
});
