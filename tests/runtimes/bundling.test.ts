import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { bundle, launch } from "./bundle.ts";
import { clientOf } from "./client.ts";

async function serveBundled(options) {
  const folder = await mkdtemp(`${tmpdir()}/starlace-bundle-`);
  onTestFinished(() => rm(folder, { recursive: true }));
  await bundle("app/minimal.ts", `${folder}/app.mjs`, options);
  const server = await launch([process.execPath, "app.mjs"], folder);
  onTestFinished(server.stop);
  return clientOf(server.url, 20_000);
}

test.each([false, true])(
  "an ESM bundle takes uploads and WebSockets without node_modules (minify: %s)",
  async (minify) => {
    const client = await serveBundled({ minify });
    expect(await client.text("/")).toBe("Hello");
    const form = new FormData();
    form.set("file", new File(["Uploaded"], "a.txt"));
    expect(await (await client.post("/upload", form)).text()).toBe("Uploaded");
    expect(await (await client.connect("/socket")).next()).toBe("Hello");
  },
);
