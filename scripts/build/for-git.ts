// Builds what `npm install git+…` installs: the meta-package in dist/, with the packages that it needs inside it.
import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { build } from "tsup";
import { readManifest, root } from "../repository.ts";
import { withDependencies } from "../root-manifest.ts";
import { modulesBuild } from "./modules.ts";

const directories = [...withDependencies("packages/starlace")];
await import("./clean.ts");
await Promise.all(directories.map((directory) => build({ ...modulesBuild(basename(directory)), config: false })));
await import("./declarations.ts");

const copy = (from: string, to: string) => cpSync(join(root, from), join(root, "dist", to), { recursive: true });
rmSync(join(root, "dist"), { recursive: true, force: true });
copy("packages/starlace/dist", ".");
copy("packages/starlace/bin/starlace.js", "bin.js");
for (const directory of directories.slice(1)) {
  const { name, files = [] } = readManifest(directory);
  for (const file of ["package.json", ...files.filter((each) => each !== "CHANGELOG.md")]) {
    copy(join(directory, file), join("node_modules", name, file));
  }
}
