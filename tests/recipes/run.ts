// Runs the recipes whose blocks are fenced with the flag `installed`, or those given as arguments. Each gets a project with
// the tarballs of `npm run pack` and this folder's libraries. Its files are type-checked, and its flagged commands are run.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { allPages, blocksIn } from "../../scripts/docs/markdown.ts";
import { read, root } from "../../scripts/repository.ts";
import { unpackAll } from "../../scripts/tarballs.ts";
import { installTools } from "../../scripts/tools.ts";
import { startPostgres } from "../services.ts";

const TYPE_CHECK =
  "tsc --noEmit --strict --skipLibCheck --allowImportingTsExtensions --module nodenext --target esnext";

const wanted = process.argv.slice(2);
const recipes = allPages()
  .filter((page) => wanted.length === 0 || wanted.includes(page))
  .map((page) => ({ page, blocks: blocksIn(read(page)).filter(({ flags }) => flags.includes("installed")) }))
  .filter(({ blocks }) => blocks.length > 0);

const bin = installTools("tests/recipes");
// Imports are looked for in the tarballs first, then in this folder's libraries, and then in the workspace's.
const scratch = mkdtempSync(join(tmpdir(), "starlace-recipes-"));
const projects = join(scratch, "libraries/projects");
mkdirSync(projects, { recursive: true });
symlinkSync(join(root, "node_modules"), join(scratch, "node_modules"));
symlinkSync(join(bin, ".."), join(scratch, "libraries/node_modules"));
unpackAll(projects);

const needsDatabase = recipes.some(({ blocks }) => blocks.some(({ code }) => code.includes("DATABASE_URL")));
const postgres = needsDatabase ? await startPostgres() : undefined;
const env = {
  PATH: [bin, join(root, "node_modules/.bin"), process.env.PATH].join(delimiter),
  NO_COLOR: "1",
  SECRET_KEY: crypto.randomUUID().repeat(2),
  DATABASE_URL: postgres?.url,
};

function run({ page, blocks }) {
  const cwd = join(projects, basename(page, ".md"));
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  const files = blocks.filter(({ name }) => name);
  for (const { name, code } of files) writeFileSync(join(cwd, name), code);
  // npx would look in the registry for a command that is missing.
  const commands = blocks.filter(({ name }) => !name).map(({ code }) => code.replaceAll("npx ", ""));
  if (commands.length === 0) throw new Error("The page has no command to run.");
  const typed = files.filter(({ language }) => language === "ts").map(({ name }) => name);
  if (typed.length > 0) commands.unshift(`${TYPE_CHECK} ${typed.join(" ")}`);
  for (const command of commands) execFileSync("bash", ["-ec", command], { cwd, env, stdio: "pipe", timeout: 600_000 });
}

let failed = 0;
for (const recipe of recipes) {
  try {
    run(recipe);
  } catch ({ message, stdout = "" }) {
    failed++;
    console.error(`${recipe.page}: ${message}\n${stdout}`);
  }
}
await postgres?.close();
rmSync(scratch, { recursive: true });
console.log(`${recipes.length - failed} recipes ran, and ${failed} failed`);
if (failed > 0 || recipes.length === 0) process.exitCode = 1;
