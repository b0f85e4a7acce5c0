import { WebSocketDisconnect, WebSocketException } from "@starlace/exceptions";
import { expect, test } from "vitest";
import { collectWarnings } from "../../../tests/warnings.ts";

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

test("a reason that would be dropped is warned of", () => {
  const warnings = collectWarnings();
  new WebSocketException(1008, { message: "Full" });
  new WebSocketDisconnect(1000, "Done");
  expect(warnings).toEqual([expect.stringContaining("{ reason, cause }"), expect.stringContaining("{ reason }")]);
});
