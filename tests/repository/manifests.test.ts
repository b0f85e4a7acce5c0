import { expect, test } from "vitest";
import { packageNames, read, readManifest } from "../../scripts/repository.ts";
import { bundleManifest } from "../../scripts/root-manifest.ts";

test("the root manifest stands in for the meta-package, for an install from git", () => {
  const { exports, bin, dependencies, peerDependencies, peerDependenciesMeta } = readManifest(".");
  expect({ exports, bin, dependencies, peerDependencies, peerDependenciesMeta }).toEqual(bundleManifest());
});

test("npm's lockfile, which an install from git builds with, fits the root manifest. `npm run lock` updates it", () => {
  const { dependencies, devDependencies, peerDependencies } = readManifest(".");
  const locked = JSON.parse(read("package-lock.json")).packages[""];
  expect([locked.dependencies, locked.devDependencies, locked.peerDependencies]).toEqual([
    dependencies,
    devDependencies,
    peerDependencies,
  ]);
});

test("npm's lockfile names no registry, and has the build's programs for every platform", () => {
  const { packages } = JSON.parse(read("package-lock.json"));
  expect(Object.keys(packages).filter((path) => packages[path].resolved)).toEqual([]);
  for (const tool of ["esbuild", "rollup"]) {
    const platforms = Object.keys(packages[`node_modules/${tool}`].optionalDependencies);
    expect(platforms.filter((name) => !packages[`node_modules/${name}`])).toEqual([]);
  }
});

test.each(packageNames())("%s says what a published package must", (name) => {
  expect(readManifest(`packages/${name}`)).toMatchObject({
    name: name === "starlace" ? name : `@starlace/${name}`,
    description: expect.stringMatching(/\.$/),
    keywords: expect.arrayContaining(["starlace"]),
    license: "MIT",
    type: "module",
    sideEffects: expect.toBeOneOf([false, expect.any(Array)]),
    engines: { node: ">=20.19" },
    files: expect.arrayContaining(["dist"]),
    exports: { ".": { types: "./dist/index.d.ts", default: "./dist/index.js" } },
  });
});

test("npm can install the root manifest, and swagger-ui-dist's @scarf/scarf then reports nothing", () => {
  const { devDependencies, scarfSettings } = readManifest(".");
  expect(Object.values(devDependencies).filter((range) => range.startsWith("workspace:"))).toEqual([]);
  expect(scarfSettings).toEqual({ enabled: false });
});
