import { inspect } from "node:util";
import { QueryParams } from "@starlace/datastructures";
import { expect, test } from "vitest";

test("get gives the last value, getAll every one", () => {
  const query = new QueryParams("a=1&b=&a=2");
  expect([query.get("a"), query.getAll("a"), query.get("b"), query.get("c")]).toEqual(["2", ["1", "2"], "", null]);
  expect([query.has("b"), query.keys(), query.values()]).toEqual([true, ["a", "b"], ["1", "", "2"]]);
});

test("forEach visits each pair, value first", () => {
  const seen = [];
  new QueryParams("a=1&a=2").forEach((value, key) => void seen.push(key + value));
  expect(seen).toEqual(["a1", "a2"]);
});

test("it is built from an object, pairs or URLSearchParams", () => {
  expect(`${new QueryParams({ q: "a b&c", tag: [1, true], none: undefined })}`).toBe("q=a+b%26c&tag=1&tag=true");
  expect(new QueryParams(new URLSearchParams("a=1")).toStandard().get("a")).toBe("1");
});

test("a nested object is refused, not sent as [object Object]", () => {
  expect(() => new QueryParams({ filter: { done: true } })).toThrow('The value of "filter" is a plain object');
});

test("it serialises and prints without touching a prototype", () => {
  const query = new QueryParams("__proto__=x&a=1&a=2");
  expect(Object.getPrototypeOf(query.toJSON())).toBe(Object.prototype);
  expect(JSON.stringify(query)).toBe('{"__proto__":"x","a":["1","2"]}');
  expect(inspect(new QueryParams("a=1"))).toBe("QueryParams { a: '1' }");
});

test("null leaves a key out, and a flat list is not taken for pairs", () => {
  expect(`${new QueryParams({ a: null, b: 0 })}`).toBe("b=0");
  expect(() => new QueryParams(["ab", "cd"])).toThrow("Expected a [name, value] pair, but got a string");
});
