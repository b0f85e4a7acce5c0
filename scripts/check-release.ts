// Shows, on a copy of the manifests, that a changeset bumps its package and only those that need the new version.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageNames, readManifest, root } from "./repository.ts";

function bumpedBy(change: string): string[] {
  const cwd = mkdtempSync(join(tmpdir(), "starlace-release-"));
  const manifests = packageNames().map((name) => `packages/${name}/package.json`);
  try {
    for (const file of ["package.json", "pnpm-workspace.yaml", ".changeset/config.json", ...manifests]) {
      cpSync(join(root, file), join(cwd, file));
    }
    symlinkSync(join(root, "node_modules"), join(cwd, "node_modules"));
    writeFileSync(join(cwd, ".changeset/trial.md"), `---\n${change}\n---\n\nA trial.\n`);
    execFileSync("git", ["init", "--quiet"], { cwd });
    execFileSync("node_modules/.bin/changeset", ["version"], { cwd });
    const versionOf = (name: string) =>
      JSON.parse(readFileSync(join(cwd, "packages", name, "package.json"), "utf8")).version;
    const bumped = packageNames().filter((name) => versionOf(name) !== readManifest(`packages/${name}`).version);
    console.log(`${change} bumps ${bumped.join(", ")}`);
    return bumped;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

// Its dependents' ranges take a patch as they are.
assert.deepEqual(bumpedBy('"@starlace/sessions": patch'), ["sessions"]);

const dependents = packageNames().filter(
  (name) => readManifest(`packages/${name}`).dependencies?.["@starlace/sessions"],
);
const bumped = bumpedBy('"@starlace/sessions": major');
assert.deepEqual(bumped, [...dependents, "sessions"].sort());
