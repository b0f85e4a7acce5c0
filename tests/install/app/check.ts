import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { TestClient } from "starlace/testclient";
import { app } from "./app.ts";

test("a validated upload needs a user", async () => {
  await using client = await TestClient.start(app);
  const content = { form: { count: "2" }, files: { file: new File(["abc"], "a.txt") } };
  assert.equal((await client.post("/lists/40", content)).status, 403);
  const response = await client.post("/lists/40", { ...content, auth: ["ada", "open sesame"] });
  assert.deepEqual(await response.json(), ["ada", 42, 3]);
});

test("every entry loads without the optional peers, and its classes have their own names", async () => {
  const { exports } = JSON.parse(readFileSync("node_modules/starlace/package.json", "utf8"));
  for (const entry of Object.keys(exports).filter((name) => !name.endsWith(".json"))) {
    const exported = Object.entries(await import(`starlace${entry.slice(1)}`));
    assert.ok(exported.length > 0, entry);
    for (const [name, value] of exported) {
      if (typeof value === "function" && /^[A-Z]/.test(name)) assert.equal(value.name, name);
    }
  }
});
