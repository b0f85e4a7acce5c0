import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { root } from "../../scripts/repository.ts";

test("the type tests compile, and what they expect to fail does", { timeout: 300_000 }, async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ["--import", "tsx", "scripts/check-types.ts"], {
    cwd: root,
  });
  expect(stdout).toMatch(/^[1-9]\d* type test files: 0 problems/);
});
