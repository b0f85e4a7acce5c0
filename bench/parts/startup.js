import assert from "node:assert/strict";
import { ENTRANTS } from "../entrants.js";
import { launch } from "../launch.js";
import { against, table, whole } from "../markdown.js";
import { median, rotate } from "../statistics.js";

const NAMES = ["starlace", "llhttp", "node", "fastify", "hono", "express"];

async function firstResponse(name) {
  const started = performance.now();
  await using server = await launch(name, "json");
  assert.deepEqual(await (await fetch(server.url)).json(), { hello: "world" });
  return performance.now() - started;
}

export async function startup() {
  const times = Object.fromEntries(NAMES.map((name) => [name, []]));
  for (let round = 0; round < 9; round++) {
    for (const name of rotate(NAMES, round)) times[name].push(await firstResponse(name));
  }
  const rows = Object.entries(times).map(([name, all]) => [
    ENTRANTS[name].title,
    `${whole(median(all))} ms`,
    against(median(all) / median(times.fastify)),
  ]);
  return { startup: table(["Server", "Start to first response", "Against Fastify"], rows) };
}
