import assert from "node:assert/strict";
import { once } from "node:events";
import { rm, truncate, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { WORK_DIRECTORY } from "../fixtures.js";
import { launch } from "../launch.js";
import { load } from "../load.js";
import { megabytes, table, whole } from "../markdown.js";
import { BOUNDARY, noise, UPLOAD_END, UPLOAD_START } from "../scenarios.js";

const GIGABYTE = 1e9;

async function upload(url) {
  const headers = { "content-type": `multipart/form-data; boundary=${BOUNDARY}` };
  const sent = request(url, { method: "POST", headers });
  const body = [UPLOAD_START, ...Array(1000).fill(noise(GIGABYTE / 1000)), UPLOAD_END];
  const [[response]] = await Promise.all([once(sent, "response"), pipeline(body, sent)]);
  assert.equal(await text(response), `${GIGABYTE}`);
}

/** The client reads nothing for two seconds, and then at most 100 MB a second. */
async function download(url) {
  const file = `${WORK_DIRECTORY}/large`;
  await writeFile(file, "");
  await truncate(file, GIGABYTE);
  const [response] = await once(request(`${url}/download`).end(), "response");
  await sleep(2000);
  let received = 0;
  for await (const { length } of response) {
    if ((received % 1e6) + length >= 1e6) await sleep(10);
    received += length;
  }
  assert.equal(received, GIGABYTE);
  await rm(file);
}

async function added(transfer) {
  await using server = await launch("starlace", "transfers");
  const { rss } = await server.usage();
  await transfer(server.url);
  const bytes = (await server.usage()).peakRss - rss;
  return `${megabytes(bytes)} more resident memory at the peak`;
}

async function overRequests() {
  await using server = await launch("starlace", "transfers");
  const run = async () => (await load(server.url, { path: "/tasks/1" }, 2)).count;
  // V8 takes this long to grow its young generation to the full size.
  for (let warmed = 0; warmed < 2e6; ) warmed += await run();
  const before = await server.usage("collect");
  let count = 0;
  while (count < 1e6) count += await run();
  const after = await server.usage("collect");
  const change = (key) => `${megabytes(before[key])} to ${megabytes(after[key])}`;
  return [`${whole(count)} requests, after two million`, `Live heap ${change("heapUsed")}; resident ${change("rss")}`];
}

export async function memory() {
  const rows = [
    ["A 1 GB upload", await added(upload)],
    ["A 1 GB download to a slow client", await added(download)],
    await overRequests(),
  ];
  return { memory: table(["Work", "Memory"], rows) };
}
