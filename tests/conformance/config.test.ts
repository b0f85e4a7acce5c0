import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Config, ConfigError } from "@starlace/config";
import { afterAll, expect, test } from "vitest";
import { expected, loadVectors, outcome } from "./vectors.ts";

const directory = mkdtempSync(join(tmpdir(), "starlace-config-"));
afterAll(() => rmSync(directory, { recursive: true }));

for (const vector of loadVectors("config").cases) {
  test(vector.id, async () => {
    const envFile = vector.envFile === null ? undefined : join(directory, vector.id);
    if (envFile) writeFileSync(envFile, vector.envFile);
    const config = new Config({ envFile, environ: vector.environ, prefix: vector.prefix });
    const options = { cast: vector.cast ?? undefined, ...("default" in vector && { default: vector.default }) };
    const result = await outcome(
      () => ({ value: config.get(vector.key, options) }),
      (error) => error instanceof ConfigError && error.reason,
    );
    expect(result).toEqual(expected(vector));
  });
}
