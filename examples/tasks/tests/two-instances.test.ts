import { once } from "node:events";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { hasPostgres, hasRedis, startPostgres, startRedis } from "../../../tests/services.ts";
import { PASSWORD, startInstance, Visitor, withSession } from "./instance.ts";

describe.skipIf(!hasRedis({ own: true }) || !hasPostgres())("two instances on PostgreSQL and Redis", () => {
  let [redis, postgres, one, two, ada] = [];
  beforeAll(async () => {
    [redis, postgres] = await Promise.all([startRedis({ own: true }), startPostgres()]);
    const settings = { DATABASE_URL: postgres.url, REDIS_URL: redis.url, RATE_LIMIT: "100" };
    [one, two] = await Promise.all([startInstance(settings), startInstance(settings)]);
    ada = await withSession(one, "ada");
  });
  afterAll(async () => {
    await Promise.all([one.stop(), two.stop()]);
    await Promise.all([redis.close(), postgres.close()]);
  });

  test("a login on one holds on the other, and so does a logout", async () => {
    const visitor = new Visitor(one);
    await visitor.submit("/login", { username: "ada", password: PASSWORD });
    expect((await visitor.at(two).get("/api/me")).json.username).toBe("ada");
    const copy = new Map(visitor.cookies);
    await visitor.at(two).submit("/logout");
    visitor.cookies = copy;
    expect((await visitor.get("/api/me")).status).toBe(401);
  });

  test("a change on one reaches a WebSocket on the other", async () => {
    const { socket, next } = await ada.at(two).connect("/api/live");
    const [change, { json: task }] = await Promise.all([
      next(),
      ada.send("POST", "/api/tasks", { json: { title: "Shared" } }),
    ]);
    expect(change).toEqual({ type: "created", task });
    socket.close();
  });

  test("a logout on one closes the WebSocket on the other", async () => {
    const visitor = await withSession(one, "bob");
    const closed = once((await visitor.at(two).connect("/api/live")).socket, "close");
    await visitor.submit("/logout");
    expect((await closed)[0]).toBe(1008);
  });

  test("a limit counts across both", async () => {
    const visitor = new Visitor(one);
    visitor.headers["x-forwarded-for"] = "203.0.113.7";
    const asked = Array.from({ length: 101 }, (_, index) => visitor.at(index % 2 ? one : two).get("/login"));
    const refused = (await Promise.all(asked)).filter(({ status }) => status !== 200);
    expect(refused.map(({ status, headers }) => [status, headers.has("retry-after")])).toEqual([[429, true]]);
  });

  test("while Redis is down nobody is let in, and service resumes when it is back", async () => {
    await redis.stop();
    expect((await ada.get("/api/tasks")).status).toBe(503);
    expect((await new Visitor(two).submit("/login", { username: "ada", password: PASSWORD })).status).toBe(503);
    await expect(ada.at(two).connect("/api/live")).rejects.toThrow("503");
    expect((await ada.get("/static/site.css")).status).toBe(200);

    await redis.start();
    for (const instance of [one, two]) {
      await expect
        .poll(async () => (await ada.at(instance).get("/api/tasks")).status, { timeout: 10_000, interval: 250 })
        .toBe(200);
    }
  });
});
