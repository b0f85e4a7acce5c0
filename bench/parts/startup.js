import assert from "node:assert/strict";
import { launch } from "../launch.js";
import { against, NAMES, table, whole } from "../markdown.js";
import { median, rotate } from "../statistics.js";

async function firstResponse(name) {
  const started = performance.now();
  await using server = await launch(name, "json");
  assert.deepEqual(await (await fetch(server.url)).json(), { hello: "world" });
  return performance.now() - started;
}

export async function startup() {
  const times = Object.fromEntries(Object.keys(NAMES).map((name) => [name, []]));
  for (let round = 0; round < 15; round++) {
    for (const name of rotate(Object.keys(NAMES), round)) times[name].push(await firstResponse(name));
  }
  const rows = Object.entries(times).map(([name, all]) => [
    NAMES[name],
    `${whole(median(all))} ms`,
    against(median(all) / median(times.fastify), { most: name === "starlace" ? 1 : null }),
  ]);
  return { startup: table(["Server", "Start to first response", "Against Fastify"], rows) };
}
