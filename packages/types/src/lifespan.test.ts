import { startLifespan } from "@starlace/types";
import { expect, test } from "vitest";

test("an app shares state at start-up and cleans up once", async () => {
  const seen = [];
  const lifespan = await startLifespan(async (scope, receive, send) => {
    seen.push((await receive()).type);
    scope.state.db = "open";
    await send({ type: "lifespan.startup.complete" });
    seen.push((await receive()).type);
    await send({ type: "lifespan.shutdown.complete" });
  });
  expect([lifespan.state, seen]).toEqual([{ db: "open" }, ["lifespan.startup"]]);
  await Promise.all([lifespan.stop(), lifespan.stop()]);
  expect(seen).toEqual(["lifespan.startup", "lifespan.shutdown"]);
});

test.each([
  ["reports", (send) => send({ type: "lifespan.startup.failed", message: "no database" })],
  ["throws", () => Promise.reject(new Error("no database"))],
])("a start-up that %s a failure rejects with the cause", async (_, fail) => {
  const app = (_scope, receive, send) => receive().then(() => fail(send));
  await expect(startLifespan(app)).rejects.toThrow("no database");
});

test("a failed clean-up rejects stop", async () => {
  const lifespan = await startLifespan(async (_scope, receive, send) => {
    await receive();
    await send({ type: "lifespan.startup.complete" });
    await receive();
    throw new Error("still busy");
  });
  await expect(lifespan.stop()).rejects.toThrow("still busy");
});

test.each([
  ["returns", () => {}],
  ["throws", () => Promise.reject(new Error("http only"))],
  ["answers as to a request", (_scope, _receive, send) => send({ type: "http.response.start", status: 200 })],
  ["reads as from a request", (_scope, receive) => receive().then(receive)],
])("an app that %s has no lifespan", async (_, app) => {
  await expect((await startLifespan(app)).stop()).resolves.toBeUndefined();
});

test("an app that streams to the lifespan as to a request is stopped at its first send", async () => {
  let sends = 0;
  await startLifespan(async (_scope, _receive, send) => {
    while (++sends < 1000) await send({ type: "http.response.body", body: "x", moreBody: true });
  });
  await new Promise((resolve) => setImmediate(resolve));
  expect(sends).toBe(1);
});
