import { deferred, Exchange } from "@starlace/types";
import { expect, test, vi } from "vitest";

const turn = () => new Promise(setImmediate);
const chunk = (byte, moreBody) => ({ type: "http.request", body: Uint8Array.of(byte), moreBody });

test("a copy of a scope shares its exchange", () => {
  const scope = { type: "http" };
  const exchange = Exchange.open(scope, vi.fn());
  expect(Exchange.of({ ...scope, path: "/other" })).toBe(exchange);
});

test("only one party has the duty to close", () => {
  const bare = Exchange.of({ type: "http" });
  expect([bare.claim(vi.fn()), bare.claim(vi.fn())]).toEqual([true, false]);
  expect(Exchange.open({ type: "http" }, vi.fn()).claim(vi.fn())).toBe(false);
});

test("a disconnect is told once to each listener that is still listening, and at once to a late one", () => {
  const exchange = Exchange.open({ type: "http" }, vi.fn());
  const [early, stopped, late] = [vi.fn(), vi.fn(), vi.fn()];
  exchange.onDisconnect(early);
  exchange.onDisconnect(stopped)();
  exchange.abort();
  exchange.abort();
  exchange.onDisconnect(late);
  expect([early, stopped, late].map(({ mock }) => mock.calls.length)).toEqual([1, 0, 1]);
  expect(exchange.signal.aborted).toBe(true);
});

test("resources are released latest first, each even when another fails", async () => {
  const exchange = Exchange.open({ type: "http" }, vi.fn());
  expect(exchange.close()).toBeUndefined();
  const released = [];
  exchange.defer(() => released.push("first"));
  exchange.defer(() => Promise.reject(new Error("stuck")));
  exchange.defer(async () => released.push("last"));
  await expect(exchange.close()).rejects.toThrow("stuck");
  expect(released).toEqual(["last", "first"]);
});

test("under a bare host, watching for a disconnect reads one message ahead and loses none", async () => {
  const messages = [chunk(1, true), chunk(2, true), chunk(3, false), { type: "http.disconnect" }];
  const exchange = Exchange.of({ type: "http" }, async () => messages.shift());
  const { signal } = exchange;
  await turn();
  expect(messages).toHaveLength(3);
  const received = [await exchange.receive(), await exchange.receive(), await exchange.receive()];
  expect(received.map(({ body }) => body[0])).toEqual([1, 2, 3]);
  await turn();
  expect(signal.aborted).toBe(true);
  expect(await exchange.receive()).toEqual({ type: "http.disconnect" });
});

test.each([false, true])(
  "under a bare host, a disconnect counts unless the response is complete (%s)",
  async (answered) => {
    const left = deferred();
    const messages = [chunk(1, false), left.promise];
    const exchange = Exchange.of({ type: "http" }, async () => messages.shift());
    const { signal } = exchange;
    exchange.answered = answered;
    left.resolve({ type: "http.disconnect" });
    await turn();
    expect(signal.aborted).toBe(!answered);
  },
);
