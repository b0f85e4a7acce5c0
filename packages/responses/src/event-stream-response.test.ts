import { EventEmitter, on } from "node:events";
import { deferred, EventStreamResponse, Exchange, Request, requestResponse } from "starlace";
import { serve } from "starlace/server";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";

afterEach(() => vi.useRealTimers());

const textOf = async (...events) => (await new EventStreamResponse(events).toStandard()).text();

test.each([
  ["hi", "data: hi\n\n"],
  ["", "data: \n\n"],
  ["a\r\nb\rc\n\nevent: x", "data: a\ndata: b\ndata: c\ndata: \ndata: event: x\n\n"],
  [{ event: "tick", id: 0, retry: 500, data: { a: "\n" } }, 'event: tick\nid: 0\nretry: 500\ndata: {"a":"\\n"}\n\n'],
  [{ data: null, id: null }, "data: null\n\n"],
  [{ comment: "a\nb" }, ": a\n: b\n\n"],
])("the event %j is sent as %j", async (event, text) => {
  expect(await textOf(event)).toBe(text);
});

test.each([
  [{ event: "a\ndata: b", data: 1 }, "cannot contain a line break"],
  [{ id: 1, title: "Plan" }, 'the key "title". Yield { data }'],
  [42, "Yield { data }"],
])("%j is no event", async (event, fix) => {
  await expect(textOf(event)).rejects.toThrow(fix);
});

test("a keepAlive that is no duration throws", () => {
  for (const keepAlive of [-1, Number.NaN, "15s", true]) {
    expect(() => new EventStreamResponse([], { keepAlive })).toThrow("number of milliseconds");
  }
});

test.each([
  [undefined, [": keep-alive\n\n", ": keep-alive\n\n", "data: late\n\n"]],
  [0, ["data: late\n\n"]],
])("with keepAlive %s a silence loses no event, and leaves no timer", async (keepAlive, expected) => {
  vi.useFakeTimers();
  const late = deferred();
  async function* events() {
    yield await late.promise;
    await deferred().promise;
  }
  const bodies = [];
  const { scope, receive } = Request.from();
  const done = new EventStreamResponse(events(), { keepAlive }).handle(
    scope,
    receive,
    ({ body }) => void (body && bodies.push(body)),
  );
  await vi.advanceTimersByTimeAsync(44_999);
  late.resolve("late");
  await vi.advanceTimersByTimeAsync(14_999);
  Exchange.of(scope).abort();
  await done;
  expect([bodies, vi.getTimerCount()]).toEqual([expected, 0]);
});

test("over a socket, headers come before any event, events at once, and leaving ends the loop", async () => {
  const [changes, ended, logger] = [new EventEmitter(), deferred(), { error: vi.fn() }];
  async function* events(updates) {
    try {
      for await (const [data] of updates) yield { data };
    } finally {
      ended.resolve();
    }
  }
  const app = requestResponse(({ signal }) => new EventStreamResponse(events(on(changes, "change", { signal }))));
  const server = await serve(app, { port: 0, logger });
  onTestFinished(() => server.close());
  const response = await fetch(server.url);
  expect(response.headers.get("content-type")).toBe("text/event-stream; charset=utf-8");
  expect(response.headers.get("cache-control")).toBe("no-cache");
  changes.emit("change", 1);
  const reader = response.body.getReader();
  expect(Buffer.from((await reader.read()).value).toString()).toBe("data: 1\n\n");
  await reader.cancel();
  await ended.promise;
  await server.close();
  expect([changes.listenerCount("change"), logger.error.mock.calls]).toEqual([0, []]);
});
