import cluster from "node:cluster";
import type { Arguments } from "../arguments.ts";
import { describe } from "../mistake.ts";
import { ListenMistake, startServer } from "./start-server.ts";

export interface Failure {
  readonly cause: string;
  /** No change to the source would help. */
  readonly cannotListen: boolean;
}

/** What a worker tells the primary. The key sets it apart from whatever the app sends. */
export type Report =
  | { starlace: "ready"; url: string; port: number }
  | ({ starlace: "failed" } & Failure)
  | { starlace: "imported"; file: string };

/** Set in a worker's environment, to the port that an earlier worker was given for port 0, or to nothing. */
export const WORKER_VARIABLE = "STARLACE_WORKER";

/** Another process manager's worker is not ours. */
export function isWorker(): boolean {
  return cluster.isWorker && process.env[WORKER_VARIABLE] !== undefined;
}

function tell(report: Report): Promise<unknown> {
  return new Promise((resolve) => process.send?.(report, resolve));
}

/** Node ends a worker the moment its primary dies. This lets it drain and clean up first, within a bound. */
function drainWhenOrphaned(timeout: number): void {
  cluster.worker?.once("disconnect", () => {
    Object.assign(cluster.worker ?? {}, { exitedAfterDisconnect: true });
    setTimeout(() => process.exit(1), timeout).unref();
    process.emit("SIGTERM", "SIGTERM");
  });
}

export async function runWorker(args: Arguments, exitDeadline: number): Promise<void> {
  const pinned = process.env[WORKER_VARIABLE];
  delete process.env[WORKER_VARIABLE];
  const onImport = (file: string) => {
    if (!/[\\/]node_modules[\\/]/.test(file)) tell({ starlace: "imported", file });
  };
  try {
    const port = pinned ? Number(pinned) : args.port;
    const server = await startServer({ ...args, port }, args.reload ? onImport : undefined);
    drainWhenOrphaned(exitDeadline);
    await tell({ starlace: "ready", url: server.url, port: server.port });
  } catch (error) {
    await tell({
      starlace: "failed",
      cause: describe(error, args.traceback),
      cannotListen: error instanceof ListenMistake,
    });
    process.exit(1);
  }
}
