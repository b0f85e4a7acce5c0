import { MemoryRateLimitStore } from "@starlace/middleware";
import { RedisRateLimitStore } from "@starlace/redis";
import { expect, test } from "vitest";
import { AWKWARD, atOnce, describeEach, unique } from "./implementations.ts";

describeEach({ memory: MemoryRateLimitStore, Redis: RedisRateLimitStore }, (store) => {
  test("parallel hits each get a count of their own", async () => {
    const key = unique();
    const counts = await atOnce(50, async () => (await store().increment(key, 600)).count);
    expect(counts.toSorted((a, b) => a - b)).toEqual(counts.map((_, index) => index + 1));
  });

  test("keys are counted apart", async () => {
    for (const key of [...AWKWARD, "a", "A", "a\0", `${"x".repeat(5000)}1`, `${"x".repeat(5000)}2`]) {
      expect((await store().increment(key, 600)).count).toBe(1);
    }
  });

  test("later hits do not extend the window", async () => {
    const key = unique();
    await store().increment(key, 600);
    const { resetIn } = await store().increment(key, 6000);
    expect(resetIn).toBeGreaterThan(500);
    expect(resetIn).toBeLessThanOrEqual(600);
  });

  test("counting starts again when a window of a fraction of a second ends", async () => {
    const key = unique();
    await store().increment(key, 0.0505);
    await expect.poll(async () => (await store().increment(key, 600)).count, { timeout: 20_000 }).toBe(1);
  });

  test("reset forgets one key", async () => {
    const [key, other] = [unique(), unique()];
    await Promise.all([store().increment(key, 600), store().increment(other, 600)]);
    await store().reset(key);
    expect((await store().increment(key, 600)).count).toBe(1);
    expect((await store().increment(other, 600)).count).toBe(2);
  });
});
