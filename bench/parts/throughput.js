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

/** The cookies of so many visitors, each with a session of their own. */
async function logIn(url, request, visitors) {
  const cookies = [];
  while (cookies.length < visitors) {
    const response = await fetch(`${url}/login`, request);
    await response.arrayBuffer();
    const pairs = response.headers.getSetCookie().map((cookie) => cookie.split(";")[0]);
    cookies.push(pairs.join("; "));
  }
  assert.equal(new Set(cookies).size, visitors);
  return cookies;
}

/** Logs in if need be, checks the server's answers, and gives the request to repeat. */
async function prepare(url, { request, visitors, answer, answerHeaders = {}, refused }) {
  if (request.message) return request;
  const cookies = visitors && (await logIn(url, request, visitors));
  const headers = { ...request.headers, ...(cookies && { cookie: cookies[0] }) };
  const send = (changes) => fetch(url + (request.path ?? "/"), { ...request, headers, ...changes });
  const response = await send();
  assert.equal(response.status, 200);
  assert.deepEqual(await (typeof answer === "string" ? response.text() : response.json()), answer);
  for (const [name, value] of Object.entries(answerHeaders)) assert.equal(response.headers.get(name), value);
  if (refused) assert.match(`${(await send(refused)).status}`, /^4/);
  return { ...request, cookies };
}

async function takeTurn(server, request) {
  const before = await server.usage();
  const { count, seconds, p99 } = await load(server.url, request, 1);
  const { cpu, peakRss } = await server.usage();
  return { perSecond: count / seconds, perCpu: count / (cpu - before.cpu), p99, peakRss };
}

/** Starts fresh servers, which take turns of one second, so that a shared machine's moods hit them all alike. */
async function runRound(id, names, seconds) {
  const scenario = scenarios[id];
  await using running = new AsyncDisposableStack();
  const entrants = [];
  for (const name of names) {
    const setUp = (name === "starlace" ? undefined : scenario.peersRun) ?? scenario.allRun ?? id;
    const server = running.use(await launch(name, setUp));
    const request = await prepare(server.url, scenario);
    await load(server.url, request, WARM_UP);
    entrants.push({ name, server, request });
  }
  const laps = [];
  while (laps.length < seconds) {
    const lap = {};
    for (const { name, server, request } of rotate(entrants, laps.length)) lap[name] = await takeTurn(server, request);
    laps.push(lap);
  }
  return laps;
}

/** Each figure is the median of a server's rounds, and its spread among them. */
function describe(rounds, name) {
  const of = (key) => rounds.map((laps) => median(laps.map((lap) => lap[name][key])));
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
    const names = ["starlace", ...Object.keys(goals).filter((peer) => wanted?.includes(peer) ?? true)];
    const done = [];
    while (done.length < rounds) {
      console.error(`${title}: round ${done.length + 1} of ${rounds}`);
      done.push(await runRound(id, rotate(names, done.length), seconds));
    }
    const ratioTo = (name) => median(done.flat().map((lap) => lap.starlace.perCpu / lap[name].perCpu));
    results.push({ title, goals, names, done, ratios: Object.fromEntries(names.map((name) => [name, ratioTo(name)])) });
  }
  save("performance.svg", drawChart(results));

  const peers = Object.keys(NAMES).slice(1);
  const ratioRows = results.map(({ title, goals, ratios }) => [
    title,
    ...peers.map((peer) => (ratios[peer] ? against(ratios[peer], { least: goals[peer] }) : "")),
  ]);
  const detailRows = results.flatMap(({ title, names, done }) =>
    names.map((name, index) => [index === 0 ? title : "", NAMES[name], ...describe(done, name)]),
  );
  return {
    ratios: table(["Starlace against", ...peers.map((peer) => NAMES[peer])], ratioRows),
    details: table(["Scenario", "Server", "Per CPU second", "Per second", "p99", "Peak memory"], detailRows),
  };
}
