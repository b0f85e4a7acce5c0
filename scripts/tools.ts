import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { read, root } from "./repository.ts";

/** Installs a folder of tools that is not part of the workspace, unless it is up to date, and gives their `.bin`. */
export function installTools(directory: string): string {
  const lock = read(`${directory}/package-lock.json`);
  const installed = `${directory}/node_modules/.installed`;
  if (!existsSync(join(root, installed)) || read(installed) !== lock) {
    execFileSync("npm", ["ci", "--no-audit", "--no-fund", "--loglevel=error"], {
      cwd: join(root, directory),
      stdio: "inherit",
    });
    writeFileSync(join(root, installed), lock);
  }
  return join(root, directory, "node_modules/.bin");
}
