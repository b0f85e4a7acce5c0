import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";

const contents = `
  import { Argon2Hasher, BcryptHasher, ShaCryptHasher } from "./index.ts";
  for (const Hasher of [Argon2Hasher, BcryptHasher]) {
    try { new Hasher(); } catch (error) { console.log(error.message); }
  }
  const hasher = new ShaCryptHasher({ rounds: 1000 });
  hasher.make("a").then((hash) => console.log(hasher.verifySync("a", hash)));`;

test.each([
  ["app.mjs", { format: "esm", keepNames: true }],
  ["app.cjs", { format: "cjs", minify: true }],
])("bundled alone into %s, SHA-crypt's worker runs and a missing peer says what to install", async (name, options) => {
  const directory = await mkdtemp(join(tmpdir(), "starlace-bundle-"));
  onTestFinished(() => rm(directory, { recursive: true }));
  const outfile = join(directory, name);
  const stdin = { contents, resolveDir: import.meta.dirname };
  await build({ stdin, outfile, bundle: true, platform: "node", logLevel: "silent", ...options });
  const { stdout } = await promisify(execFile)(process.execPath, [outfile], { cwd: directory, env: {} });
  expect(stdout).toMatch(/npm install @node-rs\/argon2\n.*npm install @node-rs\/bcrypt\ntrue\n$/);
});
