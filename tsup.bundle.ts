import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";
import { keepClassNames } from "./scripts/class-names.ts";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const names = [...JSON.stringify(exports).matchAll(/dist\/([\w-]+)\.js/g)].map(([, name]) => name);
const entry = Object.fromEntries(names.map((name) => [name, `packages/starlace/src/${name}.ts`]));

/** Builds the meta-package with every scoped package inside it, for `npm install git+…`. */
export default defineConfig({
  entry: { ...entry, bin: "packages/starlace/bin/starlace.js" },
  format: "esm",
  target: "node20",
  removeNodeProtocol: false,
  dts: { entry },
  plugins: [keepClassNames],
  clean: true,
  silent: true,
});
