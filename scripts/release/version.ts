// Turns the changesets into versions and changelogs.
//
// A range such as ^0.1.0 does not take 0.2.0. A minor bump below 1.0 would therefore bump every dependent too, and leave
// a program that updates with two copies of a package. So until 1.0 a feature is released as a patch.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { findFiles, packageNames, read, readManifest, root } from "../repository.ts";

const belowOne = packageNames()
  .map((name) => readManifest(`packages/${name}`))
  .filter(({ version }) => version.startsWith("0."))
  .map(({ name }) => name);

for (const file of findFiles(/\.md$/, ".changeset")) {
  const text = read(file).replace(/^["']?([\w@/-]+)["']?: *["']?minor["']? *$/gm, (line, name) =>
    belowOne.includes(name) ? `"${name}": patch` : line,
  );
  writeFileSync(join(root, file), text);
}
execFileSync(join(root, "node_modules/.bin/changeset"), ["version"], { cwd: root, stdio: "inherit" });
