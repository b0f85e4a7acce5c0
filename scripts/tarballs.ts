import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { packageNames, readManifest, tarballOf } from "./repository.ts";

/** Unpacks every tarball into `node_modules` below a folder, without the outside libraries. */
export function unpackAll(directory: string): void {
  for (const name of packageNames()) {
    if (!existsSync(tarballOf(name))) throw new Error(`There is no ${tarballOf(name)}. Run "npm run pack" first.`);
    const target = join(directory, "node_modules", readManifest(`packages/${name}`).name);
    mkdirSync(target, { recursive: true });
    execFileSync("tar", ["-xzf", tarballOf(name), "-C", target, "--strip-components=1"]);
  }
}
