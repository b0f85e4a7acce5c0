import { serve } from "starlace/server";
import { app } from "./app.ts";
import { host, port } from "./settings.ts";

try {
  const server = await serve(app, { host, port, signals: true });
  console.log(`Tasks is running at ${server.url}`);
} catch (error) {
  console.error(`Tasks could not start. ${(error as Error).message || error}`);
  process.exitCode = 1;
}
