import { expect, test } from "vitest";
import { readManifest } from "../../../scripts/repository.ts";
import * as root from "./index.ts";

const { exports } = readManifest("packages/starlace");
const entries = Object.keys(exports).flatMap((path) => /^\.\/(\w+)$/.exec(path)?.[1] ?? []);
const core = "types datastructures exceptions requests responses websockets dispatch routing application middleware";
const load = (name) => import(`../../${name}/src/index.ts`);

test("the root has nothing but exports of the core packages", async () => {
  expect(Object.assign({}, ...(await Promise.all(core.split(" ").map(load))))).toMatchObject({ ...root });
});

test("the root has every middleware", async () => {
  expect({ ...root }).toMatchObject({ ...(await load("middleware")) });
});

test.each(entries)("starlace/%s is its package", async (name) => {
  expect({ ...(await import(`./${name}.ts`)) }).toEqual({ ...(await load(name)) });
});
