import { annotate, annotationsOf } from "@starlace/types";
import { expect, test } from "vitest";

test("a wrapper takes over the name and annotations of what it wraps, outermost first", () => {
  const inner = annotate(function listTasks() {}, { operation: { summary: "inner" } });
  const outer = annotate(() => {}, { operation: { summary: "outer" } }, inner);
  expect(outer.name).toBe("listTasks");
  expect(annotationsOf(outer).map(({ operation }) => operation.summary)).toEqual(["outer", "inner"]);
  expect(annotationsOf(inner)).toHaveLength(1);
});

test("anything else has no annotations", () => {
  expect([undefined, null, () => {}].map(annotationsOf)).toEqual([[], [], []]);
});
