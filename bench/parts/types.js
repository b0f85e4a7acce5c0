// How long the compiler takes over a large app and one call of its inferred client, against Hono with hc.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { against, table, whole } from "../markdown.js";
import { median, rotate } from "../statistics.js";

const ROUTES_PER_MOUNT = 20;
/** Inside bench/, so that the programs find its Hono, its Zod and the built Starlace. */
const DIRECTORY = fileURLToPath(new URL("../node_modules/.types-benchmark/", import.meta.url));
const TSC = fileURLToPath(import.meta.resolve("typescript/bin/tsc"));

const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("\n");
const routesOf = (mount, write) => times(ROUTES_PER_MOUNT, (index) => write(`${mount}_${index}`));

const schemas = (n) => `const In${n} = z.object({ title${n}: z.string(), count: z.int(), tags: z.array(z.string()) });
const Out${n} = z.object({ id: z.string(), title${n}: z.string(), at: z.date() });`;

/** The last line fails unless the client knows the last route's types, so neither side can pass with `any`. */
const usage = (n) => `export const title: string = data.title${n};
export const at: string = data.at;
// @ts-expect-error
data.missing;`;

const PROGRAMS = {
  starlace: (mounts, last) => `import createClient from "openapi-fetch";
import { Mount, Route, Starlace } from "starlace";
import { endpoint, type Paths } from "starlace/api";
import { z } from "zod";
${times(mounts, (mount) => routesOf(mount, schemas))}
${times(
  mounts,
  (mount) => `const m${mount} = [
${routesOf(
  mount,
  (n) => `new Route("/r${n}/{id}", endpoint({ json: In${n}, responses: { 200: Out${n} } }, (request, { json }) =>
  ({ id: request.pathParams.id, title${n}: json.title${n}, at: new Date() })), { methods: ["POST"] }),`,
)}];`,
)}
const app = new Starlace({ routes: [${times(mounts, (mount) => `new Mount("/m${mount}", m${mount}),`)}] });
const { data } = await createClient<Paths<typeof app>>().POST("/m${mounts - 1}/r${last}/{id}", {
  params: { path: { id: "1" } },
  body: { title${last}: "", count: 1, tags: [] },
});
if (!data) throw new Error();
${usage(last)}`,

  hono: (mounts, last) => `import { zValidator } from "@hono/zod-validator";
import { Hono } from "hono";
import { hc } from "hono/client";
import { z } from "zod";
${times(mounts, (mount) => routesOf(mount, schemas))}
${times(
  mounts,
  (mount) => `const m${mount} = new Hono()
${routesOf(
  mount,
  (n) => `.post("/r${n}/:id", zValidator("json", In${n}), (c) =>
  c.json(Out${n}.parse({ id: c.req.param("id"), title${n}: c.req.valid("json").title${n}, at: new Date() }), 200))`,
)};`,
)}
const app = new Hono()${times(mounts, (mount) => `.route("/m${mount}", m${mount})`)};
const response = await hc<typeof app>("").m${mounts - 1}.r${last}[":id"].$post({
  param: { id: "1" },
  json: { title${last}: "", count: 1, tags: [] },
});
if (!response.ok) throw new Error();
const data = await response.json();
${usage(last)}`,
};

function writeProject(name, routes) {
  const mounts = routes / ROUTES_PER_MOUNT;
  const file = `${name}-${routes}.mts`;
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
  };
  writeFileSync(DIRECTORY + file, PROGRAMS[name](mounts, `${mounts - 1}_${ROUTES_PER_MOUNT - 1}`));
  writeFileSync(`${DIRECTORY}${file}.json`, JSON.stringify({ compilerOptions, files: [file] }));
  return `${DIRECTORY}${file}.json`;
}

/** Throws if the program has an error. */
function compile(project) {
  const output = execFileSync(process.execPath, [TSC, "--project", project, "--extendedDiagnostics"], {
    encoding: "utf8",
  });
  const figure = (label) => Number(new RegExp(`^${label}: +([\\d.]+)`, "m").exec(output)?.[1]);
  assert(figure("Total time") > 0, output);
  return { seconds: figure("Total time"), instantiations: figure("Instantiations") };
}

export async function types() {
  mkdirSync(DIRECTORY, { recursive: true });
  try {
    const rows = [500, 1000].map((routes) => {
      const sides = Object.keys(PROGRAMS).map((name) => ({ project: writeProject(name, routes), runs: [] }));
      for (let round = 0; round < 3; round++) {
        for (const { project, runs } of rotate(sides, round)) runs.push(compile(project));
      }
      const [ours, theirs] = sides.map(({ runs }) => median(runs.map(({ seconds }) => seconds)));
      const ratio = against(ours / theirs);
      const counts = sides.map(({ runs }) => whole(runs[0].instantiations));
      return [whole(routes), `${ours.toFixed(1)} s`, `${theirs.toFixed(1)} s`, ratio, counts.join(" and ")];
    });
    return { types: table(["Routes", "Starlace", "Hono with hc", "Against Hono", "Type instantiations"], rows) };
  } finally {
    rmSync(DIRECTORY, { recursive: true });
  }
}
