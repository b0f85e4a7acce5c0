import { once } from "node:events";
import { lstatSync, rmSync } from "node:fs";
import { type AddressInfo, connect, type Server } from "node:net";
import type { Settings } from "../options.ts";

const PORT_FAILURES: Record<string, string> = {
  EADDRINUSE: "the port is already in use. Stop the program that has it, or choose another port",
  EACCES: "permission was denied. Choose a port from 1024 up",
  EADDRNOTAVAIL: "this machine has no such address",
  ENOTFOUND: "the host name is not known",
};

const PATH_FAILURES: Record<string, string> = {
  EADDRINUSE: "the path is already in use, by a running server or by a file that is not a socket",
  EACCES: "its folder does not exist or is not writable",
  ENOENT: "its folder does not exist",
};

/** Makes `server` listen, or says in plain words why it cannot. */
export async function bind(server: Server, settings: Settings): Promise<{ url: string; port: number }> {
  const { host, unixSocket } = settings;
  const scheme = settings.tls ? "https" : "http";
  const hostname = host.includes(":") ? `[${host}]` : host;
  try {
    if (unixSocket) {
      await bindPath(server, unixSocket);
      return { url: `${scheme}+unix://${encodeURIComponent(unixSocket)}`, port: 0 };
    }
    await once(server.listen({ host, port: settings.port }), "listening");
    const { port } = server.address() as AddressInfo;
    return { url: `${scheme}://${hostname}:${port}`, port };
  } catch (cause) {
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const reason = (unixSocket ? PATH_FAILURES : PORT_FAILURES)[code] ?? message;
    const error = new Error(`Cannot listen on ${unixSocket ?? `${hostname}:${settings.port}`}: ${reason}.`, { cause });
    throw Object.assign(error, { code });
  }
}

async function bindPath(server: Server, path: string): Promise<void> {
  try {
    await once(server.listen({ path }), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EADDRINUSE") throw error;
    await removeIfStale(path);
    await once(server.listen({ path }), "listening");
  }
}

/** A killed process leaves its socket's file behind. Only a socket that nobody answers on is removed. */
async function removeIfStale(path: string): Promise<void> {
  const inspect = () => lstatSync(path, { bigint: true, throwIfNoEntry: false });
  const before = inspect();
  if (!before?.isSocket()) return;
  const probe = connect({ path });
  const failure = await once(probe, "connect").then(
    () => void probe.destroy(),
    (error: NodeJS.ErrnoException) => error.code,
  );
  // Another worker may have replaced it meanwhile.
  if (failure === "ECONNREFUSED" && inspect()?.ctimeNs === before.ctimeNs) rmSync(path, { force: true });
}
