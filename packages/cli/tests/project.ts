import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";

export const repository = fileURLToPath(new URL("../../..", import.meta.url));
export const PATIENCE = { timeout: 60_000, interval: 25 };

let home: string;

/** Installs the source, compiled once, where the projects find it: each process then starts as it would for a user. */
export function useInstalledCommand(): void {
  beforeAll(async () => {
    home = mkdtempSync(join(tmpdir(), "starlace-cli-"));
    const installed = `${home}/node_modules/starlace`;
    const entryPoints = {
      index: "packages/starlace/src/index.ts",
      cli: "packages/cli/src/index.ts",
      config: "packages/config/src/index.ts",
    };
    const options = { bundle: true, splitting: true, format: "esm", platform: "node", external: ["tsx"] } as const;
    await build({ ...options, absWorkingDir: repository, entryPoints, outdir: installed });
    write(installed, {
      "package.json": '{ "type": "module", "exports": { ".": "./index.js", "./config": "./config.js" } }',
      "bin.js": 'import { main } from "./cli.js";\nmain();',
    });
    const tsx = dirname(createRequire(import.meta.url).resolve("tsx/package.json"));
    symlinkSync(tsx, `${home}/node_modules/tsx`);
  });
  afterAll(() => rmSync(home, { recursive: true }));
}

function write(folder: string, files: Record<string, string>): void {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** The source of an app whose one route answers with `answer`, an expression. */
export function appSource(answer: string, { before = "", options = "" } = {}): string {
  return `import { PlainTextResponse, Route, Starlace, type Request } from "starlace";
${before}
const home = async (request: Request) => new PlainTextResponse(String(${answer}));
export default new Starlace({ routes: [new Route("/", home)], ${options} });`;
}

export function createProject(files: Record<string, string>) {
  const folder = mkdtempSync(`${home}/project-`);
  write(folder, { "package.json": '{ "type": "module" }', ...files });

  function start(args: string, { script = [`${home}/node_modules/starlace/bin.js`], env = {} } = {}) {
    const argv = [...script, ...args.split(" ").filter(Boolean)];
    // CLI_NODE tries another Node, such as one in tests/runtimes/node_modules.
    const child = spawn(process.env.CLI_NODE ?? process.execPath, argv, { cwd: folder, env, detached: true });
    const output = { stdout: "", stderr: "" };
    for (const name of ["stdout", "stderr"]) {
      child[name].setEncoding("utf8").on("data", (text) => {
        output[name] += text;
      });
    }
    // Workers share the pipes, so this also waits for every one of them to end.
    const ended = once(child, "close").then(([code]) => ({ code, ...output }));
    let running = true;
    ended.then(() => {
      running = false;
    });
    onTestFinished(async () => {
      if (running) process.kill(-child.pid, "SIGKILL");
      await ended;
    });
    const prints = (pattern: RegExp) => expect.poll(() => output.stdout + output.stderr, PATIENCE).toMatch(pattern);
    return {
      pid: child.pid,
      output,
      ended,
      prints,
      url: () => prints(/serving on \S+.*\n/).then(() => /serving on (\S+)/.exec(output.stdout)[1]),
      stop: (signal: NodeJS.Signals = "SIGTERM") => child.kill(signal) && ended,
    };
  }

  return { folder, start, run: (args: string) => start(args).ended, write: (more) => write(folder, more) };
}

/** A GET on a connection of its own, so that workers take turns. */
export async function getText(url: string): Promise<string> {
  const response = await fetch(url, {
    headers: { connection: "close" },
    signal: AbortSignal.timeout(PATIENCE.timeout),
  });
  return response.text();
}
