import { expect, test } from "vitest";
import { HeadWriter } from "./head-writer.ts";

const linesOf = (writer, headers) =>
  writer
    .write(200, headers, true, { mayChunk: true, isLast: false })
    .split("\r\n")
    .filter((line) => line.startsWith("x-"));

test("each header has its own value, whatever that name had before", () => {
  const writer = new HeadWriter(undefined);
  for (const values of [[""], ["a", "b", "a"], ["a"], [7, ""]]) {
    const headers = values.map((value) => ["X-Note", value]);
    expect(linesOf(writer, headers)).toEqual(values.map((value) => `x-note: ${value}`));
  }
});

test("a value that was refused is refused again, and so is an object whose text has changed", () => {
  const writer = new HeadWriter(undefined);
  const list = ["a"];
  expect(linesOf(writer, [["x-note", list]])).toEqual(["x-note: a"]);
  list.push("\r\nx-evil: 1");
  for (const value of [list, "a\r\nb", "a\r\nb", undefined]) {
    expect(() => linesOf(writer, [["x-note", value]])).toThrow("The value of the x-note header");
  }
});
