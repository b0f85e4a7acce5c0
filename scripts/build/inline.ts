// A module named `*.inlined.ts` is built with the libraries that it imports inside it. That is for a CommonJS library,
// whose `require` of Node's modules fails in an app's ESM bundle, and does not resolve for a neutral platform.
import { readFileSync } from "node:fs";
import { builtinModules } from "node:module";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";

/** Not an import, which a bundler would lift to the top of an app that may run where Node's modules are missing. */
const builtinsAtRunTime: Plugin = {
  name: "builtins-at-run-time",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^[\w:/]+$/ }, ({ path }) => {
      const name = path.replace(/^node:/, "");
      return builtinModules.includes(name) ? { path: name, namespace: "node" } : undefined;
    });
    onLoad({ filter: /./, namespace: "node" }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule("node:${path}");`,
    }));
  },
};

/** A library's name, version and licence, in a comment that minifiers keep. */
function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return `/*! ${name} ${version}\n\n${readFileSync(join(folder, "LICENSE"), "utf8").trim()}\n*/\n`;
}

/** Compiles `source`, with its libraries and their licences. */
export async function inline(source: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [source],
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    // This also drops the comments and keys that name the folders of this machine.
    minifyWhitespace: true,
    minifyIdentifiers: true,
    plugins: [builtinsAtRunTime],
    metafile: true,
    write: false,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
  );
  return `${outputFiles[0]?.text}${[...new Set(folders)].map(noticeOf).join("")}`;
}

/** Gives a bundle of the source these modules as the build writes them. */
export const inlined: Plugin = {
  name: "inlined",
  setup({ onLoad }) {
    onLoad({ filter: /\.inlined\.ts$/ }, async ({ path }) => ({ contents: await inline(path) }));
  },
};
