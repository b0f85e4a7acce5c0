// The wait that users feel: every server gets the same requests, at half of what Fastify can serve.
import assert from "node:assert/strict";
import { ENTRANTS } from "../entrants.js";
import { launch } from "../launch.js";
import { load } from "../load.js";
import { milliseconds, table, whole } from "../markdown.js";
import { pacedLoad } from "../paced-load.js";
import { median, percentile, rotate } from "../statistics.js";

const NAMES = ["fastify", "starlace", "unbatched", "llhttp"];

export async function latency({ rounds, turns: each }) {
  await using running = new AsyncDisposableStack();
  const entrants = [];
  for (const name of NAMES) {
    const { url } = running.use(await launch(name, "json"));
    await load(url, {}, 1.5);
    entrants.push({ name, url, turns: [] });
  }
  const full = await load(entrants[0].url, {}, 2);
  const rate = Math.round(full.count / full.seconds / 2000) * 1000;
  await pacedLoad(entrants[0].url, { rate, seconds: 1, connections: 50 });
  for (let round = 0; round < rounds * each; round++) {
    for (const { url, turns } of rotate(entrants, round)) {
      const { statuses, times } = await pacedLoad(url, { rate, seconds: 1, connections: 50 });
      assert.ok(statuses.every((status) => status === 200));
      turns.push([percentile(times, 0.5), percentile(times, 0.99)]);
    }
  }
  const rows = entrants.map(({ name, turns }) => {
    const slowest = turns.map(([, p99]) => p99);
    const range = `${Math.min(...slowest).toFixed(1)} to ${milliseconds(Math.max(...slowest))}`;
    return [
      ENTRANTS[name].title,
      milliseconds(median(turns.map(([p50]) => p50))),
      milliseconds(median(slowest)),
      range,
    ];
  });
  return { latency: table([`At ${whole(rate)} requests a second`, "Median", "p99", "p99, best to worst turn"], rows) };
}
