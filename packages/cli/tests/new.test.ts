import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test, vi } from "vitest";
import { createProject } from "../src/new/create-project.ts";
import { repository } from "./project.ts";

function scratch(): string {
  const home = mkdtempSync(join(tmpdir(), "starlace-new-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  return home;
}

const manifestOf = (folder: string) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

test("a new project passes its own tests", { timeout: 120_000 }, async () => {
  const cwd = join(scratch(), "deep/shop");
  createProject(cwd);
  expect(readdirSync(cwd)).not.toContain("node_modules");
  symlinkSync(join(repository, "node_modules"), join(cwd, "node_modules"));
  // tsx applies a configuration's paths only to the files that it includes.
  const config = {
    extends: join(repository, "tsconfig.json"),
    include: ["src", join(repository, "packages")],
    exclude: [],
  };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify(config));
  const env = { PATH: process.env.PATH };
  const { stdout } = await promisify(execFile)("sh", ["-c", manifestOf(cwd).scripts.test], { cwd, env });
  expect(stdout).toMatch(/pass 2\b/);
});

test.each([
  ["Café & Bar", "cafe-bar"],
  ["starlace", "starlace-app"],
  ["店", "my-app"],
])("the folder %j gives the package %s", (folder, name) => {
  const path = join(scratch(), folder);
  createProject(path);
  expect(manifestOf(path).name).toBe(name);
});

test("the next steps are for the package manager in use, and can be pasted", () => {
  vi.stubEnv("npm_config_user_agent", "pnpm/10.0.0 npm/? node/v20.19.0");
  onTestFinished(() => void vi.unstubAllEnvs());
  const path = join(scratch(), "my shop");
  expect(createProject(path)).toContain(`  cd '${path}'\n  pnpm install\n  pnpm run dev\n`);
});
