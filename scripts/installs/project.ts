import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { root } from "../repository.ts";
import { installTools } from "../tools.ts";

export const PACKAGE_MANAGERS = ["npm", "pnpm", "yarn", "bun"] as const;

/** Holds the projects and the package managers' caches, which would otherwise keep an earlier build of a version. */
export const scratch: string = mkdtempSync(join(tmpdir(), "starlace-install-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export const tools: string = installTools("tests/install/tools");
const registry = execFileSync("npm", ["config", "get", "registry"], { encoding: "utf8" }).trim();

/** As in a user's shell: `npm run` has added settings and the workspace's programs, which could hide a missing one. */
const environment = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_|^NODE_PATH$|^CI$/.test(name))),
  PATH: process.env.PATH?.split(delimiter)
    .filter((directory) => !directory.startsWith(root))
    .join(delimiter),
  YARN_CACHE_FOLDER: join(scratch, "yarn-cache"),
  YARN_REGISTRY: registry,
  BUN_INSTALL_CACHE_DIR: join(scratch, "bun-cache"),
  DO_NOT_TRACK: "1",
  SCARF_ANALYTICS: "false",
};

const COMMANDS: Record<string, string[]> = {
  pnpm: [process.execPath, join(root, "node_modules/pnpm/bin/pnpm.cjs")],
  yarn: [join(tools, "yarn")],
  bun: [join(tools, "bun")],
};

/** A folder outside the checkout, in which commands run as a user's would. */
export class Project {
  readonly path: string;

  constructor(name: string) {
    this.path = join(scratch, name.replace(/\W+/g, "-"));
    mkdirSync(this.path, { recursive: true });
  }

  write(file: string, content: string | object): void {
    writeFileSync(join(this.path, file), typeof content === "string" ? content : JSON.stringify(content));
  }

  /** Copies files, by their paths from the root, into the project's own folder. */
  copy(...files: string[]): void {
    for (const file of files) cpSync(join(root, file), join(this.path, basename(file)));
  }

  /** Gives what the command prints, and throws that when it fails. */
  run(command: string, ...args: string[]): string {
    const [program = command, ...first] = COMMANDS[command] ?? [];
    try {
      return execFileSync(program, [...first, ...args], {
        cwd: this.path,
        env: environment,
        encoding: "utf8",
        stdio: ["ignore", "pipe", "pipe"],
        timeout: 900_000,
      });
    } catch (error) {
      const { message, stdout } = error as Error & { stdout: string };
      throw new Error(`${message}\n${stdout}`);
    }
  }

  /** Starts a server that prints its address, visits it, and expects it to end cleanly on SIGTERM. */
  async serve([program = "", ...args]: string[], visit: (url: string) => Promise<void>): Promise<void> {
    const child = spawn(program, args, { cwd: this.path, env: { ...environment, PORT: "0" }, timeout: 120_000 });
    const exited = once(child, "exit");
    let output = "";
    const url = await new Promise<string>((resolve, reject) => {
      const read = (chunk: Buffer) => {
        output += chunk;
        const [found] = /http:\/\/127\.0\.0\.1:[1-9]\d*/.exec(output) ?? [];
        if (found) resolve(found);
      };
      child.stdout.on("data", read);
      child.stderr.on("data", read);
      exited.then(() => reject(new Error(`The server stopped:\n${output}`)), reject);
    });
    await visit(url).finally(() => child.kill());
    assert.deepEqual(await exited, [0, null], output);
  }
}

/** What each of the programs in tests/install answers. */
export async function expectHello(url: string): Promise<void> {
  assert.deepEqual(await (await fetch(`${url}/hello/world`)).json(), { hello: "world" });
}
