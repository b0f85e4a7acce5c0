import cluster from "node:cluster";
import { existsSync } from "node:fs";
import { dirname, isAbsolute, relative } from "node:path";
import { deferred } from "@starlace/types";
import type { Arguments } from "../arguments.ts";
import { locateApp } from "../load-app.ts";
import { Mistake } from "../mistake.ts";
import { Pool } from "./pool.ts";
import { announce } from "./start-server.ts";
import { Watcher } from "./watcher.ts";

/** One save is several events, and a formatter or a checkout is several saves. */
const SETTLE = 100;

function watchProject(args: Arguments, file: string, onChange: (file: string) => void): Watcher {
  const watcher = new Watcher(onChange);
  const path = relative(".", file);
  watcher.addSources(path.startsWith("..") || isAbsolute(path) ? dirname(file) : ".");
  for (const each of [file, ...args.envFiles, ...args.watch, ...Object.values(args.tls ?? {})]) {
    if (!existsSync(each)) throw new Mistake(`There is no file or folder ${each} in ${process.cwd()}.`);
    watcher.add(each);
  }
  return watcher;
}

/** Runs the app in worker processes, for `--workers` and `--reload`. Resolves with the exit code. */
export function supervise(args: Arguments, argv: readonly string[], exitDeadline: number): Promise<number> {
  if (!cluster.isPrimary) throw new Mistake("--workers and --reload cannot run inside another program's cluster.");
  const { file } = locateApp(args.target);
  const exitCode = deferred<number>();
  let ending = false;
  let restart: NodeJS.Timeout | undefined;
  /** Starts and stops take their turns, so that two sets of workers never overlap. */
  let turn: Promise<unknown> = Promise.resolve();
  const inTurn = (step: () => unknown) => {
    turn = turn.then(step).catch(exitCode.reject);
  };

  function end(failed: boolean): void {
    // A terminal and npm each pass on the same Ctrl-C.
    if (ending) return;
    ending = true;
    inTurn(async () => exitCode.resolve((await pool.stop()) && !failed ? 0 : 1));
  }

  function onChange(changed: string): void {
    clearTimeout(restart);
    restart = setTimeout(() => {
      if (ending) return;
      console.log(`${relative(".", changed)} changed. Restarting.`);
      inTurn(async () => {
        await pool.stop();
        if (!ending) pool.start();
      });
    }, SETTLE);
  }

  const watcher = args.reload ? watchProject(args, file, onChange) : undefined;
  const pool = new Pool({
    size: args.workers ?? 1,
    exitDeadline,
    replaces: !args.reload,
    onReady: (url) => announce(url, args),
    onImport: (imported) => watcher?.add(imported),
    onFailure({ cause, cannotListen }) {
      console.error(cause);
      if (!args.reload || cannotListen) return end(true);
      console.error("Waiting for a change.");
      inTurn(() => pool.stop());
    },
  });
  // A worker runs the same script as this process, under the same Node options, and so reaches `main` too.
  cluster.setupPrimary({ args: [...argv] });
  for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => end(false));
  pool.start();
  return exitCode.promise;
}
