// The measured process: runs one server, and answers each line of input with what it has used.
import process from "node:process";
import { createInterface } from "node:readline";
import { ENTRANTS } from "./entrants.js";

const [name, scenario] = process.argv.slice(2);

if (name === "baseline") {
  const parentURL = `${process.env.BASELINE}/packages/starlace/package.json`;
  (await import("node:module")).registerHooks({
    resolve: (specifier, context, next) =>
      next(specifier, /^starlace\b/.test(specifier) ? { ...context, parentURL } : context),
  });
}

console.log(await ENTRANTS[name].start(scenario));

createInterface({ input: process.stdin })
  .on("line", (line) => {
    const { user, system } = process.cpuUsage();
    if (line === "collect") globalThis.gc();
    const memory = line === "cpu" ? {} : { ...process.memoryUsage(), peakRss: process.resourceUsage().maxRSS * 1024 };
    console.log(JSON.stringify({ cpu: (user + system) / 1e6, ...memory }));
  })
  .on("close", () => process.exit());
