import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { drawChart } from "../chart.js";
import { STATIC_DIRECTORY } from "../fixtures.js";
import { launch } from "../launch.js";
import { load } from "../load.js";
import { against, megabytes, NAMES, table, whole } from "../markdown.js";
import { scenarios, stylesheet } from "../scenarios.js";
import { median, rotate, spread } from "../statistics.js";

const WARM_UP = 2;

/** Logs in if need be, checks the server's answers, and gives the request to repeat. */
async function prepare(url, { request, login, answer, answerHeaders = {}, refused }) {
  if (request.message) return request;
  const headers = { ...request.headers };
  if (login) {
    const cookies = (await fetch(url + login, request)).headers.getSetCookie();
    headers.cookie = cookies.map((cookie) => cookie.split(";")[0]).join("; ");
  }
  const send = (changes) => fetch(url + (request.path ?? "/"), { ...request, headers, ...changes });
  const response = await send();
  assert.equal(response.status, 200);
  assert.deepEqual(await (typeof answer === "string" ? response.text() : response.json()), answer);
  for (const [name, value] of Object.entries(answerHeaders)) assert.equal(response.headers.get(name), value);
  if (refused) assert.match(`${(await send(refused)).status}`, /^4/);
  return { ...request, headers };
}

async function measure(name, id, seconds) {
  const scenario = scenarios[id];
  await using server = await launch(name, name === "starlace" ? id : (scenario.peersRun ?? id));
  const request = await prepare(server.url, scenario);
  await load(server.url, request, WARM_UP);
  const before = await server.usage();
  const result = await load(server.url, request, seconds);
  const { cpu, peakRss } = await server.usage();
  return {
    perSecond: result.count / result.seconds,
    perCpu: result.count / (cpu - before.cpu),
    p99: result.p99,
    peakRss,
  };
}

function describe(samples) {
  const of = (key) => samples.map((sample) => sample[key]);
  const withSpread = (key, format) => `${format(median(of(key)))} ±${Math.round(spread(of(key)) * 100)}%`;
  const milliseconds = (value) => `${value.toFixed(1)} ms`;
  return [
    withSpread("perCpu", whole),
    withSpread("perSecond", whole),
    withSpread("p99", milliseconds),
    withSpread("peakRss", megabytes),
  ];
}

export async function throughput({ rounds, seconds, only, peers: wanted, save }) {
  mkdirSync(STATIC_DIRECTORY, { recursive: true });
  writeFileSync(`${STATIC_DIRECTORY}/site.css`, stylesheet);
  const results = [];
  for (const [id, { title, goals }] of Object.entries(scenarios).filter(([id]) => only?.includes(id) ?? true)) {
    const peers = Object.keys(goals).filter((peer) => wanted?.includes(peer) ?? true);
    const samples = Object.fromEntries(["starlace", ...peers].map((name) => [name, []]));
    for (let round = 0; round < rounds; round++) {
      console.error(`${title}: round ${round + 1} of ${rounds}`);
      for (const name of rotate(Object.keys(samples), round)) samples[name].push(await measure(name, id, seconds));
    }
    const perCpu = Object.fromEntries(
      Object.entries(samples).map(([name, all]) => [name, median(all.map((one) => one.perCpu))]),
    );
    results.push({ title, goals, samples, perCpu });
  }
  save("performance.svg", drawChart(results));

  const peers = Object.keys(NAMES).slice(1);
  const ratios = results.map(({ title, goals, perCpu }) => [
    title,
    ...peers.map((peer) => (perCpu[peer] ? against(perCpu.starlace / perCpu[peer], { least: goals[peer] }) : "")),
  ]);
  const details = results.flatMap(({ title, samples }) =>
    Object.entries(samples).map(([name, all], index) => [index === 0 ? title : "", NAMES[name], ...describe(all)]),
  );
  return {
    ratios: table(["Starlace against", ...peers.map((peer) => NAMES[peer])], ratios),
    details: table(["Scenario", "Server", "Per CPU second", "Per second", "p99", "Peak memory"], details),
  };
}
