import { decodeText, parseContentType } from "@starlace/datastructures";
import { expect, test } from "vitest";

test.each([
  [null, "", undefined],
  ["Application/JSON", "application/json", undefined],
  ['text/CSV ; header=present;Charset="Shift_JIS"', "text/csv", "shift_jis"],
])("the content type %j is %j with the charset %j", (header, mediaType, charset) => {
  expect(parseContentType(header)).toEqual({ mediaType, charset });
});

test.each([
  ["c3a9", undefined, "é"],
  ["efbbbfc3a9", "iso-8859-1", "é"],
  ["fffee900", "utf-8", "é"],
  ["feff00e9", undefined, "é"],
  ["e9", "latin-1", "é"],
  ["80e993", "windows-1252", "€é“"],
  ["93fa967b", "shift_jis", "日本"],
])("the bytes %s, declared as %s, are %s", (hex, charset, text) => {
  expect(decodeText(Buffer.from(hex, "hex"), charset)).toBe(text);
});

test("bad bytes and an unknown charset are errors, not guesses", () => {
  expect(() => decodeText(Uint8Array.of(0xe9))).toThrow(new TypeError("The text is not valid UTF-8"));
  expect(() => decodeText(Uint8Array.of(1), "klingon")).toThrow(RangeError);
  expect(() => decodeText(Buffer.from("fffe000061000000", "hex"))).toThrow('"utf-32le" is not supported');
});

test("a replacement character that was really sent is kept, and hides no fault", () => {
  expect(decodeText(Buffer.from("\uFEFFa\uFFFDb"))).toBe("a\uFFFDb");
  expect(() => decodeText(Uint8Array.of(0xef, 0xbf, 0xbd, 0xff))).toThrow("not valid UTF-8");
});
