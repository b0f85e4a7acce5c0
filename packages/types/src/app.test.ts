import { kindOf, toAppFunction } from "@starlace/types";
import { expect, test } from "vitest";

test("an object's handle is called as a method", () => {
  const app = {
    answer: 42,
    handle() {
      return this.answer;
    },
  };
  expect(toAppFunction(app)()).toBe(42);
});

test("a function is an app, even when it has a handle property", () => {
  const app = Object.assign(() => {}, { handle: () => {} });
  expect(toAppFunction(app)).toBe(app);
});

test.each([undefined, null, {}, "app"])("%j is no app", (value) => {
  expect(() => toAppFunction(value)).toThrow(/An app is a function/);
});

test.each([
  ["secret", "a string"],
  [[1], "an array"],
  [Object.create(null), "a plain object"],
  [new Map(), "an instance of Map"],
  [null, "null"],
])("kindOf names %j without showing it", (value, kind) => {
  expect(kindOf(value)).toBe(kind);
});
