// Publishes the tarballs in packed/ whose versions the registry lacks. Arguments, such as --registry, go to npm.
import { execFileSync, spawnSync } from "node:child_process";
import { installedWith, packageNames, readManifest, tarballOf } from "../repository.ts";

const options = ["--loglevel=error", ...process.argv.slice(2)];

function isPublished(name: string, version: string): boolean {
  const { status, stdout, stderr } = spawnSync("npm", ["view", name, "versions", "--json", ...options], {
    encoding: "utf8",
  });
  if (status === 0) return [JSON.parse(stdout)].flat().includes(version);
  if (stderr.includes("E404")) return false;
  throw new Error(`Cannot tell which versions of ${name} are published:\n${stderr}`);
}

// A package installs more than any of its dependencies does, so this order never publishes one before them.
for (const folder of packageNames().sort((a, b) => installedWith(a).size - installedWith(b).size)) {
  const { name, version } = readManifest(`packages/${folder}`);
  if (isPublished(name, version)) continue;
  execFileSync("npm", ["publish", tarballOf(folder), "--access", "public", ...options], { stdio: "inherit" });
}
