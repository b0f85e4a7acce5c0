import { HTTPException, type Middleware, PlainTextResponse, Starlace, toAppFunction } from "starlace";
import { TestClient } from "starlace/testclient";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { MemoryRateLimitStore, rateLimit } from "../index.ts";

beforeEach(() => vi.setSystemTime(0));
afterEach(() => vi.useRealTimers());

const ok = new PlainTextResponse("ok");

function site(...middleware: Middleware[]) {
  const app = new Starlace({ default: ok, middleware });
  const get = (address = "192.0.2.1", headers = {}) =>
    new TestClient(app, { client: [address, 1] }).get("/", { headers });
  return { get, status: async (...args: Parameters<typeof get>) => (await get(...args)).status };
}

test("past the limit comes a 429 that says how long to wait, until the window ends", async () => {
  const { get, status } = site(rateLimit({ limit: 2, window: 10 }));
  expect((await get()).headers.get("ratelimit-remaining")).toBe("1");
  expect(await status()).toBe(200);
  vi.setSystemTime(2500);
  const refused = await get();
  expect([refused.status, refused.headers.get("retry-after")]).toEqual([429, "8"]);
  vi.setSystemTime(10_000);
  expect(await status()).toBe(200);
});

test.each([
  ["192.0.2.1", "192.0.2.2", 200],
  ["192.0.2.1", "::ffff:192.0.2.1", 429],
  ["2001:db8::1", "2001:db8::ffff:2", 429],
  ["2001:db8::1", "2001:db8:0:1::1", 200],
])("after %s has used its share, %s gets %i", async (first, second, expected) => {
  const { status } = site(rateLimit({ limit: 1 }));
  await status(first);
  expect(await status(second)).toBe(expected);
});

test("a key replaces the address, and a request without one is still counted", async () => {
  const { status } = site(rateLimit({ limit: 1, key: async (request) => request.headers.get("x-key") }));
  const headers = { "x-key": "192.0.2.1" };
  expect([await status("192.0.2.8", headers), await status("192.0.2.9", headers)]).toEqual([200, 429]);
  expect([await status(), await status()]).toEqual([200, 429]);
});

test("skipped requests are not counted, and the quota's headers can be off", async () => {
  const { get, status } = site(
    rateLimit({ limit: 1, headers: false, skip: (request) => request.headers.has("x-own") }),
  );
  await status(undefined, { "x-own": "1" });
  const response = await get();
  expect([response.status, response.headers.has("ratelimit-limit")]).toEqual([200, false]);
});

test("of concurrent requests, exactly the limit pass", async () => {
  const { status } = site(rateLimit({ limit: 5, key: () => "long".repeat(100) }));
  const statuses = await Promise.all(Array.from({ length: 20 }, () => status()));
  expect(statuses.filter((each) => each === 200)).toHaveLength(5);
});

test("two limits in one store count apart, and the nearer one is reported", async () => {
  const store = new MemoryRateLimitStore();
  for (const limits of [
    [2, 9],
    [8, 3],
  ]) {
    const { headers } = await site(...limits.map((limit) => rateLimit({ limit, store }))).get();
    expect(headers.get("ratelimit-remaining")).toBe(`${Math.min(...limits) - 1}`);
  }
});

test("a store that is down is a 503, around a bare app too", async () => {
  const store = { increment: () => Promise.reject(new HTTPException(503)), reset() {} };
  const client = new TestClient(rateLimit({ limit: 1, store })(toAppFunction(ok)));
  expect((await client.get("/")).status).toBe(503);
  await expect(client.websocketConnect("/")).rejects.toMatchObject({ response: { status: 503 } });
});

test.each([{}, { limit: 0 }, { limit: "5" }, { limit: 5, window: 0 }, { limit: 5, store: {} }])(
  "%j is refused",
  (options) => {
    expect(() => rateLimit(options as never)).toThrow("must");
  },
);

describe("the memory store", () => {
  test.each(["short", "long".repeat(100)])("counts and resets a key", async (key) => {
    const store = new MemoryRateLimitStore();
    await store.increment(key, 60);
    await store.increment(`${key}!`, 60);
    vi.setSystemTime(500);
    expect(await store.increment(key, 60)).toEqual({ count: 2, resetIn: 59.5 });
    await store.reset(key);
    expect(await store.increment(key, 60)).toEqual({ count: 1, resetIn: 60 });
  });

  test("stays within its bound, and a flood of new keys does not free a busy one", async () => {
    const store = new MemoryRateLimitStore({ maxKeys: 50 });
    store.increment("busy", 60);
    store.increment("busy", 60);
    for (let index = 0; index < 1000; index++) store.increment(`${index}`, 60);
    expect(store.size).toBeLessThanOrEqual(50);
    expect(await store.increment("busy", 60)).toMatchObject({ count: 3 });
  });
});
