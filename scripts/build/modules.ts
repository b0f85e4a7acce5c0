import { writeFileSync } from "node:fs";
import type { Options } from "tsup";
import { modulesOf } from "../repository.ts";
import { inline } from "./inline.ts";
import { withCompiledImports } from "./specifiers.ts";
import { starIndex } from "./star-index.ts";

/** Has tsup compile each module of a package to a file of its own, so that bundlers can drop those that are not used. */
export function modulesBuild(name: string): Options {
  return {
    entry: Object.fromEntries(modulesOf(name).map((file) => [file.replace(/^.*?\/src\/|\.ts$/g, ""), file])),
    outDir: `packages/${name}/dist`,
    tsconfig: "tsconfig.base.json",
    bundle: false,
    splitting: false,
    format: "esm",
    target: "node20.19",
    // esbuild would turn a literal with \p{…} into a call of `new RegExp`, which runs every time that it is reached.
    esbuildOptions(options) {
      options.supported = { "regexp-unicode-property-escapes": true };
    },
    removeNodeProtocol: false,
    plugins: [{ name: "compiled-imports", renderChunk: (code) => ({ code: withCompiledImports(code) }) }],
    async onSuccess() {
      for (const file of modulesOf(name).filter((each) => each.endsWith(".inlined.ts"))) {
        writeFileSync(file.replace("/src/", "/dist/").replace(/\.ts$/, ".js"), await inline(file));
      }
      const { code, pickers } = starIndex(`packages/${name}/src/index.ts`);
      for (const [file, text] of pickers.set("index.js", code))
        writeFileSync(`packages/${name}/dist/${file}`, withCompiledImports(text));
    },
    silent: true,
  };
}
