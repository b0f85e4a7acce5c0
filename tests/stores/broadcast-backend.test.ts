import { RedisBroadcastBackend } from "@starlace/redis";
import { Broadcast, MemoryBroadcastBackend } from "@starlace/websockets";
import { expect, test } from "vitest";
import { AWKWARD, atOnce, describeEach, unique } from "./implementations.ts";

const soon = (read) => expect.poll(read, { timeout: 20_000 });

describeEach({ memory: MemoryBroadcastBackend, Redis: RedisBroadcastBackend }, (backend) => {
  async function listen(channel) {
    const heard = [];
    const stop = await backend().subscribe(channel, { message: (text) => heard.push(text), fail() {} });
    return { heard, stop };
  }

  test("every listener gets each message once, unchanged and in order", async () => {
    const channel = unique();
    const listeners = await atOnce(3, () => listen(channel));
    await Promise.all(AWKWARD.map((text) => backend().publish(channel, text)));
    for (const { heard } of listeners) await soon(() => heard).toEqual(AWKWARD);
  });

  test("a channel's name is exact, and no pattern", async () => {
    const channels = ["room", "Room", "room*", "room:1", "", "部屋 🌵", "__proto__"];
    const listeners = await Promise.all(channels.map(listen));
    for (const channel of channels) await backend().publish(channel, channel);
    await soon(() => listeners.map(({ heard }) => heard)).toEqual(channels.map((channel) => [channel]));
  });

  test("a listener that stopped hears no more, and the others go on", async () => {
    const channel = unique();
    const [leaving, staying] = await atOnce(2, () => listen(channel));
    await leaving.stop();
    await backend().publish(channel, "a");
    await soon(() => staying.heard).toEqual(["a"]);
    expect(leaving.heard).toEqual([]);
  });

  test("a listener that arrives while the last one leaves is subscribed", async () => {
    const channel = unique();
    let present = await listen(channel);
    for (let turns = 0; turns < 12; turns++) {
      const stopping = present.stop();
      for (let turn = 0; turn < turns; turn++) await null;
      present = await listen(channel);
      await stopping;
      await backend().publish(channel, "a");
      await soon(() => present.heard).toEqual(["a"]);
    }
  });

  test("a Broadcast carries JSON values over it", async () => {
    await using broadcast = new Broadcast({ backend: backend() });
    const subscription = await broadcast.subscribe("tasks");
    await broadcast.publish("tasks", { id: 1 });
    expect((await subscription.next()).value).toEqual({ id: 1 });
  });
});
