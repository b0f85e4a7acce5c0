import { inspect } from "node:util";
import { State } from "@starlace/datastructures";
import { expect, test } from "vitest";

test("a state iterates, serialises and prints its values", () => {
  const state = new State({ a: 1 });
  state.b = 2;
  expect([...state]).toEqual([
    ["a", 1],
    ["b", 2],
  ]);
  expect([JSON.stringify(state), inspect(state)]).toEqual(['{"a":1,"b":2}', "State { a: 1, b: 2 }"]);
});

test("a state that holds itself still prints", () => {
  const state = new State();
  state.self = state;
  expect(inspect(state)).toContain("[Circular");
});
