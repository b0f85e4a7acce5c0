import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { PlainTextResponse, Route, Starlace, type StarlaceOptions } from "starlace";
import type { ServeOptions } from "starlace/server";
import { expect } from "vitest";
import { head, listen, RawClient, tls } from "../hosts/network.ts";

/** As it was before a test got its own temp folder, which is no place for the cache of tsx. */
const ENV = { ...process.env };

export { ENGINES, HTTP1 } from "../hosts/network.ts";
export const HTTP2 = { tls, http2: true };

/** A server for one route, which is also at `/ok` for `survives` to ask. */
export async function serveRoute(route, options: ServeOptions = {}, appOptions: StarlaceOptions = {}) {
  const routes = [
    new Route("/ok", () => new PlainTextResponse("alive.")),
    typeof route === "function" ? new Route("/", route, { methods: ["GET", "POST"] }) : route,
  ];
  const server = await listen(new Starlace({ routes, ...appOptions }), options);
  /** Checks that other requests are served, that the server can close, and that it logged just this. */
  async function survives(...logged: unknown[]): Promise<void> {
    await new RawClient(server, head("GET /ok", "Connection: close")).until("alive.");
    await server.close();
    expect(server.errors.map((error) => error.message)).toEqual(logged);
  }
  return { ...server, survives };
}

export const MULTIPART = "multipart/form-data; boundary=b";
export const FILE_START = '--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n';
export const FILE_END = "\r\n--b--\r\n";

/** Runs `server-process.ts` with a heap of 256 MB. `before` is a shell command, such as a ulimit. */
export async function spawnServer(env: Record<string, string> = {}, before = ":") {
  const node = [process.execPath, "--max-old-space-size=256", "--import=tsx", "tests/faults/server-process.ts"];
  const child = spawn("sh", ["-c", `${before}; exec "$@"`, "sh", ...node], {
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
    env: { ...ENV, TLS: JSON.stringify(tls), ...env },
    stdio: ["pipe", "pipe", "pipe", "ipc"],
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].on("data", (data) => {
      output[name] += data;
    });
  const exited = once(child, "close").then(([code]) => ({ code, ...output }));
  await Promise.race([once(child.stdout, "data"), exited.then(({ stderr }) => Promise.reject(new Error(stderr)))]);
  const url = output.stdout.trim();
  /** The descriptors, timers and listeners that the process has now. */
  async function held() {
    child.send("held?");
    return (await once(child, "message"))[0];
  }
  return { url, port: Number(new URL(url).port), child, exited, held };
}
