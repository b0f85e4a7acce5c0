import { always, andThen, attempt, deferred, rejected } from "@starlace/types";
import { expect, test } from "vitest";

const boom = new Error("boom");
const fail = () => {
  throw boom;
};

test("andThen stays synchronous for a value and waits for a promise", async () => {
  expect(andThen(1, (n) => n + 1)).toBe(2);
  expect(andThen(null, (value) => value)).toBeNull();
  await expect(andThen(Promise.resolve(1), (n) => n + 1)).resolves.toBe(2);
});

test("attempt recovers from a throw and from a rejection", async () => {
  expect(attempt(fail, (error) => error)).toBe(boom);
  await expect(
    attempt(
      async () => fail(),
      (error) => error,
    ),
  ).resolves.toBe(boom);
});

test("attempt does not recover from an error of the step after the work", async () => {
  expect(() =>
    attempt(
      () => 1,
      () => "recovered",
      fail,
    ),
  ).toThrow(boom);
  await expect(
    attempt(
      async () => 1,
      () => "recovered",
      fail,
    ),
  ).rejects.toBe(boom);
});

test("always finishes once, and keeps the work's error", async () => {
  let finished = 0;
  const finish = () => void finished++;
  expect(always(() => {}, finish)).toBeUndefined();
  expect(() => always(fail, finish)).toThrow(boom);
  await expect(
    always(
      async () => fail(),
      async () => finish(),
    ),
  ).rejects.toBe(boom);
  expect(finished).toBe(3);
});

test("a rejection that is awaited late is not reported as unhandled", async () => {
  const [ready, later] = [rejected(boom), deferred()];
  later.reject(boom);
  await new Promise(setImmediate);
  await expect(ready).rejects.toBe(boom);
  await expect(later.promise).rejects.toBe(boom);
});
