import { expect, test } from "vitest";
import { readManifest } from "../../../scripts/repository.ts";

const { exports, dependencies } = readManifest("packages/starlace");
const entries = Object.keys(exports).flatMap((path) => /^\.\/(\w+)$/.exec(path)?.[1] ?? []);
const core = Object.keys(dependencies)
  .map((name) => name.replace("@starlace/", ""))
  .filter((name) => name !== "cli" && !entries.includes(name));
const load = (name) => import(`../../${name}/src/index.ts`);

test("the root has every export of the core packages, and nothing of its own", async () => {
  expect({ ...(await import("./index.ts")) }).toEqual(Object.assign({}, ...(await Promise.all(core.map(load)))));
});

test.each(entries)("starlace/%s is its package", async (name) => {
  expect({ ...(await import(`./${name}.ts`)) }).toEqual({ ...(await load(name)) });
});
