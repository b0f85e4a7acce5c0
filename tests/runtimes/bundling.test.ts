import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { banner, bundle, launch } from "./bundle.ts";
import { clientOf } from "./client.ts";

async function serveBundled(options) {
  const folder = await mkdtemp(`${tmpdir()}/starlace-bundle-`);
  onTestFinished(() => rm(folder, { recursive: true }));
  await bundle("app/minimal.ts", `${folder}/app.mjs`, options);
  const server = await launch([process.execPath, "app.mjs"], folder);
  onTestFinished(server.stop);
  return clientOf(server.url, 20_000);
}

test("an app bundled as ESM starts and answers without node_modules, with nothing told to esbuild", async () => {
  expect(await (await serveBundled({})).text("/")).toBe("Hello");
});

test.each([false, true])("with the manual's banner, uploads and WebSockets work too (minify: %s)", async (minify) => {
  expect(await readFile(new URL("../../docs/runtimes.md", import.meta.url), "utf8")).toContain(banner.js);
  const client = await serveBundled({ banner, minify });
  const form = new FormData();
  form.set("file", new File(["Uploaded"], "a.txt"));
  expect(await (await client.post("/upload", form)).text()).toBe("Uploaded");
  expect(await (await client.connect("/socket")).next()).toBe("Hello");
});
