import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { WORK_DIRECTORY } from "./fixtures.js";
import { generator } from "./load.js";
import { scenarios } from "./scenarios.js";

const PARTS = [
  "throughput",
  "runtimes",
  "latency",
  "overload",
  "idle",
  "lookup",
  "linearity",
  "memory",
  "startup",
  "size",
  "types",
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "2" },
    turns: { type: "string", default: "9" },
    baseline: { type: "string" },
    only: { type: "string" },
    peers: { type: "string" },
    write: { type: "boolean", default: false },
  },
});
const only = values.only?.split(",");
const unknown = [
  ...positionals.filter((part) => !PARTS.includes(part)),
  ...(only?.filter((id) => !scenarios[id]) ?? []),
];
if (unknown.length > 0) {
  console.error(`Unknown: ${unknown}. Parts: ${PARTS.join(", ")}. Scenarios: ${Object.keys(scenarios).join(", ")}.`);
  process.exit(2);
}

const PAGE = new URL("../docs/performance.md", import.meta.url);
// npm runs this script in bench/, and a relative path is meant from where the command was typed.
if (values.baseline) process.env.BASELINE = pathToFileURL(resolve(process.env.INIT_CWD ?? "", values.baseline)).href;

/** Prints sections and, with --write, puts each between its markers in the manual. */
function publish(sections) {
  for (const [name, text] of Object.entries(sections)) {
    console.log(`${text}\n`);
    if (!values.write) continue;
    const markers = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- /${name} -->)`);
    const page = readFileSync(PAGE, "utf8").replace(markers, (_, start, end) => `${start}\n${text}\n\n${end}`);
    writeFileSync(PAGE, page);
  }
}

function describeRun() {
  const { dependencies } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));
  const peers = ["bun", "deno", "fastify", "hono", "elysia", "express", "ws", "find-my-way", "zod"].map(
    (name) => `${name} ${dependencies[name]}`,
  );
  return (
    `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, loaded by ${generator}; ` +
    `${values.rounds} rounds of ${values.turns} turns. ${peers.join(", ")}.`
  );
}

const parts = positionals.length > 0 ? positionals : only ? ["throughput"] : PARTS;
const options = {
  rounds: Number(values.rounds),
  turns: Number(values.turns),
  only,
  peers: values.peers?.split(","),
};
mkdirSync(WORK_DIRECTORY, { recursive: true });
try {
  if (parts.includes("throughput")) publish({ setup: describeRun() });
  for (const part of parts) publish(await (await import(`./parts/${part}.js`))[part](options));
} finally {
  rmSync(WORK_DIRECTORY, { recursive: true });
}
