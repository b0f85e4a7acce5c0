import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { accessLog } from "@starlace/middleware";
import { type ServeOptions, type Server, serve } from "@starlace/server";
import { toAppFunction } from "@starlace/types";
import type { Arguments } from "../arguments.ts";
import { loadApp, locateApp } from "../load-app.ts";
import { blame, Mistake } from "../mistake.ts";
import { loadLlhttp } from "./engine.ts";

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
  const { proxyStripsRootPath, batchRequests, webSocketCompression } = args;
  const tls = args.tls && readTls(args.tls);
  const app = toAppFunction(await loadApp(args, onImport));
  const engine = args.engine === "llhttp" ? await loadLlhttp(locateApp(args.target).file) : undefined;
  const options: ServeOptions = {
    ...{ host, port, unixSocket, tls, http2, engine, batchRequests, webSocketCompression },
    ...{ rootPath, proxyStripsRootPath, shutdownTimeout, signals: true },
  };
  const server = await serve(args.accessLog ? accessLog()(app) : app, options).catch((error) => {
    if (Object(error).message?.startsWith?.("Cannot listen")) throw new ListenMistake(error.message, { cause: error });
    throw blame("Cannot start", error);
  });
  // A worker's channel to its primary would keep it alive.
  const letGo = () => process.channel?.unref();
  for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => server.close().then(letGo, letGo));
  return server;
}

export function announce(url: string, { unixSocket, workers = 1 }: Arguments): void {
  const where = unixSocket ? `unix:${unixSocket}` : url;
  console.log(`Starlace is serving on ${where}${workers > 1 ? ` with ${workers} workers` : ""}`);
}
