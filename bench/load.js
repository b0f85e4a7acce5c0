// The load generators. Each gives the number of answers and the seconds that they took.
import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { promisify } from "node:util";
import autocannon from "autocannon";
import WebSocket from "ws";
import { WORK_DIRECTORY } from "./fixtures.js";

export const generator = spawnSync("wrk", ["--version"]).error ? "autocannon" : "wrk";

/** Lua that sends each cookie in turn. */
const takingTurns = (cookies) => `local requests, sent = {}, 0
    function init()
      for index, cookie in ipairs({ ${cookies.map((cookie) => `[[${cookie}]]`)} }) do
        wrk.headers["cookie"] = cookie
        requests[index] = wrk.format()
      end
    end
    function request()
      sent = sent + 1
      return requests[sent % #requests + 1]
    end`;

async function wrk(url, { method, headers, body, cookies, connections }, seconds) {
  const [bodyFile, script] = [`${WORK_DIRECTORY}/body`, `${WORK_DIRECTORY}/request.lua`];
  writeFileSync(bodyFile, body ?? "");
  writeFileSync(
    script,
    `wrk.method = "${method}"
    ${body ? `wrk.body = io.open([[${bodyFile}]], "rb"):read("*a")` : ""}
    ${cookies ? takingTurns(cookies) : ""}
    function done(summary)
      local e = summary.errors
      print(summary.requests, summary.duration, e.connect + e.read + e.write + e.status)
    end`,
  );
  const flags = Object.entries(headers).flatMap(([name, value]) => ["-H", `${name}: ${value}`]);
  const duration = `-d${Math.ceil(seconds)}s`;
  const running = promisify(execFile)("wrk", ["-t1", `-c${connections}`, duration, "-s", script, ...flags, url]);
  // wrk counts in whole seconds, but it also reports when it is interrupted.
  const timer = setTimeout(() => running.child.kill("SIGINT"), seconds * 1000);
  const { stdout } = await running.finally(() => clearTimeout(timer));
  const [count, microseconds, failures] = stdout.trim().split("\n").at(-1).split(/\s+/).map(Number);
  return { count, seconds: microseconds / 1e6, failures };
}

async function cannon(url, { method, headers, body, cookies, connections }, duration) {
  let sent = 0;
  const setupRequest = (request) => ({ ...request, headers: { ...headers, cookie: cookies[sent++ % cookies.length] } });
  const requests = cookies ? [{ setupRequest }] : undefined;
  const result = await autocannon({ url, method, headers, body, requests, connections, duration, sampleInt: 250 });
  return {
    count: result["2xx"],
    seconds: result.duration,
    failures: result.errors + result.non2xx,
  };
}

/** Each socket keeps a few messages under way, so that the server is the one that is busy. */
async function echo(url, { message, connections }, seconds) {
  const sockets = Array.from({ length: connections }, () => new WebSocket(url));
  await Promise.all(sockets.map((socket) => once(socket, "open")));
  const started = performance.now();
  let [count, failures] = [0, 0];
  const run = (socket) =>
    new Promise((resolve) => {
      let pending = 0;
      const send = () => {
        pending++;
        socket.send(message);
      };
      socket.on("close", resolve).on("message", (data) => {
        count++;
        pending--;
        if (`${data}` !== message) failures++;
        if (performance.now() - started < seconds * 1000) send();
        else if (pending === 0) socket.close();
      });
      for (let index = 0; index < 4; index++) send();
    });
  await Promise.all(sockets.map(run));
  return { count, seconds: (performance.now() - started) / 1000, failures };
}

export async function load(origin, { path = "/", method = "GET", headers = {}, connections = 50, ...rest }, seconds) {
  const run = rest.message ? echo : generator === "wrk" ? wrk : cannon;
  const result = await run(origin + path, { method, headers, connections, ...rest }, seconds);
  if (result.failures > 0 || !(result.count > 0)) throw new Error(`${result.failures} requests failed under load.`);
  return result;
}
