import type { App } from "@starlace/types";
import manifest from "../package.json" with { type: "json" };
import { type Arguments, parseArguments } from "./arguments.ts";
import { help } from "./help.ts";
import { loadApp } from "./load-app.ts";
import { blame, describe, Mistake } from "./mistake.ts";
import { routeTable } from "./route-table.ts";
import { announce, startServer } from "./start-server.ts";
import { supervise } from "./supervise.ts";
import { isWorker, runWorker } from "./worker.ts";

export interface MainOptions {
  /** What `--version` prints. Default: this package's version. */
  version?: string;
}

/** What a worker gets for the lifespan's clean-up, after its time to drain. */
const CLEAN_UP_TIME = 10_000;

async function openapi(app: App): Promise<string> {
  const { openapiDocument } = await import("@starlace/openapi");
  try {
    return JSON.stringify(openapiDocument(app), null, 2);
  } catch (error) {
    throw blame("Cannot describe the app", error);
  }
}

/** Keeps what the app prints as it loads out of output that may be going to a file. */
async function inspectApp(args: Arguments): Promise<string> {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    const app = await loadApp(args);
    return args.command === "routes" ? routeTable(app) : await openapi(app);
  } finally {
    process.stdout.write = write;
  }
}

/** Ends the process once `text` is out, whatever connections and timers the app has left open. */
async function exit(code: number, text?: string): Promise<never> {
  const stream = code === 0 ? process.stdout : process.stderr;
  // A reader such as `head` may stop early.
  stream.on("error", () => {});
  await new Promise((resolve) => stream.write(text === undefined ? "" : `${text}\n`, resolve));
  process.exit(code);
}

async function run(args: Arguments, argv: readonly string[]): Promise<void> {
  if (args.command !== "serve") return exit(0, await inspectApp(args));
  const exitDeadline = args.shutdownTimeout + CLEAN_UP_TIME;
  if (isWorker()) return runWorker(args, exitDeadline);
  if (args.reload || args.workers !== undefined) return exit(await supervise(args, argv, exitDeadline));
  announce((await startServer(args)).url, args);
}

/**
 * Runs the `starlace` command, and ends the process when that is over. It never rejects.
 * Call it at the top level of a script, which `--workers` and `--reload` run again in each worker.
 */
export async function main(argv: readonly string[] = process.argv.slice(2), options: MainOptions = {}): Promise<void> {
  try {
    const args = parseArguments(argv);
    if (args === "help") return await exit(0, help());
    if (args === "version") return await exit(0, options.version ?? manifest.version);
    await run(args, argv);
  } catch (error) {
    await exit(error instanceof Mistake ? error.exitCode : 1, describe(error, argv.includes("--traceback")));
  }
}
