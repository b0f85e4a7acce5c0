import { WebSocketException } from "@starlace/exceptions";
import { expect, test } from "vitest";

test("it carries a close code and a reason", () => {
  expect(new WebSocketException(1008, { reason: "No" })).toMatchObject({ code: 1008, reason: "No", message: "No" });
  expect(new WebSocketException(4999).reason).toBe("");
});

test.each([403, 1005, 1006, 1015, 2999, 5000, undefined])("%s is no code to close with", (code) => {
  expect(() => new WebSocketException(code)).toThrow(/needs a close code/);
});

test("a reason by position throws with the fix", () => {
  expect(() => new WebSocketException(1008, "No")).toThrow("new WebSocketException(1008, { reason })");
});
