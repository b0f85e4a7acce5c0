import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root: string = fileURLToPath(new URL("..", import.meta.url));

export interface Manifest {
  name: string;
  version: string;
  description?: string;
  keywords?: string[];
  repository?: string | { type: string; url: string; directory?: string };
  files?: string[];
  exports?: Record<string, string | { types: string; default: string }>;
  bin?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  peerDependenciesMeta?: Record<string, { optional?: boolean }>;
}

/** Reads a file by its path from the root. */
export function read(path: string): string {
  return readFileSync(join(root, path), "utf8");
}

export function readManifest(directory: string): Manifest {
  return JSON.parse(read(join(directory, "package.json")));
}

/** The folders in `packages/`. */
export function packageNames(): string[] {
  return readdirSync(join(root, "packages")).filter((name) => existsSync(join(root, "packages", name, "package.json")));
}

/** The files below `directory` that match `pattern`, as paths from the root. Installed and built ones are left out. */
export function findFiles(pattern: RegExp, directory = ""): string[] {
  return readdirSync(join(root, directory), { withFileTypes: true }).flatMap((entry) => {
    const path = directory ? `${directory}/${entry.name}` : entry.name;
    if (!entry.isDirectory()) return pattern.test(path) ? [path] : [];
    return /^(\.|node_modules$|dist$|packed$)/.test(entry.name) ? [] : findFiles(pattern, path);
  });
}

/** The source files that a package ships, as paths from the root. */
export function modulesOf(name: string): string[] {
  return findFiles(/(?<!\.test|\.test-d|\.d)\.ts$/, `packages/${name}/src`);
}

export interface Entry {
  /** What a user imports, such as `@starlace/middleware/cors`. */
  readonly specifier: string;
  /** Its source file, as a path from the root. */
  readonly source: string;
}

/** A package's public entries. Each `dist/<path>.js` in its manifest is built from `src/<path>.ts`. */
export function entriesOf(name: string): Entry[] {
  const manifest = readManifest(`packages/${name}`);
  return Object.entries(manifest.exports ?? {}).flatMap(([subpath, target]) => {
    if (typeof target === "string") return [];
    const source = target.default.replace(/^\.\/dist\/(.*)\.js$/, `packages/${name}/src/$1.ts`);
    return [{ specifier: manifest.name + subpath.slice(1), source }];
  });
}

/** Where `npm run pack` leaves a package's tarball. */
export function tarballOf(name: string): string {
  const manifest = readManifest(`packages/${name}`);
  return join(root, "packed", `${manifest.name.replace("@starlace/", "starlace-")}-${manifest.version}.tgz`);
}

/** The Starlace packages that installing a package brings, and the outside libraries that those ask for. */
export function installedWith(name: string, found: Set<string> = new Set()): Set<string> {
  const { dependencies, peerDependencies = {}, peerDependenciesMeta } = readManifest(`packages/${name}`);
  const peers = Object.keys(peerDependencies).filter((peer) => !peerDependenciesMeta?.[peer]?.optional);
  for (const dependency of [...Object.keys(dependencies ?? {}), ...peers]) {
    if (found.has(dependency)) continue;
    found.add(dependency);
    if (dependency.startsWith("@starlace/")) installedWith(dependency.replace("@starlace/", ""), found);
  }
  return found;
}
