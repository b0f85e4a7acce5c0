// Packs each built package into packed/, as it is published.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageNames, read, readManifest, root } from "../repository.ts";
import { addressOf, publishedManifest, publishedPage } from "./published.ts";

const address = addressOf(readManifest("."));
const stage = mkdtempSync(join(tmpdir(), "starlace-pack-"));
const packed = join(root, "packed");

function copyToStage(name: string): string {
  const [source, target] = [`packages/${name}`, join(stage, name)];
  for (const file of readManifest(source).files ?? []) {
    cpSync(join(root, source, file), join(target, file), { recursive: true });
  }
  cpSync(join(root, "LICENSE"), join(target, "LICENSE"));
  writeFileSync(join(target, "package.json"), `${JSON.stringify(publishedManifest(name, address), null, 2)}\n`);
  for (const page of ["README.md", "CHANGELOG.md"].filter((each) => existsSync(join(root, source, each)))) {
    writeFileSync(join(target, page), publishedPage(read(`${source}/${page}`), source, address));
  }
  return target;
}

try {
  rmSync(packed, { recursive: true, force: true });
  mkdirSync(packed);
  const folders = packageNames().map(copyToStage);
  execFileSync("npm", ["pack", "--loglevel=error", "--pack-destination", packed, ...folders], { cwd: stage });
  console.log(`Packed ${folders.length} packages into packed/`);
} finally {
  rmSync(stage, { recursive: true });
}
