// Tests the packages that use an outside library at one end of each declared range, on a copy of the checkout.
//   lowest   Each library at the lowest version of its range.
//   highest  Each range with several parts, such as "^0.28.0 || ^0.29.0", at the start of its last. The lockfile has the rest.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { findFiles, packageNames, readManifest, root } from "./repository.ts";

/** No package depends on these, but the manual names them for a package, and its tests use the root's. */
const COMPANIONS: Record<string, string[]> = { validation: ["zod"], kysely: ["libsql", "pg"] };

/** Tests outside a package's own folder that reach its libraries. */
const MORE_TESTS: Record<string, string[]> = {
  kysely: ["tests/stores", "tests/released/"],
  redis: ["tests/stores"],
  validation: ["tests/openapi"],
};

const [end] = process.argv.slice(2);
assert.ok(end === "lowest" || end === "highest", 'Say "lowest" or "highest".');

function versionAtEnd(range: string): string | undefined {
  const parts = range.split("||").map((part) => /^\s*(?:\^|~|>=)?(\d+\.\d+\.\d+)/.exec(part)?.[1]);
  assert.ok(parts.every(Boolean), `Write the range "${range}" with whole versions, such as ^1.2.0.`);
  return end === "lowest" ? parts[0] : parts.slice(1).at(-1);
}

function pinsOf(name: string): [library: string, version: string][] {
  const { dependencies, peerDependencies } = readManifest(`packages/${name}`);
  const { devDependencies = {} } = readManifest(".");
  const companions = Object.entries(devDependencies).filter(([library]) => COMPANIONS[name]?.includes(library));
  return [...Object.entries({ ...dependencies, ...peerDependencies }), ...companions].flatMap(([library, range]) => {
    const version = range.startsWith("workspace:") ? undefined : versionAtEnd(range);
    return version ? [[library, version]] : [];
  });
}

const tested = packageNames().filter((name) => pinsOf(name).length > 0);
/** Where two packages ask for one library, the higher version is the lowest that an app can have. */
const pins = new Map(tested.flatMap(pinsOf).sort(([, a], [, b]) => a.localeCompare(b, "en", { numeric: true })));

const copy = mkdtempSync(join(tmpdir(), "starlace-ranges-"));
const run = (...args: string[]) => execFileSync(process.execPath, args, { cwd: copy, stdio: "inherit" });
try {
  const filter = (path: string) => !/(^|\/)(node_modules|dist|packed|\.git|\.turbo)$/.test(relative(root, path));
  cpSync(root, copy, { recursive: true, filter });
  for (const file of findFiles(/^((packages|examples)\/[\w-]+\/)?package\.json$/)) {
    const manifest = readManifest(join(file, ".."));
    for (const ranges of [manifest.dependencies, manifest.devDependencies, manifest.peerDependencies]) {
      for (const [library, version] of pins) if (ranges?.[library]) ranges[library] = version;
    }
    writeFileSync(join(copy, file), JSON.stringify(manifest));
  }
  run(join(root, "node_modules/pnpm/bin/pnpm.cjs"), "install", "--no-frozen-lockfile", "--loglevel=error");

  for (const name of tested) {
    for (const [library] of pinsOf(name)) {
      const places = [`packages/${name}`, "."].map((each) => join(copy, each, "node_modules", library, "package.json"));
      const { version } = JSON.parse(readFileSync(places.find(existsSync) as string, "utf8"));
      assert.equal(version, pins.get(library), `${name} got ${library} ${version}`);
    }
  }
  console.log(`Testing with ${[...pins].map((pin) => pin.join(" ")).join(", ")}`);
  run(
    "node_modules/vitest/vitest.mjs",
    "run",
    // The example declares only the first part of each range.
    ...(end === "highest" ? ["--testNamePattern=^(?!the example)"] : []),
    ...tested.flatMap((name) => [`packages/${name}/`, ...(MORE_TESTS[name] ?? [])]),
  );
} finally {
  rmSync(copy, { recursive: true });
}
