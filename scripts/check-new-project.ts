// Installs the command outside the checkout, makes a project with `starlace new`, and then installs, type-checks,
// tests and serves that project. Needs `npm run pack` first.
// Name the ways to install the command: tarballs, global or git. Default: tarballs and global.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { packageNames, root, tarballOf } from "./repository.ts";

const INSTALL = ["install", "--no-audit", "--no-fund", "--loglevel=error", "--prefer-offline"];
const tarballs = packageNames().map(tarballOf);

/** What to give `npm install`, and where the command is then. */
const WAYS: Record<string, [install: string[], command: string]> = {
  tarballs: [tarballs, "node_modules/.bin/starlace"],
  global: [["--global", "--prefix", ".", "--force", ...tarballs], "bin/starlace"],
  git: [[`git+${pathToFileURL(root).href.replace(/\/$/, "")}`], "node_modules/.bin/starlace"],
};

function run(cwd: string, command: string, ...args: string[]): void {
  execFileSync(command, args, { cwd, stdio: ["ignore", "inherit", "inherit"] });
}

async function checkServing(cwd: string, ...script: string[]): Promise<void> {
  const env = { ...process.env, PORT: "0" };
  const child = spawn("npm", ["run", ...script], { cwd, env, detached: true, stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(child, "close");
  const stop = () => process.kill(-(child.pid as number), "SIGTERM");
  const deadline = setTimeout(stop, 120_000);
  let output = "";
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on("data", (chunk) => {
      output += chunk;
      const [, found] = /(http:\/\/127\.0\.0\.1:\d+)\s/.exec(output) ?? [];
      if (found) resolve(found);
    });
    closed.then(() => reject(new Error(`The server stopped:\n${output}`)));
  });
  try {
    assert.notEqual(new URL(url).port, "8000");
    const headers = { "content-type": "application/json" };
    const added = await fetch(`${url}/tasks`, { method: "POST", headers, body: '{ "title": "Plan" }' });
    assert.deepEqual([added.status, await added.json()], [201, { id: 1, title: "Plan", done: false }]);
    for (const path of ["/", "/docs"]) assert.match(await (await fetch(url + path)).text(), /swagger-ui/);
    assert.match(await (await fetch(`${url}/openapi.json`)).text(), /"\/tasks\/\{id\}"/);
  } finally {
    clearTimeout(deadline);
    stop();
    await closed;
  }
}

for (const way of process.argv.length > 2 ? process.argv.slice(2) : ["tarballs", "global"]) {
  const [install, command] = WAYS[way] ?? assert.fail(`The ways are ${Object.keys(WAYS).join(", ")}.`);
  const home = mkdtempSync(join(tmpdir(), "starlace-new-"));
  const [tools, project] = [join(home, "tools"), join(home, "shop")];
  try {
    mkdirSync(tools);
    writeFileSync(join(tools, "package.json"), "{}");
    run(tools, "npm", ...INSTALL, ...install);
    run(home, join(tools, command), "new", "shop");
    assert.ok(!existsSync(join(project, "node_modules")));
    rmSync(tools, { recursive: true });

    run(project, "npm", ...INSTALL);
    run(project, "npm", "run", "--silent", "typecheck");
    run(project, "npm", "test", "--silent");
    await checkServing(project, "start");
    await checkServing(project, "dev", "--", "--port", "0");
    run(project, "npm", ...INSTALL, ...tarballs);
    run(project, "npm", "test", "--silent");
    console.log(`${way}: made, installed, type-checked, tested and served`);
  } finally {
    rmSync(home, { recursive: true });
  }
}
