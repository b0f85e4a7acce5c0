// Installs Starlace outside the checkout in each way that the README offers, then type-checks, tests and serves an app.
// Needs `npm run pack` first. The git install takes the last commit.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageNames, readManifest, root } from "./repository.ts";
import { withDependencies } from "./root-manifest.ts";

interface Way {
  install: string[];
  /** From the root. The last one is the test. */
  files: string[];
  serve: string[];
}

function tarballOf(directory: string): string {
  const { name, version } = readManifest(directory);
  return join(root, "packed", `${name.replace("@starlace/", "starlace-")}-${version}.tgz`);
}

const { devDependencies: versions = {} } = readManifest(".");
const tools = ["typescript", "@types/node", "zod"].map((name) => `${name}@${versions[name]}`);
const app = {
  files: ["tests/install/app/app.ts", "tests/install/app/check.ts"],
  serve: ["node_modules/.bin/starlace", "serve", "app.ts", "--port", "0"],
};
const customStack = readdirSync(join(root, "examples/custom-stack/src")).filter((name) => !name.includes(".test."));

const WAYS: Record<string, Way> = {
  tarballs: { ...app, install: packageNames().map((name) => tarballOf(`packages/${name}`)) },
  "custom-stack": {
    install: [...[...withDependencies("examples/custom-stack")].slice(1).map(tarballOf), "tsx"],
    files: [
      ...customStack.map((name) => `examples/custom-stack/src/${name}`),
      "tests/install/app/check-custom-stack.ts",
    ],
    serve: ["--import", "tsx", "main.ts"],
  },
  git: { ...app, install: [`git+${pathToFileURL(root).href.replace(/\/$/, "")}`] },
};

const compilerOptions = {
  strict: true,
  module: "nodenext",
  target: "esnext",
  lib: ["esnext"],
  noEmit: true,
  allowImportingTsExtensions: true,
};

async function checkServing(cwd: string, args: string[]): Promise<void> {
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, PORT: "0" }, timeout: 60_000 });
  const exited = once(child, "exit");
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    const read = (chunk: Buffer) => {
      output += chunk;
      const [found] = /http:\/\/127\.0\.0\.1:\d+/.exec(output) ?? [];
      if (found) resolve(found);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(() => reject(new Error(`The server stopped:\n${output}`)));
  });
  try {
    assert.deepEqual(await (await fetch(`${url}/hello/world`)).json(), { hello: "world" });
  } finally {
    child.kill();
  }
  assert.deepEqual(await exited, [0, null]);
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WAYS)) {
  const { install, files, serve } = WAYS[name] as Way;
  const cwd = mkdtempSync(join(tmpdir(), "starlace-install-"));
  const run = (command: string, ...args: string[]) => execFileSync(command, args, { cwd, stdio: "inherit" });
  try {
    writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true, type: "module" }));
    writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions }));
    for (const file of files) cpSync(join(root, file), join(cwd, basename(file)));
    run("npm", "install", "--no-audit", "--no-fund", "--loglevel=error", ...install, ...tools);
    run("npx", "tsc");
    run(process.execPath, "--import", "tsx", "--test", "--test-reporter=spec", basename(files.at(-1) as string));
    await checkServing(cwd, serve);
    console.log(`${name}: installed, type-checked, tested and served`);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
