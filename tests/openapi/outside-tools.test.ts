import { readFileSync } from "node:fs";
import { Validator } from "@seriousme/openapi-schema-validator";
import openapiTS, { astToString } from "openapi-typescript";
import { serve } from "starlace/server";
import { afterAll, beforeAll, expect, test } from "vitest";
import { typeCheck } from "../../scripts/compile.ts";
import { createApp } from "./app.ts";
import { useApi } from "./client.ts";

let server: Awaited<ReturnType<typeof serve>>;
beforeAll(async () => {
  server = await serve(createApp(), { port: 0 });
});
afterAll(() => server.close());

const fetchDocument = async () => (await fetch(new URL("/openapi.json", server.url))).json();

test("an OpenAPI validator accepts the served document", async () => {
  expect(await new Validator().validate(await fetchDocument())).toEqual({ valid: true });
});

test("a client type-checks against the types that openapi-typescript generates", { timeout: 120_000 }, async () => {
  const sources = new Map([
    ["tests/openapi/generated.ts", astToString(await openapiTS(await fetchDocument()))],
    ["tests/openapi/client.ts", readFileSync(new URL("client.ts", import.meta.url), "utf8")],
  ]);
  expect(typeCheck([sources])).toEqual([]);
});

test("that client calls the running app", async () => {
  expect(await useApi(`${server.url}`)).toEqual({ titles: ["Plan"], refusedFields: ["title"], removed: 204 });
});
