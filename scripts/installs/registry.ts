import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { freePort } from "../free-port.ts";
import { Project, tools } from "./project.ts";

export interface Registry {
  readonly url: string;
  /** The versions of a package that it holds. */
  versionsOf(name: string): Promise<string[]>;
  close(): Promise<unknown>;
}

/** The commands between two requests block this process for longer than an idle connection lasts. */
const ONCE = { headers: { connection: "close" } };

/** An empty Verdaccio on loopback, to which anyone may publish. It asks no other registry for anything. */
export async function startRegistry(): Promise<Registry> {
  const url = `http://127.0.0.1:${await freePort()}`;
  const folder = new Project("registry");
  folder.write("config.yaml", {
    storage: "./storage",
    uplinks: {},
    packages: { "**": { access: "$all", publish: "$all" } },
    web: { enable: false },
    log: { type: "stdout", level: "error" },
  });
  const child = spawn(join(tools, "verdaccio"), ["--config", join(folder.path, "config.yaml"), "--listen", url], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const exited = once(child, "exit");
  process.on("exit", () => child.kill());
  for (let attempt = 0; !(await fetch(`${url}/-/ping`, ONCE).catch(() => undefined))?.ok; attempt++) {
    if (child.exitCode !== null || attempt === 600) throw new Error("Verdaccio did not start.");
    await setTimeout(200);
  }
  return {
    url,
    async versionsOf(name) {
      const response = await fetch(`${url}/${name}`, ONCE);
      return Object.keys(((await response.json()) as { versions?: object }).versions ?? {});
    },
    close() {
      child.kill();
      return exited;
    },
  };
}
