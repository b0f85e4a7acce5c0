import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { collectWarnings } from "../../../../tests/warnings.ts";

test("a bundle leaves the advice out, and still refuses what cannot work", async () => {
  const resolveDir = fileURLToPath(new URL(".", import.meta.url));
  const stdin = { contents: 'export { Router } from "../index.ts";', resolveDir };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", platform: "node", write: false });
  const [{ text }] = outputFiles;
  expect(text).not.toMatch(/is never reached|matched as plain text|Starlace has no app/);

  const warnings = collectWarnings();
  const { Router } = await import(`data:text/javascript;base64,${Buffer.from(text).toString("base64")}`);
  const router = new Router().get("/a/:id", () => {}).mount("/b", []);
  expect([router.routes.length, warnings]).toEqual([2, []]);
  expect(() => router.get("/a", () => {}, { middlewares: [] })).toThrow("Write middleware");
});
