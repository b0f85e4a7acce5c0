import { execFile, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { root } from "../../../scripts/repository.ts";
import { startInstance } from "./instance.ts";

test.skipIf(spawnSync("curl", ["--version"]).error)(
  "the README's curl commands work",
  { timeout: 60_000 },
  async () => {
    const { url } = await startInstance();
    const [, commands] = /```sh\n(API=[^`]+)```/.exec(readFileSync(`${root}/README.md`, "utf8"));
    const script = commands.replace("http://127.0.0.1:8000", url).replaceAll("curl -s", "curl -s --fail --noproxy '*'");
    const { stdout } = await promisify(execFile)("sh", ["-ec", script], { cwd: root });
    expect(stdout).toMatch(/\[\{"id":1,"title":"Plan",.*"done":true,.*"filename":"README.md"/);
  },
);
