import { readFileSync } from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import openapiTS, { astToString } from "openapi-typescript";
import { beforeAll, expect, test } from "vitest";
import { typeCheck } from "../../../scripts/compile.ts";
import { startInstance, Visitor } from "./instance.ts";
import { finishATask } from "./typed-client.ts";

let [instance, document] = [];
beforeAll(async () => {
  instance = await startInstance();
  document = (await new Visitor(instance).get("/openapi.json")).json;
});

test("a validator accepts the document, and nothing in it is left open", async () => {
  expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
  expect(document.paths["/api/tasks"].get.security).not.toEqual([]);
  expect(instance.errors).toBe("");
});

test("a generated client type-checks, and calls the running example", { timeout: 120_000 }, async () => {
  const sources = new Map([
    ["examples/tasks/tests/generated.ts", astToString(await openapiTS(document))],
    ["examples/tasks/tests/typed-client.ts", readFileSync(new URL("typed-client.ts", import.meta.url), "utf8")],
  ]);
  expect(typeCheck([sources])).toEqual([]);
  expect(await finishATask(instance.url)).toEqual(["Plan"]);
});
