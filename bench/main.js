import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { WORK_DIRECTORY } from "./fixtures.js";
import { generator } from "./load.js";
import { scenarios } from "./scenarios.js";

const PARTS = ["throughput", "lookup", "linearity", "memory", "startup", "size"];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rounds: { type: "string", default: "5" },
    seconds: { type: "string", default: "4" },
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

const inDocs = (name) => new URL(`../docs/${name}`, import.meta.url);
const save = (name, content) => values.write && writeFileSync(inDocs(name), content);

/** Prints sections and, with --write, puts each between its markers in the manual. */
function publish(sections) {
  for (const [name, text] of Object.entries(sections)) {
    console.log(`${text}\n`);
    if (!values.write) continue;
    const markers = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- /${name} -->)`);
    const page = readFileSync(inDocs("performance.md"), "utf8");
    save(
      "performance.md",
      page.replace(markers, (_, start, end) => `${start}${text}\n${end}`),
    );
  }
}

function describeRun() {
  const { dependencies } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));
  const peers = ["fastify", "hono", "express", "ws", "find-my-way", "zod"].map(
    (name) => `${name} ${dependencies[name]}`,
  );
  return (
    `Node ${process.versions.node} on ${availableParallelism()} cores of ${cpus()[0].model.trim()}, loaded by ${generator}; ` +
    `${values.rounds} rounds of ${values.seconds} turns. ${peers.join(", ")}.`
  );
}

const parts = positionals.length > 0 ? positionals : only ? ["throughput"] : PARTS;
const options = {
  rounds: Number(values.rounds),
  seconds: Number(values.seconds),
  only,
  peers: values.peers?.split(","),
  save,
};
mkdirSync(WORK_DIRECTORY, { recursive: true });
try {
  if (parts.includes("throughput")) publish({ setup: describeRun() });
  for (const part of parts) publish(await (await import(`./parts/${part}.js`))[part](options));
} finally {
  rmSync(WORK_DIRECTORY, { recursive: true });
}
