import { expect, test } from "vitest";
import { newDatabase, startInstance, withSession } from "./instance.ts";

test.each(["SIGTERM", "SIGKILL"])(
  "%s amid writes loses none that was acknowledged, nor the login",
  { timeout: 120_000 },
  async (signal) => {
    const settings = { DATABASE_URL: newDatabase() };
    const first = await startInstance(settings);
    const ada = await withSession(first, "ada");
    const acknowledged = [];
    const write = async (writer) => {
      for (let count = 0; ; count++) {
        const { status, json } = await ada.send("POST", "/api/tasks", { json: { title: `${writer}-${count}` } });
        if (status !== 201) return status;
        if (acknowledged.push(json) === 60) first.stop(signal);
      }
    };
    const endings = await Promise.allSettled([1, 2, 3, 4].map(write));
    expect(endings.filter(({ status }) => status === "fulfilled")).toEqual([]);
    expect(acknowledged.length).toBeGreaterThanOrEqual(60);

    const { json: kept } = await ada.at(await startInstance(settings)).get("/api/tasks?limit=200");
    expect(kept).toEqual(expect.arrayContaining(acknowledged));
  },
);

test("a busy port is said in one line", { timeout: 120_000 }, async () => {
  const { port } = new URL((await startInstance()).url);
  await expect(startInstance({ PORT: port })).rejects.toThrow(/^Tasks could not start\..*already in use.*\n$/);
});

test.each([
  [{ PORT: "eighty" }, "PORT"],
  [{ RATE_LIMIT: "0" }, "RATE_LIMIT"],
  [{ ENGINE: "fast" }, "ENGINE"],
  [{ REDIS_URL: "localhost:6379" }, "REDIS_URL"],
  [{ DATABASE_URL: "mysql://127.0.0.1/tasks" }, "DATABASE_URL"],
  [{ OIDC_ISSUER: "https://id.example" }, "OIDC_CLIENT_ID"],
])("the bad setting %j is said in one line", { timeout: 120_000 }, async (settings, name) => {
  await expect(startInstance(settings)).rejects.toThrow(new RegExp(`^Tasks could not start\\..*${name}.*\\n$`));
});
