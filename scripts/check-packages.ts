// Checks each tarball from `npm run pack` with publint and arethetypeswrong, and that it holds what it should.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { inParallel } from "./parallel.ts";
import { packageNames, tarballOf } from "./repository.ts";
import { installTools } from "./tools.ts";

const tools = installTools("tests/install/tools");
const run = async (program: string, ...args: string[]) => (await promisify(execFile)(program, args)).stdout;

async function check(name: string): Promise<void> {
  const tarball = tarballOf(name);
  const files = (await run("tar", "-tzf", tarball)).split("\n");
  for (const needed of ["LICENSE", "README.md", "dist/index.js", "dist/index.d.ts"]) {
    if (!files.includes(`package/${needed}`)) throw new Error(`It has no ${needed}.`);
  }
  const [stray] = files.filter((file) => /^package\/(src\/|dist\/.*\.test\b)/.test(file));
  if (stray) throw new Error(`It holds ${stray}.`);
  await run(join(tools, "publint"), "run", "--strict", tarball);
  await run(join(tools, "attw"), "--profile", "esm-only", "--no-definitely-typed", tarball);
}

await inParallel(packageNames(), (name) =>
  check(name).then(
    () => console.log(`${name}: publint and arethetypeswrong pass`),
    (error) => {
      console.error(`${name}: ${error.message}\n${error.stdout ?? ""}`);
      process.exitCode = 1;
    },
  ),
);
