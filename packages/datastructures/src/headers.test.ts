import { inspect } from "node:util";
import { Headers, MutableHeaders } from "@starlace/datastructures";
import { expect, test } from "vitest";

test("names are case-insensitive, and repeats stay separate and in order", () => {
  const headers = new Headers({ Accept: ["a", "b"], "X-Count": 2, skipped: undefined });
  expect([headers.get("ACCEPT"), headers.getAll("ACCEPT"), headers.get("skipped")]).toEqual(["a", ["a", "b"], null]);
  expect([headers.has("x-COUNT"), headers.size, headers.keys()]).toEqual([true, 3, ["accept", "x-count"]]);
  expect([...headers]).toEqual([
    ["accept", "a"],
    ["accept", "b"],
    ["x-count", "2"],
  ]);
});

test("they convert to and from standard Headers with each cookie apart", () => {
  const ours = new Headers({ "set-cookie": ["a=1", "b=2"] });
  expect(ours.toStandard().getSetCookie()).toEqual(["a=1", "b=2"]);
  expect(new Headers(ours.toStandard()).raw).toEqual(ours.raw);
  expect(new globalThis.Headers(ours).getSetCookie()).toEqual(["a=1", "b=2"]);
});

test("they serialise and print, whatever their names", () => {
  const headers = new Headers([
    ["a", "1"],
    ["a", "2"],
    ["__proto__", "x"],
  ]);
  expect(JSON.stringify(headers)).toBe('{"a":["1","2"],"__proto__":"x"}');
  expect(inspect(new MutableHeaders({ a: "1" }))).toBe("MutableHeaders { a: '1' }");
});

test("a mutable copy leaves the original alone", () => {
  const headers = new Headers({ a: "1" });
  headers.mutableCopy().set("a", "2");
  new MutableHeaders(headers).delete("a");
  expect(headers.get("a")).toBe("1");
});

test("set keeps the first place; append, setDefault, update and delete change what they name", () => {
  const raw = [
    ["a", "1"],
    ["b", "2"],
    ["a", "3"],
  ];
  const headers = MutableHeaders.view(raw);
  headers.set("A", 4);
  expect(raw).toEqual([
    ["a", "4"],
    ["b", "2"],
  ]);
  headers.append("B", "5");
  expect([headers.setDefault("a", "x"), headers.setDefault("c", 6)]).toEqual(["4", "6"]);
  headers.update({ a: ["7", "8"] });
  headers.delete("C");
  expect(headers.toJSON()).toEqual({ a: ["7", "8"], b: ["2", "5"] });
});

test.each([
  [{}, "Origin"],
  [{ vary: "Cookie" }, "Cookie, Origin"],
  [{ vary: "cookie, origin" }, "cookie, origin"],
  [{ vary: ["A", "B"] }, "A, B, Origin"],
  [{ vary: "*" }, "*"],
])("addVaryHeader on %j gives %s", (init, vary) => {
  const headers = new MutableHeaders(init);
  headers.addVaryHeader("Origin");
  expect(headers.getAll("vary")).toEqual([vary]);
});

test.each([
  ["a", "x\r\nset-cookie: y"],
  ["a", "x\n"],
  ["a", "\0"],
  ["a", "日本"],
  ["a", {}],
  ["a b", "x"],
  ["a\n", "x"],
  ["", "x"],
])("the header %j: %j is refused by every way in", (name, value) => {
  expect(() => new Headers([[name, value]])).toThrow(TypeError);
  for (const method of ["set", "append", "setDefault"]) {
    expect(() => new MutableHeaders()[method](name, value)).toThrow(TypeError);
  }
});

test("text is no list of headers", () => {
  expect(() => new Headers("a: b")).toThrow("Expected an object or a list of [name, value] pairs, but got a string.");
});
