import { getEventListeners } from "node:events";
import {
  Broadcast,
  deferred,
  EventStreamResponse,
  MemoryBroadcastBackend,
  Route,
  Router,
  SlowSubscriber,
  WebSocketRoute,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test, vi } from "vitest";

/** A broadcast whose backend's present listeners can be seen. */
function watched(options) {
  const [memory, listeners] = [new MemoryBroadcastBackend(), new Set()];
  const backend = {
    publish: (channel, text) => memory.publish(channel, text),
    async subscribe(channel, listener) {
      const stop = memory.subscribe(channel, listener);
      listeners.add(listener);
      return () => listeners.delete(listener) && stop();
    },
  };
  return { broadcast: new Broadcast({ backend, ...options }), listeners };
}

async function take(subscription, count = Infinity) {
  const messages = [];
  for await (const message of subscription) if (messages.push(message) === count) break;
  return messages;
}

test("every subscriber of a channel gets its own copy of what is published afterwards, in order", async () => {
  const broadcast = new Broadcast();
  await broadcast.publish("a", "too early");
  const subscriptions = [await broadcast.subscribe("a"), await broadcast.subscribe("a")];
  await broadcast.publish("b", "elsewhere");
  for (const message of [{ at: new Date(0) }, "", null]) await broadcast.publish("a", message);
  const [first, second] = await Promise.all(subscriptions.map((subscription) => take(subscription, 3)));
  expect(first).toEqual([{ at: "1970-01-01T00:00:00.000Z" }, "", null]);
  expect(second).toEqual(first);
  expect(second[0]).not.toBe(first[0]);
});

test.each([
  ["its signal", ({ controller }) => controller.abort()],
  ["its loop", ({ broadcast }) => broadcast.publish("a", 1)],
  ["close", ({ subscription }) => subscription.close()],
  ["closing the broadcast", ({ broadcast }) => broadcast.close()],
  [
    "await using",
    async ({ subscription }) => {
      await using _scoped = subscription;
    },
  ],
])("a subscription ends with %s, and leaves nothing behind", async (_, end) => {
  const [{ broadcast, listeners }, controller] = [watched(), new AbortController()];
  const subscription = await broadcast.subscribe("a", { signal: controller.signal });
  await Promise.all([take(subscription, 1), end({ broadcast, subscription, controller })]);
  await vi.waitFor(() => expect(listeners.size).toBe(0));
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});

test("a signal that is aborted before or while subscribing gives an ended subscription", async () => {
  const [{ broadcast, listeners }, controller] = [watched(), new AbortController()];
  const during = broadcast.subscribe("a", { signal: controller.signal });
  controller.abort();
  const after = broadcast.subscribe("a", { signal: controller.signal });
  expect([await take(await during), await take(await after)]).toEqual([[], []]);
  await vi.waitFor(() => expect(listeners.size).toBe(0));
});

test("a subscriber is dropped one message past the limit, and the others go on", async () => {
  const { broadcast, listeners } = watched({ maxQueued: 3 });
  const [slow, quick] = [await broadcast.subscribe("a"), take(await broadcast.subscribe("a"), 5)];
  for (const message of [1, 2, 3]) await broadcast.publish("a", message);
  expect(listeners.size).toBe(2);
  await broadcast.publish("a", 4);
  await expect(take(slow)).rejects.toThrow(SlowSubscriber);
  await broadcast.publish("a", 5);
  expect([await quick, listeners.size]).toEqual([[1, 2, 3, 4, 5], 0]);
});

test("a loop that publishes does not outrun a subscriber that never waits for I/O", async () => {
  const broadcast = new Broadcast({ maxQueued: 100 });
  const subscription = await broadcast.subscribe("a");
  const last = (async () => {
    for await (const message of subscription) {
      for (let step = 0; step < 20; step++) await null;
      if (message === 1000) return message;
    }
  })();
  for (let message = 1; message <= 1000; message++) await broadcast.publish("a", message);
  expect(await last).toBe(1000);
});

test("a backend's failure reaches the loop after the messages that came before it", async () => {
  const { broadcast, listeners } = watched();
  const subscription = await broadcast.subscribe("a");
  await broadcast.publish("a", 1);
  for (const listener of listeners) listener.fail(new Error("lost"));
  expect((await subscription.next()).value).toBe(1);
  await expect(subscription.next()).rejects.toThrow("lost");
});

test("a backend that is down rejects publish and subscribe", async () => {
  const down = () => Promise.reject(new Error("down"));
  const broadcast = new Broadcast({ backend: { publish: down, subscribe: down } });
  await expect(broadcast.publish("a", 1)).rejects.toThrow("down");
  await expect(broadcast.subscribe("a")).rejects.toThrow("down");
});

test("mistakes say what is wrong", async () => {
  expect(() => new Broadcast({ maxQueued: 0 })).toThrow("maxQueued");
  expect(() => new Broadcast({ backend: "redis://" })).toThrow("publish and subscribe");
  await expect(new Broadcast().publish({ a: 1 })).rejects.toThrow(TypeError);
  await expect(new Broadcast().publish("a", undefined)).rejects.toThrow("a JSON value");
  await expect(new Broadcast().subscribe({ signal: undefined })).rejects.toThrow("channel is a string");
});

test("a WebSocket and an event stream hear the same message, and unsubscribe when their clients leave", async () => {
  const { broadcast, listeners } = watched();
  const relay = async (socket) => {
    const news = await broadcast.subscribe("news", { signal: socket.signal });
    await socket.accept();
    for await (const text of news) await socket.sendText(text);
  };
  const events = async ({ signal }) => new EventStreamResponse(await broadcast.subscribe("news", { signal }));
  const client = new TestClient(new Router([new WebSocketRoute("/", relay), new Route("/", events)]));
  await client.head("/");
  const [socket, response] = [await client.websocketConnect("/"), await client.get("/")];
  await broadcast.publish("news", "hello");
  expect(await socket.receiveText()).toBe("hello");
  expect(await take(response.body.pipeThrough(new TextDecoderStream()), 1)).toEqual(["data: hello\n\n"]);
  await client.close();
  await vi.waitFor(() => expect(listeners.size).toBe(0));
});

test("a dropped WebSocket is closed with 1013", async () => {
  const [broadcast, gate] = [new Broadcast({ maxQueued: 1 }), deferred()];
  const relay = async (socket) => {
    const news = await broadcast.subscribe("news");
    await socket.accept();
    await gate.promise;
    await take(news);
  };
  await using client = new TestClient(new WebSocketRoute("/", relay));
  const socket = await client.websocketConnect("/");
  for (const message of [1, 2]) await broadcast.publish("news", message);
  gate.resolve();
  await expect(socket.receiveData()).rejects.toMatchObject({ code: 1013 });
});
