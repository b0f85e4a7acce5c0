// Runs the `ts` blocks of the manual and the READMEs, or of the pages and folders given as arguments.
// CONTRIBUTING.md says what a sample may count on.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { allPages, blocksIn, isSample } from "../../scripts/docs/markdown.ts";
import { inParallel } from "../../scripts/parallel.ts";
import { read, root } from "../../scripts/repository.ts";
import { borrowSchema, hasPostgres, hasRedis, startPostgres, startRedis } from "../services.ts";

const wanted = process.argv.slice(2);
const pages = allPages().filter((page) => wanted.length === 0 || wanted.some((path) => page.startsWith(path)));
const samples = pages.flatMap((page) => {
  const blocks = blocksIn(read(page));
  return blocks.filter(isSample).map((block) => ({ ...block, page, blocks }));
});
const runnable = samples.filter(({ flags }) => !flags.includes("no-run"));

const isMentioned = (word) => runnable.some(({ code }) => code.includes(word));
const postgres = isMentioned("DATABASE_URL") && hasPostgres() ? await startPostgres() : undefined;
const redis = isMentioned("REDIS_URL") && hasRedis() ? await startRedis() : undefined;
const scratch = mkdtempSync(join(tmpdir(), "starlace-samples-"));
const LOOPBACK = join(root, "tests/samples/loopback.js");

function layOut({ blocks, code }, file) {
  const folder = mkdtempSync(join(scratch, "sample-"));
  for (const name of ["static", "public", "templates"]) mkdirSync(join(folder, name));
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  const files = [{ name: "package.json", code: '{ "type": "module" }' }, ...blocks, { name: file, code }];
  for (const { name, code } of files.filter((each) => each.name)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), code);
  }
  return folder;
}

function argumentsFor(code, folder, file) {
  const node = ["--import", "tsx", "--import", LOOPBACK];
  if (code.includes('from "node:test"')) return [...node, "--test", "--test-force-exit", file];
  if (!code.includes('from "vitest"')) return [...node, join(root, "tests/samples/load.ts"), file];
  const test = { include: [file], setupFiles: [LOOPBACK], testTimeout: 60_000 };
  writeFileSync(
    join(folder, "sample.config.ts"),
    `import base from ${JSON.stringify(join(root, "vitest.config.ts"))};
     export default { ...base, cacheDir: ".cache", server: { fs: { strict: false } }, test: ${JSON.stringify(test)} };`,
  );
  return [join(root, "node_modules/vitest/vitest.mjs"), "run", "--config", "sample.config.ts"];
}

async function run(sample) {
  const file = sample.name ?? "sample.ts";
  const cwd = layOut(sample, file);
  const usesDatabase = postgres && sample.blocks.some(({ code }) => code.includes("DATABASE_URL"));
  const database = usesDatabase ? await borrowSchema(postgres.url) : undefined;
  const env = {
    PATH: process.env.PATH,
    TMPDIR: scratch,
    NO_COLOR: "1",
    TSX_TSCONFIG_PATH: join(root, "tsconfig.json"),
    SECRET_KEY: crypto.randomUUID().repeat(2),
    REDIS_URL: redis?.url,
    DATABASE_URL: database?.url,
    SERVICE_PORTS: [postgres, redis].flatMap((service) => (service ? new URL(service.url).port : [])).join(),
  };
  const options = { cwd, env, timeout: 120_000, killSignal: "SIGKILL" };
  await promisify(execFile)(process.execPath, argumentsFor(sample.code, cwd, file), options).finally(database?.close);
}

let failed = 0;
await inParallel(runnable, (sample) =>
  run(sample).catch(({ killed, stdout = "", stderr = "", message }) => {
    failed++;
    const output = (stderr + stdout || message).split("\n").filter((line) => /\S/.test(line) && !/^ +at /.test(line));
    console.error(`${sample.page}:${sample.line}: ${killed ? "It did not end." : "It failed."}`);
    console.error(
      output
        .slice(0, 25)
        .map((line) => `    ${line}\n`)
        .join(""),
    );
  }),
);
await Promise.all([postgres?.close(), redis?.close()]);
rmSync(scratch, { recursive: true });
console.log(
  `${runnable.length - failed} samples ran, ${failed} failed, and ${samples.length - runnable.length} are no-run`,
);
if (failed > 0 || samples.length === 0) process.exitCode = 1;
