import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { test } from "node:test";
import { serve } from "@starlace/server";
import { app } from "./app.ts";

test("the stack serves without the meta-package", async () => {
  assert.ok(!existsSync("node_modules/starlace") && !existsSync("node_modules/@starlace/application"));
  await using server = await serve(app, { port: 0 });
  assert.equal((await fetch(`${server.url}/nothing`)).status, 404);
});
