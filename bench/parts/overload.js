// An app whose database can serve only so much is sent twice that, with and without concurrencyLimit.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { launch } from "../launch.js";
import { load } from "../load.js";
import { megabytes, milliseconds, table, whole } from "../markdown.js";
import { pacedLoad } from "../paced-load.js";
import { percentile } from "../statistics.js";

const SECONDS = 8;

async function measure(title, scenario, rate) {
  await using server = await launch("starlace", scenario);
  await load(server.url, { connections: 20 }, 1);
  // Without a limit, every request that waits needs a connection of its own.
  const connections = Math.round((rate * SECONDS) / 2) + 500;
  const live = [];
  let hasEnded = false;
  const watching = (async () => {
    while (!hasEnded) {
      const { heapUsed, external } = await server.usage("collect");
      live.push(heapUsed + external);
      await sleep(1000);
    }
  })();
  const { statuses, times } = await pacedLoad(server.url, { rate, seconds: SECONDS, connections });
  hasEnded = true;
  await watching;
  assert.ok(statuses.every((status) => status === 200 || status === 503));
  const p99In = (second) =>
    percentile(
      times.filter((_, index) => Math.floor(index / rate) === second && statuses[index] === 200),
      0.99,
    );
  const refused = statuses.filter((status) => status === 503).length / statuses.length;
  return [
    title,
    `${Math.round(refused * 100)}%`,
    `${milliseconds(p99In(1))}, then ${milliseconds(p99In(SECONDS - 1))}`,
    `${megabytes(live[2])}, then at most ${megabytes(Math.max(...live.slice(2)))}`,
  ];
}

async function capacity() {
  await using server = await launch("starlace", "database");
  const { count, seconds } = await load(server.url, {}, 2);
  return count / seconds;
}

export async function overload() {
  const rate = Math.round((2 * (await capacity())) / 100) * 100;
  const rows = [await measure("No limit", "database", rate), await measure("`concurrencyLimit`", "limited", rate)];
  const head = [`At ${whole(rate)} requests a second`, "Refused", "p99 of those served, early and late", "Live memory"];
  return { overload: table(head, rows) };
}
