import { serve } from "starlace/server";
import { oneLine } from "./one-line.ts";

try {
  // Loaded in here, so that a bad setting is reported like any other failure to start.
  const { host, port, engine } = await import("./settings.ts");
  const { app } = await import("./app.ts");
  const fast = engine === "llhttp" ? (await import("@starlace/llhttp")).llhttp : undefined;
  const server = await serve(app, { host, port, engine: fast, signals: true });
  console.log(`Tasks is running at ${server.url}`);
} catch (error) {
  console.error(`Tasks could not start. ${oneLine(error)}`);
  process.exitCode = 1;
}
