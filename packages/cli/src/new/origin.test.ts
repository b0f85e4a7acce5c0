import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { starlaceFor } from "./origin.ts";

const INSTALLED = "tools/node_modules/@starlace/cli/dist/new/origin.js";
const TARBALLS = Object.fromEntries(
  ["0.9.0", "0.10.0", "cli-0.1.0", "redis-0.1.0"].map((name) => [`packed/starlace-${name}.tgz`, ""]),
);
const PACKED = {
  starlace: "file:vendor/starlace/starlace-0.10.0.tgz",
  "@starlace/cli": "file:vendor/starlace/starlace-cli-0.1.0.tgz",
};

/** Lays out the files, and gives a new project's dependencies with `~` for their folder. */
function dependenciesAmong(files: Record<string, unknown>, command = INSTALLED) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "starlace-origin-")));
  onTestFinished(() => rmSync(home, { recursive: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), JSON.stringify(content));
  }
  const sources = starlaceFor(join(home, "new"), join(home, command));
  return { home, sources: JSON.parse(JSON.stringify(sources).replaceAll(home, "~")) };
}

test.each([
  ["a registry", { dependencies: { starlace: "^0.2.0", "@starlace/redis": "^0.1.0" } }, { starlace: "^0.2.0" }],
  [
    "git",
    { devDependencies: { starlace: "git+file:///srv/starlace#v1" } },
    { starlace: "git+file:///srv/starlace#v1" },
  ],
  ["tarballs", { dependencies: { starlace: "file:../packed/starlace-0.10.0.tgz" } }, PACKED],
  ["its own tarball", { dependencies: { "@starlace/cli": "../packed/starlace-cli-0.1.0.tgz" } }, PACKED],
  [
    "tarballs that stand in for versions",
    { dependencies: { starlace: "*" }, resolutions: { starlace: "file:../packed/starlace-0.10.0.tgz" } },
    PACKED,
  ],
])("a command that came from %s passes that on", (_name, manifest, expected) => {
  expect(dependenciesAmong({ ...TARBALLS, "tools/package.json": manifest }).sources).toEqual(expected);
});

test("a checkout offers its tarballs, or else itself", () => {
  const command = "packages/cli/src/new/origin.ts";
  const { home, sources } = dependenciesAmong(TARBALLS, command);
  expect(sources).toEqual(PACKED);
  expect(readdirSync(join(home, "new/vendor/starlace"))).toEqual(["starlace-0.10.0.tgz", "starlace-cli-0.1.0.tgz"]);
  expect(dependenciesAmong({}, command).sources).toEqual({ starlace: "git+file://~" });
});

test.each([
  ["a global install", {}],
  ["tarballs that are gone", { "tools/package.json": { dependencies: { starlace: "file:../starlace-0.1.0.tgz" } } }],
])("after %s, the installed packages are copied", (_name, files) => {
  const { home, sources } = dependenciesAmong({
    ...files,
    "tools/node_modules/starlace/package.json": { dependencies: { "@starlace/types": "1" }, scripts: { prepare: "x" } },
    "tools/node_modules/starlace/node_modules/@starlace/types/package.json": { dependencies: { cookie: "1" } },
    "tools/node_modules/starlace/dist/node_modules/index.js": "",
  });
  expect(sources).toEqual({
    starlace: "file:vendor/starlace/starlace",
    "@starlace/types": "file:vendor/starlace/types",
  });
  const copy = join(home, "new/vendor/starlace/starlace");
  expect(["dist/node_modules/index.js", "node_modules"].map((path) => existsSync(join(copy, path)))).toEqual([
    true,
    false,
  ]);
  expect(readFileSync(join(copy, "package.json"), "utf8")).not.toContain("prepare");
});
