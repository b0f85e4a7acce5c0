// Runs one sample, and the lifespan of the `app` that it exports. Then ends the process, whatever it left open.
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";

const { app } = await import(pathToFileURL(process.argv.splice(2)[0]).href);
if (typeof app?.handle === "function") {
  const { TestClient } = await import("starlace/testclient");
  await (await TestClient.start(app)).close();
}
// Lets a rejection that nobody handles show.
await setTimeout(50);
process.exit();
