// Bundles small programs from the tarballs of `npm run pack`, and fails when one is over its budget.
//   --source      Bundles the source instead. It needs no build, and gives nearly the same figures.
//   --modules=N   Lists the N biggest modules of each bundle. Default: 5.
//   A word        Measures only the programs whose name has it.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { build, type Metafile, type Plugin } from "esbuild";
import { inlined } from "./build/inline.ts";
import { starIndex } from "./build/star-index.ts";
import { root } from "./repository.ts";
import { unpackAll } from "./tarballs.ts";

const serving = (app: string, imports: string) => `${imports}
  export default { fetch: toFetchHandler(${app}) };`;
const ROUTES = '[new Route("/", () => new JSONResponse({ hello: "world" }))]';
const FROM_PACKAGES = `
  import { Starlace } from "@starlace/application";
  import { toFetchHandler } from "@starlace/fetch";
  import { JSONResponse } from "@starlace/responses";
  import { Route, Router } from "@starlace/routing";`;
const FROM_STARLACE = `
  import { JSONResponse, Route, Router, Starlace } from "starlace";
  import { toFetchHandler } from "starlace/fetch";`;

/** The most that each program may load at start-up, minified, in kilobytes of 1,000 bytes. */
const BUDGETS: [name: string, kilobytes: number, code: string][] = [
  ["compilePath", 5, 'export { compilePath } from "@starlace/routing";'],
  ["Headers", 5, 'export { Headers } from "@starlace/datastructures";'],
  ["cors, from its subpath", 20, 'export { cors } from "@starlace/middleware/cors";'],
  ["cors, from its package", 20, 'export { cors } from "@starlace/middleware";'],
  ["cors, from starlace", 20, 'export { cors } from "starlace";'],
  ["Router app, from its packages", 70, serving(`new Router(${ROUTES})`, FROM_PACKAGES)],
  ["Router app, from starlace", 70, serving(`new Router(${ROUTES})`, FROM_STARLACE)],
  ["Starlace app, from its packages", 75, serving(`new Starlace({ routes: ${ROUTES} })`, FROM_PACKAGES)],
  ["Starlace app, from starlace", 75, serving(`new Starlace({ routes: ${ROUTES} })`, FROM_STARLACE)],
  ["Hono's cors, for comparison", Infinity, 'export { cors } from "hono/cors";'],
  [
    "Hono app, for comparison",
    Infinity,
    'import { Hono } from "hono"; export default new Hono().get("/", (c) => c.json({}));',
  ],
];

const { values, positionals } = parseArgs({
  options: { source: { type: "boolean" }, modules: { type: "string", default: "5" } },
  allowPositionals: true,
});

/** Gives the source the indexes that the build writes. */
const asBuilt: Plugin = {
  name: "star-index",
  setup({ onLoad, onResolve }) {
    onLoad({ filter: /packages.[\w-]+.src.index\.ts$/ }, ({ path }) => {
      const { code, pickers } = starIndex(path);
      return { contents: code, pluginData: pickers };
    });
    onResolve({ filter: /^\.\/index\.\d/ }, ({ path, resolveDir, pluginData }) => ({
      path: join(resolveDir, path),
      sideEffects: false,
      pluginData,
    }));
    onLoad({ filter: /index\.\d+-[\w-]+\.js$/ }, ({ path, pluginData }) => ({
      contents: pluginData.get(basename(path)),
    }));
  },
};

/** The entry's file and those that it imports without `import()`. */
function loadedAtStart({ outputs }: Metafile): Metafile["outputs"][string][] {
  const paths = new Set(Object.keys(outputs).filter((path) => outputs[path]?.entryPoint?.endsWith("<stdin>")));
  for (const path of paths) {
    for (const { kind, external, path: imported } of outputs[path]?.imports ?? []) {
      if (kind === "import-statement" && !external) paths.add(imported);
    }
  }
  return [...paths].flatMap((path) => outputs[path] ?? []);
}

async function measure(contents: string, resolveDir: string): Promise<{ bytes: number; modules: [string, number][] }> {
  const { metafile } = await build({
    stdin: { contents, resolveDir },
    ...(values.source
      ? { tsconfig: join(root, "tsconfig.json"), plugins: [asBuilt, inlined] }
      : { nodePaths: [join(root, "node_modules")] }),
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    platform: "node",
    outdir: "out",
    write: false,
    metafile: true,
    logLevel: "silent",
  });
  const files = loadedAtStart(metafile);
  if (files.length === 0) throw new Error("The bundle has no entry.");
  const modules = files.flatMap(({ inputs }) =>
    Object.entries(inputs).map(([path, input]): [string, number] => [
      path.replace(/^.*(node_modules|packages)\//, ""),
      input.bytesInOutput,
    ]),
  );
  return { bytes: files.reduce((sum, { bytes }) => sum + bytes, 0), modules: modules.sort((a, b) => b[1] - a[1]) };
}

const kilobytes = (bytes: number) => `${(bytes / 1000).toFixed(1).padStart(6)} kB`;
const directory = mkdtempSync(join(tmpdir(), "starlace-bundles-"));
try {
  if (!values.source) unpackAll(directory);
  for (const [name, budget, code] of BUDGETS) {
    if (!positionals.every((word) => name.includes(word))) continue;
    const { bytes, modules } = await measure(code, values.source ? root : directory).catch((error) => {
      console.error(`${name}: ${error.message}`);
      return { bytes: Number.NaN, modules: [] };
    });
    const fits = bytes <= budget * 1000;
    if (!fits) process.exitCode = 1;
    const verdict = budget === Infinity ? "" : `: ${fits ? "within" : "OVER"} its budget of ${budget} kB`;
    console.log(`${kilobytes(bytes)}  ${name}${verdict}`);
    for (const [path, size] of modules.slice(0, Number(values.modules))) console.log(`    ${kilobytes(size)}  ${path}`);
  }
} finally {
  rmSync(directory, { recursive: true });
}
