import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { type BuildOptions, build } from "esbuild";
import { inlined } from "../../scripts/build/inline.ts";

export async function bundle(entry: string, outfile: string, options: BuildOptions = {}): Promise<void> {
  const entryPoints = [`${import.meta.dirname}/${entry}`];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    logLevel: "error",
    plugins: [inlined],
    ...options,
  });
}

/** Starts a server that prints a line of JSON with its port. */
export async function launch([command, ...args]: string[], cwd: string) {
  const env = { HOME: cwd, DENO_DIR: cwd, DO_NOT_TRACK: "1", DENO_NO_UPDATE_CHECK: "1", NO_COLOR: "1" };
  const child = spawn(command, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const closed = once(child, "close");
  let errors = "";
  child.stderr.on("data", (chunk) => {
    errors += chunk;
  });
  const [line] = await Promise.race([once(createInterface(child.stdout), "line"), closed]);
  if (typeof line !== "string") throw new Error(`${command} did not start:\n${errors}`);
  return {
    url: `http://127.0.0.1:${JSON.parse(line).port}`,
    errors: () => errors,
    async stop() {
      child.kill("SIGKILL");
      await closed;
    },
  };
}
