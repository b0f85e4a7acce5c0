import type { App } from "@starlace/types";
import manifest from "../package.json" with { type: "json" };
import { type Arguments, parseArguments } from "./arguments.ts";
import { help } from "./help.ts";
import { loadApp } from "./load-app.ts";
import { blame, describe, Mistake } from "./mistake.ts";
import { createProject } from "./new/create-project.ts";
import { routeTable } from "./route-table.ts";
import { announce, startServer } from "./serve/start-server.ts";
import { supervise } from "./serve/supervise.ts";
import { isWorker, runWorker } from "./serve/worker.ts";

export interface MainOptions {
  /** What `--version` prints. Default: this package's version. */
  version?: string;
}

/** How long a worker may take to end. It gets time to drain, as much again to clean up, and a margin. */
function exitDeadlineOf({ shutdownTimeout }: Arguments): number {
  return shutdownTimeout + Math.max(shutdownTimeout, 5000) + 5000;
}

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
  if (args.command === "new") return exit(0, createProject(args.target));
  if (args.command !== "serve") return exit(0, await inspectApp(args));
  const exitDeadline = exitDeadlineOf(args);
  if (isWorker()) return runWorker(args, exitDeadline);
  if (args.reload || args.workers !== undefined) return exit(await supervise(args, argv, exitDeadline));
  announce((await startServer(args)).url, args);
}

/** Node would end in silence, and with success, once nothing is left that could settle `work`. */
function unlessStuck(work: Promise<void>): Promise<void> {
  return new Promise((resolve, reject) => {
    const onStuck = () => reject(new Mistake("Cannot start: the app awaits a promise that nothing will settle."));
    process.once("beforeExit", onStuck);
    work.then(resolve, reject).finally(() => process.off("beforeExit", onStuck));
  });
}

/**
 * Runs the `starlace` command, and ends the process when that is over. It never rejects.
 * Call it at the top level of a script, which `--workers` and `--reload` run again in each worker.
 *
 * @example
 * ```ts
 * import { main } from "@starlace/cli";
 *
 * main(["serve", "app.ts", "--workers", "4"]);
 * ```
 */
export async function main(argv: readonly string[] = process.argv.slice(2), options: MainOptions = {}): Promise<void> {
  try {
    const args = parseArguments(argv);
    if (args === "help") return await exit(0, help());
    if (args === "version") return await exit(0, options.version ?? manifest.version);
    await unlessStuck(run(args, argv));
  } catch (error) {
    await exit(error instanceof Mistake ? error.exitCode : 1, describe(error, argv.includes("--traceback")));
  }
}
