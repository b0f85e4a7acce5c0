import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { accessLog } from "@starlace/middleware";
import { type Server, serve } from "@starlace/server";
import { toAppFunction } from "@starlace/types";
import type { Arguments } from "./arguments.ts";
import { loadApp } from "./load-app.ts";
import { blame, Mistake } from "./mistake.ts";

/** The address is taken or cannot be had. */
export class ListenMistake extends Mistake {}

function readTls({ cert, key }: NonNullable<Arguments["tls"]>): { cert: Buffer; key: Buffer } {
  try {
    const tls = { cert: readFileSync(cert), key: readFileSync(key) };
    createSecureContext(tls);
    return tls;
  } catch (cause) {
    const { reason, message } = cause as Error & { reason?: string };
    throw new Mistake(`Cannot use ${cert} and ${key} as a PEM certificate and its key: ${reason ?? message}`, {
      cause,
    });
  }
}

/** Serves the app in this process, until SIGTERM or SIGINT. */
export async function startServer(args: Arguments, onImport?: (file: string) => void): Promise<Server> {
  const { host, port, unixSocket, rootPath, http2, shutdownTimeout } = args;
  const tls = args.tls && readTls(args.tls);
  const app = toAppFunction(await loadApp(args, onImport));
  const options = { host, port, unixSocket, rootPath, tls, http2, shutdownTimeout, signals: true };
  const server = await serve(args.accessLog ? accessLog()(app) : app, options).catch((error) => {
    if (Object(error).message?.startsWith?.("Cannot listen")) throw new ListenMistake(error.message, { cause: error });
    throw blame("Cannot start", error);
  });
  // These outlast the server's own listeners, so that a repeated signal cannot turn a clean end into a kill.
  const letGo = () => process.channel?.unref();
  for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => server.close().then(letGo, letGo));
  return server;
}

export function announce(url: string, { unixSocket, workers = 1 }: Arguments): void {
  const where = unixSocket ? `unix:${unixSocket}` : url;
  console.log(`Starlace is serving on ${where}${workers > 1 ? ` with ${workers} workers` : ""}`);
}
