import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("packages", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@starlace\/([\w-]+)(\/[\w-]+)?$/, replacement: `${packages}/$1/src$2/index.ts` },
      { find: /^starlace$/, replacement: `${packages}/starlace/src/index.ts` },
      { find: /^starlace\/([\w-]+)$/, replacement: `${packages}/starlace/src/$1.ts` },
    ],
  },
  // Lowers `await using`, which Node 20 cannot parse.
  esbuild: { target: "node20" },
  test: {
    include: ["{packages,examples}/*/{src,tests}/**/*.test.ts", "tests/**/*.test.ts"],
    setupFiles: ["tests/setup.ts"],
    testTimeout: process.env.PROPERTY_RUNS ? 600_000 : 30_000,
    hookTimeout: 60_000,
    maxWorkers: "100%",
  },
});
