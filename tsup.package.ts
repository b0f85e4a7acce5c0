import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { keepClassNames } from "./scripts/class-names.ts";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** Builds the package in the working directory: `src/<name>.ts` for each `dist/<name>.js` that its manifest names. */
export default defineConfig({
  entry: [...JSON.stringify([manifest.exports, manifest.bin]).matchAll(/dist\/([\w-]+)\.js/g)].map(
    ([, name]) => `src/${name}.ts`,
  ),
  // The root tsconfig.json maps packages to their source, which would bundle them into each other.
  tsconfig: "../../tsconfig.base.json",
  format: "esm",
  target: "node20",
  removeNodeProtocol: false,
  dts: true,
  plugins: [keepClassNames],
  clean: true,
});
