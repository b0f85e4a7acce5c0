import { once } from "node:events";
import { createServer } from "node:tls";
import {
  RedisBroadcastBackend,
  RedisConnection,
  RedisRateLimitStore,
  RedisSessionStore,
  RedisTokenStore,
} from "@starlace/redis";
import { Broadcast } from "@starlace/websockets";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { makeCertificate } from "../../../tests/hosts/certificate.ts";
import { hasRedis, startRedis } from "../../../tests/services.ts";
import { internalsOf } from "../src/connection.ts";

const soon = (read) => expect.poll(read, { timeout: 20_000 });
const statusOf = (call) =>
  call.then(
    () => 200,
    (error) => error.status,
  );
const record = (fields) => ({
  id: "a",
  owner: "7",
  data: "{}",
  value: "v",
  expiresAt: Date.now() + 600_000,
  ...fields,
});

describe.skipIf(!hasRedis({ own: true }))("on a Redis of its own", () => {
  let server: Awaited<ReturnType<typeof startRedis>>;
  beforeEach(async () => {
    server = await startRedis({ own: true });
  });
  afterEach(() => server.close());

  function connect(options) {
    const logger = { error: vi.fn() };
    const redis = new RedisConnection({ url: server.url, logger, timeout: 10, ...options });
    onTestFinished(() => redis.close());
    return { redis, logger, send: internalsOf({ redis }).send };
  }

  test("deleteAll spares a key that Redis dropped and another owner then took", async () => {
    const { redis, send } = connect();
    const tokens = new RedisTokenStore({ redis });
    await tokens.create(record());
    await send("DEL", "starlace:token:a");
    await tokens.create(record({ owner: "8" }));
    await tokens.deleteAll("7");
    expect(await tokens.get("a")).toMatchObject({ owner: "8" });
  });

  function everyCall(redis) {
    const [sessions, tokens] = [new RedisSessionStore({ redis }), new RedisTokenStore({ redis })];
    const backend = new RedisBroadcastBackend({ redis });
    const calls = [
      sessions.get("a"),
      sessions.create(record()),
      tokens.delete("a"),
      tokens.deleteAll("7"),
      new RedisRateLimitStore({ redis }).increment("a", 60),
      backend.publish("a", "1"),
      backend.subscribe("a", { message() {}, fail() {} }).then((stop) => stop()),
      redis.ping(),
    ];
    return Promise.all(calls.map(statusOf)).then((statuses) => [...new Set(statuses)]);
  }

  test("while it is down every call is a 503, and the first call after it is back works", async () => {
    const { redis } = connect();
    await new RedisSessionStore({ redis }).create(record({ id: "kept" }));
    await server.stop();
    expect(await everyCall(redis)).toEqual([503]);
    expect(await everyCall(redis)).toEqual([503]);
    await server.start();
    expect(await everyCall(redis)).toEqual([200]);
    expect(await new RedisSessionStore({ redis }).get("kept")).toBeDefined();
  });

  test("while it hangs every call is a 503, on an old connection and on a new one", async () => {
    const { redis } = connect({ timeout: 0.3, url: `${server.url}/1` });
    await soon(() => statusOf(redis.ping())).toBe(200);
    server.pause();
    expect(await everyCall(redis)).toEqual([503]);
    expect(await everyCall(redis)).toEqual([503]);
    server.resume();
    await soon(() => everyCall(redis)).toEqual([200]);
  });

  test("an application can start before Redis does, and each outage is logged once", async () => {
    const { redis, logger } = connect();
    for (const outages of [1, 2]) {
      await server.stop();
      for (let call = 0; call < 3; call++) expect(await statusOf(redis.ping())).toBe(503);
      await server.start();
      await redis.ping();
      expect(logger.error).toHaveBeenCalledTimes(outages);
    }
  });

  test("a stall of this process is not taken for an outage", async () => {
    const { redis } = connect({ timeout: 1 });
    await soon(() => statusOf(redis.ping())).toBe(200);
    const call = statusOf(redis.ping());
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1200);
    expect(await call).toBe(200);
  });

  test("subscriptions come back by themselves after a restart", async () => {
    const [here, there] = [connect(), connect()];
    const subscription = await new Broadcast({ backend: new RedisBroadcastBackend(here) }).subscribe("tasks");
    await server.stop();
    await server.start();
    await soon(() => there.send("PUBSUB", "CHANNELS").catch(() => [])).toEqual(["starlace:broadcast:tasks"]);
    await new Broadcast({ backend: new RedisBroadcastBackend(there) }).publish("tasks", "back");
    expect((await subscription.next()).value).toBe("back");
    await subscription.close();
    expect(await there.send("PUBSUB", "CHANNELS")).toEqual([]);
  });

  test("the first message after an outage reaches this process's subscribers", async () => {
    const broadcast = new Broadcast({ backend: new RedisBroadcastBackend(connect()) });
    const subscription = await broadcast.subscribe("tasks");
    await server.stop();
    expect(await statusOf(broadcast.publish("tasks", "lost"))).toBe(503);
    await server.start();
    await broadcast.publish("tasks", "first");
    expect((await subscription.next()).value).toBe("first");
  });

  test("without resubscribe, a subscription ends with a 503 when Redis goes silent", async () => {
    const { redis } = connect({ timeout: 1 });
    const broadcast = new Broadcast({ backend: new RedisBroadcastBackend({ redis, resubscribe: false }) });
    const subscription = await vi.waitFor(() => broadcast.subscribe("tasks"), 20_000);
    server.pause();
    expect(await statusOf(subscription.next())).toBe(503);
  });

  test("close finishes the calls in flight, ends subscriptions and leaves no connection", async () => {
    const [{ redis, logger }, { send }] = [connect(), connect()];
    const subscription = await new Broadcast({ backend: new RedisBroadcastBackend({ redis }) }).subscribe("tasks");
    const inFlight = statusOf(redis.ping());
    await redis.close();
    expect([await inFlight, await statusOf(subscription.next())]).toEqual([200, 503]);
    expect(await everyCall(redis)).toEqual([503]);
    await soon(() => send("INFO", "clients")).toContain("connected_clients:1\r");
    expect(logger.error).not.toHaveBeenCalled();
  });

  test("a wrong password is a 503 whose cause is logged, and a right one may be percent-encoded", async () => {
    await connect().send("CONFIG", "SET", "requirepass", "p@ss/1");
    const wrong = connect({ url: server.url.replace("//", "//:wrong@") });
    expect(await statusOf(wrong.redis.ping())).toBe(503);
    expect(wrong.logger.error.mock.calls[0][0].message).toContain("WRONGPASS");
    const url = { reveal: () => server.url.replace("//", "//:p%40ss%2F1@") };
    expect(await statusOf(connect({ url }).redis.ping())).toBe(200);
  });

  test("a full Redis is a 503", async () => {
    const { redis, send } = connect();
    await send("CONFIG", "SET", "maxmemory", "1");
    expect(await statusOf(new RedisRateLimitStore({ redis }).increment("a", 60))).toBe(503);
    expect(await statusOf(new RedisSessionStore({ redis }).create(record()))).toBe(503);
  });

  test("keys have the documented format", async () => {
    const { redis, send } = connect({ prefix: "app:" });
    await new RedisSessionStore({ redis }).create(record({ expiresAt: 4102444800000 }));
    await new RedisTokenStore({ redis }).create(record({ expiresAt: null }));
    expect((await send("KEYS", "*")).sort()).toEqual([
      "app:session-owner:7",
      "app:session:a",
      "app:token-owner:7",
      "app:token:a",
    ]);
    expect(await send("HGETALL", "app:session:a")).toEqual(["value", "{}", "owner", "7", "expiresAt", "4102444800000"]);
    expect(await send("ZRANGE", "app:token-owner:7", "0", "-1", "WITHSCORES")).toEqual(["app:token:a", "inf"]);
  });

  test("nothing is left once records have expired or been deleted, and an owner outlives its shortest", async () => {
    const { redis, send } = connect();
    const tokens = new RedisTokenStore({ redis });
    await tokens.create(record({ id: "long", expiresAt: null }));
    await tokens.create(record({ id: "short", expiresAt: Date.now() + 50 }));
    await new RedisSessionStore({ redis }).create(record({ expiresAt: Date.now() + 50 }));
    await soon(async () => (await send("KEYS", "*")).sort()).toEqual(["starlace:token-owner:7", "starlace:token:long"]);
    await tokens.delete("long");
    expect(await send("KEYS", "*")).toEqual([]);
  });
});

test("a TLS connection names its host, which a shared endpoint needs", async () => {
  const { key, cert } = makeCertificate();
  const server = createServer({ key, cert }, (socket) =>
    socket.on("data", () => socket.end(`-${socket.servername}\r\n`)),
  );
  await once(server.listen(0, "localhost"), "listening");
  onTestFinished(() => void server.close());
  const url = `rediss://localhost:${server.address().port}`;
  await using redis = new RedisConnection({ url, tls: { ca: cert }, timeout: 20, logger: { error() {} } });
  await expect(redis.ping()).rejects.toMatchObject({ cause: { message: "localhost" } });
});

test("mistakes in the options throw at construction, without showing a password", () => {
  for (const url of [
    undefined,
    "localhost:6379",
    "http://a:hunter2@localhost",
    "redis://localhost/x",
    "redis://:5%@localhost",
  ]) {
    expect(() => new RedisConnection({ url })).toThrow(/^RedisConnection needs(?!.*hunter2)/);
  }
  expect(() => new RedisConnection({ url: "redis://localhost", timeout: 1000 })).toThrow("seconds");
  expect(() => new RedisConnection({ url: "redis://localhost", tls: {} })).toThrow("rediss://");
  expect(() => new RedisConnection({ url: "redis://localhost", password: "x" })).toThrow('no option "password"');
  expect(() => new RedisSessionStore({ url: "redis://localhost" })).toThrow("new RedisConnection({ url })");
});

test("options that would be ignored are warned of, and a URL object is a URL", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  const redis = new RedisConnection({ url: new URL("redis://127.0.0.1:6379"), logger: console.log });
  new RedisSessionStore({ redis, ttl: 60 });
  new RedisBroadcastBackend({ redis, resubscribe: false });
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining("error method"),
    expect.stringContaining('ignores the option "ttl"'),
  ]);
});
