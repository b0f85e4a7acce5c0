// What a keep-alive connection costs while nothing happens on it.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { ENTRANTS } from "../entrants.js";
import { launch } from "../launch.js";
import { megabytes, table, whole } from "../markdown.js";
import { openConnection } from "../paced-load.js";

const CONNECTIONS = 10_000;

async function openUsed(url) {
  const { promise, resolve } = Promise.withResolvers();
  const connection = await openConnection(url, resolve);
  connection.ask();
  assert.equal(await promise, 200);
  return connection;
}

async function measure(name) {
  await using server = await launch(name, "json");
  const settled = () => sleep(500).then(() => server.usage("collect"));
  (await openUsed(server.url)).close();
  const before = await settled();
  const connections = [];
  while (connections.length < CONNECTIONS) {
    connections.push(...(await Promise.all(Array.from({ length: 100 }, () => openUsed(server.url)))));
  }
  const held = await settled();
  for (const connection of connections) connection.close();
  const after = await settled();
  const live = ({ heapUsed, external }) => Math.max(heapUsed + external - before.heapUsed - before.external, 0);
  return [ENTRANTS[name].title, ...[held.rss - before.rss, live(held), live(after)].map(megabytes)];
}

export async function idle() {
  const rows = [];
  for (const name of ["starlace", "llhttp", "fastify"]) rows.push(await measure(name));
  const head = [
    `${whole(CONNECTIONS)} idle connections`,
    "More resident memory",
    "More live memory",
    "Live once closed",
  ];
  return { idle: table(head, rows) };
}
