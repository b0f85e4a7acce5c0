import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { ENTRANTS } from "./entrants.js";
import { WORK_DIRECTORY } from "./fixtures.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const COMMANDS = {
  node: [process.execPath, "--expose-gc"],
  // By the repository's tsconfig.json, Bun would run the packages' source and not their builds.
  bun: [here("node_modules/.bin/bun"), "--no-install", `--tsconfig-override=${here("empty-tsconfig.json")}`],
  deno: [here("node_modules/deno/deno"), "run", "--allow-net=127.0.0.1", "-RES", "--no-remote", "--no-lock"],
};

/** Starts one of the entrants in a process of its own. */
export async function launch(name, scenario) {
  const TMPDIR = `${WORK_DIRECTORY}/tmp`;
  mkdirSync(TMPDIR, { recursive: true });
  const [command, ...flags] = COMMANDS[ENTRANTS[name].runtime ?? "node"];
  const extra = process.env.SERVER_FLAGS?.split(" ") ?? [];
  const child = spawn(command, [...flags, ...extra, here("measured.js"), name, scenario], {
    env: { ...process.env, NODE_ENV: "production", TMPDIR, DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1" },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  child.stdin.on("error", () => {});
  async function reply() {
    const { done, value } = await lines.next();
    if (done) throw new Error(`${name} stopped during "${scenario}".`);
    return JSON.parse(value);
  }
  return {
    url: `http://127.0.0.1:${await reply()}`,
    /** `what` is "cpu", "memory", or "collect" for the memory after a garbage collection. */
    usage(what = "memory") {
      child.stdin.write(`${what}\n`);
      return reply();
    },
    async [Symbol.asyncDispose]() {
      child.stdin.end();
      await exited;
    },
  };
}
