import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { PlainTextResponse } from "starlace";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { startInstance, Visitor, withSession } from "../../examples/tasks/tests/instance.ts";
import { freePort } from "../../scripts/free-port.ts";
import { listen } from "../hosts/network.ts";
import { hasNginx, hasPostgres, hasRedis, startNginx, startPostgres, startRedis } from "../services.ts";

const manual = readFileSync(new URL("../../docs/deployment.md", import.meta.url), "utf8");
const PATIENCE = { timeout: 60_000, interval: 100 };

/** nginx with the manual's configuration, in which only the ports are changed. */
async function startProxy([first, second]) {
  const port = await freePort();
  const ports = { ":8001 ": `:${first} `, ":8002 ": `:${second} `, "listen 80;": `listen 127.0.0.1:${port};` };
  const [, config] = /```nginx\n(.*?)```/s.exec(manual);
  const nginx = await startNginx(config.replace(/:800[12] |listen 80;/g, (text) => ports[text]));
  return { ...nginx, url: `http://127.0.0.1:${port}` };
}

/** A WebSocket client that connects again whenever it is closed, as a page does. */
function keepListening(visitor) {
  const client = { titles: new Set(), closeCodes: [], socket: undefined };
  let isWanted = true;
  async function connect() {
    const { socket } = await visitor.connect("/api/live");
    client.socket = socket;
    socket.on("message", (data) => client.titles.add(JSON.parse(data).task?.title));
    socket.on("close", (code) => isWanted && client.closeCodes.push(code) && connect());
  }
  onTestFinished(() => {
    isWanted = false;
    client.socket.terminate();
  });
  return connect().then(() => client);
}

describe.skipIf(!hasNginx() || !hasRedis({ own: true }) || !hasPostgres())("two processes behind nginx", () => {
  let [redis, postgres, proxy, ports, instances, ada] = [];
  const start = (port) =>
    startInstance({ PORT: `${port}`, DATABASE_URL: postgres.url, REDIS_URL: redis.url, RATE_LIMIT: "1000000" });
  const statusOf = async (where, path) => (await new Visitor(where).get(path)).status;

  beforeAll(async () => {
    [redis, postgres] = await Promise.all([startRedis({ own: true }), startPostgres()]);
    ports = [await freePort(), await freePort()];
    [proxy, ...instances] = await Promise.all([startProxy(ports), ...ports.map(start)]);
    ada = await withSession(proxy, "ada");
  }, 180_000);
  afterAll(async () => {
    await Promise.all([proxy.close(), ...instances.map((instance) => instance.stop())]);
    await Promise.all([redis.close(), postgres.close()]);
  });

  test("restarting one after the other under load loses no request, login, update or write", {
    timeout: 240_000,
  }, async () => {
    const listeners = [await keepListening(ada), await keepListening(ada)];
    const [failures, acknowledged] = [[], []];
    let isLoaded = true;
    async function work(worker) {
      for (let turn = 0; isLoaded && turn < 20_000; turn++) {
        const title = `${worker}-${turn}`;
        const written = await ada.send("POST", "/api/tasks", { json: { title } });
        if (written.status === 201) acknowledged.push(title);
        else failures.push(`POST: ${written.status}`);
        const read = await ada.get("/api/me");
        if (read.json?.username !== "ada") failures.push(`GET: ${read.status}`);
        await sleep(10);
      }
    }
    const load = Promise.all([0, 1, 2, 3].map((worker) => work(worker).catch((error) => failures.push(error))));
    const moreWrites = () => expect.poll(() => acknowledged.length, PATIENCE).toBeGreaterThan(acknowledged.length + 20);

    try {
      for (const [index, port] of ports.entries()) {
        await moreWrites();
        expect(await instances[index].stop()).toEqual([0, null]);
        instances[index] = await start(port);
        expect(await statusOf(instances[index], "/readyz")).toBe(200);
      }
      await moreWrites();
    } finally {
      isLoaded = false;
      await load;
    }
    expect(failures).toEqual([]);

    // Each socket was on one of the processes, so each has been closed. Now it hears both.
    for (const { closeCodes } of listeners) expect(new Set(closeCodes)).toEqual(new Set([1001]));
    for (const { url } of instances) {
      await ada.at({ url }).send("POST", "/api/tasks", { json: { title: url } });
      acknowledged.push(url);
      for (const { titles } of listeners) await expect.poll(() => titles.has(url), PATIENCE).toBe(true);
    }

    const database = new pg.Client(postgres.url);
    await database.connect();
    const { rows } = await database.query("select title from tasks").finally(() => database.end());
    expect(rows.map(({ title }) => title).sort()).toEqual(acknowledged.sort());
  });

  test("while Redis is down the answer is 503, and then all recovers without a restart", {
    timeout: 180_000,
  }, async () => {
    await redis.stop();
    for (const where of [proxy, ...instances]) {
      expect((await ada.at(where).get("/api/me")).status).toBe(503);
      expect([await statusOf(where, "/healthz"), await statusOf(where, "/readyz")]).toEqual([200, 503]);
    }
    await redis.start();
    for (const instance of instances) await expect.poll(() => statusOf(instance, "/readyz"), PATIENCE).toBe(200);
    expect((await ada.get("/api/me")).json.username).toBe("ada");

    const [one, two] = instances;
    const { titles } = await keepListening(ada.at(one));
    await ada.at(two).send("POST", "/api/tasks", { json: { title: "Back" } });
    await expect.poll(() => titles.has("Back"), PATIENCE).toBe(true);
  });
});

test.skipIf(!hasNginx())("the configuration lets a cookie of 4 kB through", async () => {
  const cookie = `session=${"a".repeat(4080)}`;
  const { port } = new URL((await listen(new PlainTextResponse("ok", { headers: { "set-cookie": cookie } }))).url);
  const proxy = await startProxy([port, port]);
  onTestFinished(proxy.close);
  expect((await fetch(proxy.url)).headers.get("set-cookie")).toBe(cookie);
});
