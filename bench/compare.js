// Runs servers against each other in one scenario.
import assert from "node:assert/strict";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { ENTRANTS } from "./entrants.js";
import { STATIC_DIRECTORY } from "./fixtures.js";
import { launch } from "./launch.js";
import { load } from "./load.js";
import { megabytes, table, whole } from "./markdown.js";
import { scenarios, stylesheet } from "./scenarios.js";
import { median, rotate, spread } from "./statistics.js";

/** Seconds. */
const [WARM_UP, TURN] = [3, 0.5];

/** The cookies of so many visitors, each with a session of their own. */
async function logIn(url, request, visitors) {
  async function visit() {
    const [response] = await once(get(`${url}/login`, request), "response");
    await once(response.resume(), "end");
    return response.headers["set-cookie"].map((cookie) => cookie.split(";")[0]).join("; ");
  }
  const cookies = [];
  while (cookies.length < visitors) {
    cookies.push(...(await Promise.all(Array.from({ length: 50 }, visit))));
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
  const before = await server.usage("cpu");
  const { count, seconds } = await load(server.url, request, TURN);
  const { cpu, peakRss } = await server.usage();
  return { perSecond: count / seconds, perCpu: count / (cpu - before.cpu), peakRss };
}

/** Starts fresh servers, which take short turns, so that a shared machine's moods hit them all alike. */
async function runRound(id, names, turns) {
  const scenario = scenarios[id];
  await using running = new AsyncDisposableStack();
  const entrants = [];
  for (const name of names) {
    const server = running.use(await launch(name, id));
    const request = await prepare(server.url, scenario);
    await load(server.url, request, WARM_UP);
    entrants.push({ name, server, request });
  }
  const laps = [];
  while (laps.length < turns) {
    const lap = {};
    for (const { name, server, request } of rotate(entrants, laps.length)) lap[name] = await takeTurn(server, request);
    laps.push(lap);
  }
  return laps;
}

/** The median of how many times `peer`'s requests per CPU second `name` served in the same lap. */
export function ratio({ laps }, name, peer) {
  return median(laps.map((lap) => lap[name].perCpu / lap[peer].perCpu));
}

/** The scenarios that are not the main ones get a round less, to keep a whole run short. */
export async function compare(id, names, { rounds, turns }) {
  mkdirSync(STATIC_DIRECTORY, { recursive: true });
  writeFileSync(`${STATIC_DIRECTORY}/site.css`, stylesheet);
  const { title, isMain } = scenarios[id];
  const result = { title, names, laps: [] };
  for (let round = 0; round < (isMain ? rounds : Math.max(rounds - 1, 1)); round++) {
    result.laps.push(...(await runRound(id, rotate(names, round), turns)));
  }
  const progress = names.slice(1).map((name) => `${name} ${ratio(result, names[0], name).toFixed(2)}`);
  console.error(`${title}: ${names[0]} against ${progress.join(", ")}`);
  return result;
}

export function detailsOf(results) {
  const rows = results.flatMap(({ title, names, laps }) =>
    names
      .filter((name) => name !== "baseline")
      .map((name, index) => {
        const of = (key) => laps.map((lap) => lap[name][key]);
        const rate = (key) => whole(Number(median(of(key)).toPrecision(2)));
        const perCpu = `${rate("perCpu")} ±${Math.round(spread(of("perCpu")) * 100)}%`;
        const peak = megabytes(Math.max(...of("peakRss")));
        return [index === 0 ? title : "", ENTRANTS[name].title, perCpu, rate("perSecond"), peak];
      }),
  );
  return table(["Scenario", "Server", "Per CPU second", "Per second", "Peak memory"], rows);
}
