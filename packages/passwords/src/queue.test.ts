import { setImmediate } from "node:timers/promises";
import { deferred } from "@starlace/types";
import { expect, test } from "vitest";
import { ScryptHasher } from "./index.ts";
import { inTurn, setMaxConcurrentHashes } from "./queue.ts";

test("hashes wait for a free place in order, and a failure frees its place", async () => {
  setMaxConcurrentHashes(2);
  const started = [];
  const gates = [deferred(), deferred(), deferred(), deferred()];
  const all = Promise.allSettled(gates.map((gate, index) => inTurn(() => started.push(index) && gate.promise)));
  const hash = new ScryptHasher({ ln: 1 }).make("a").then(() => started.push("hash"));
  await setImmediate();
  expect(started).toEqual([0, 1]);
  gates[1].reject(new Error("failed"));
  await setImmediate();
  expect(started).toEqual([0, 1, 2]);
  for (const gate of gates) gate.resolve();
  await Promise.all([all, hash]);
  expect(started).toEqual([0, 1, 2, 3, "hash"]);
});
