import { expect, test, vi } from "vitest";

const ours = await import("@starlace/exceptions");

test.each([
  ["HTTPException", 404],
  ["WebSocketException", 1008],
  ["WebSocketDisconnect", 1000],
  ["ClientDisconnect", "gone"],
  ["NoMatchFound", "task"],
])("a %s from another copy of the package is recognised", async (name, argument) => {
  vi.resetModules();
  const theirs = await import("@starlace/exceptions");
  expect(theirs[name]).not.toBe(ours[name]);
  expect(new theirs[name](argument)).toBeInstanceOf(ours[name]);
  for (const other of [new Error("x"), null, "x"]) expect(other instanceof ours[name]).toBe(false);
});

test("a subclass recognises only its own instances", () => {
  class NotFound extends ours.HTTPException {}
  expect(new NotFound(404)).toBeInstanceOf(ours.HTTPException);
  expect(new NotFound(404)).toBeInstanceOf(NotFound);
  expect(new ours.HTTPException(404)).not.toBeInstanceOf(NotFound);
});
