import assert from "node:assert/strict";
import { once } from "node:events";
import { join } from "node:path";
import { build } from "esbuild";
import { WebSocket } from "ws";
import { Project } from "./project.ts";

/** Bundles an app from a project's packages with no banner, then tries an upload and a WebSocket without them. */
export async function checkBundled(project: Project): Promise<void> {
  project.copy("tests/install/app/bundled.js");
  for (const platform of ["node", "neutral"] as const) {
    const empty = new Project(`bundled-for-${platform}`);
    await build({
      entryPoints: [join(project.path, "bundled.js")],
      outfile: join(empty.path, "app.mjs"),
      bundle: true,
      minify: true,
      format: "esm",
      platform,
      external: ["node:*"],
    });
    await empty.serve([process.execPath, "app.mjs"], async (url) => {
      const body = new FormData();
      body.set("file", new File(["Uploaded"], "a.txt"));
      assert.equal(await (await fetch(`${url}/upload`, { method: "POST", body })).json(), "Uploaded");
      assert.equal(String((await once(new WebSocket(`${url}/socket`), "message"))[0]), "Hello");
    });
  }
}
