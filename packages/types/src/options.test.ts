import { checkInteger, checkOptions } from "starlace";
import { expect, test } from "vitest";

test("options are an object with known keys", () => {
  expect(checkOptions("cache", { ttl: 1 }, ["ttl", "size"])).toEqual({ ttl: 1 });
  expect(() => checkOptions("cache", { tll: 1 }, ["ttl"])).toThrow('cache has no option "tll". Its options are ttl.');
  for (const wrong of [null, [], "ttl"]) expect(() => checkOptions("cache", wrong, [])).toThrow("Write cache({");
});

test("a whole number is in its range, ends included", () => {
  expect([checkInteger("level", 0, 0, 9), checkInteger("level", 9, 0, 9)]).toEqual([0, 9]);
  for (const wrong of [-1, 10, 1.5, Number.NaN, "1"]) {
    expect(() => checkInteger("level", wrong as number, 0, 9)).toThrow("level must be a whole number from 0 to 9");
  }
});
