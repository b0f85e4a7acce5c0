import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";

/** Where each package comes from, as a `package.json` says it. */
type Sources = Record<string, string>;

interface Manifest {
  readonly dependencies?: Sources;
  readonly devDependencies?: Sources;
  readonly resolutions?: Sources;
  readonly pnpm?: { readonly overrides?: Sources };
}

/** `starlace` does not depend on these. */
const SEPARATE = ["kysely", "redis", "llhttp"];

/** The folder of a new project that holds its own copy of Starlace, where no registry has one. */
const VENDOR = "vendor/starlace";

const isOurs = (name: string) => name === "starlace" || name.startsWith("@starlace/");

function readManifest(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, ""));
  } catch {
    return {};
  }
}

/** Copies the latest of each tarball in a folder into the project, provided that `starlace` itself is among them. */
function copyTarballs(folder: string, project: string): Sources | undefined {
  const files = existsSync(folder) ? readdirSync(folder) : [];
  const sources: Sources = {};
  for (const file of files.sort(new Intl.Collator("en", { numeric: true }).compare)) {
    const [isTarball, name] = /^starlace-(?:([a-z-]+)-)?\d.*\.tgz$/.exec(file) ?? [];
    if (!isTarball || SEPARATE.includes(name as string)) continue;
    sources[name ? `@starlace/${name}` : "starlace"] = `file:${VENDOR}/${file}`;
  }
  if (!sources.starlace) return undefined;
  for (const file of Object.values(sources).map((source) => basename(source))) {
    cpSync(join(folder, file), join(project, VENDOR, file), { dereference: true });
  }
  return sources;
}

/** What the project in `host` installs Starlace from, if the new project can do the same. */
function sourcesOf(host: string, project: string): Sources | undefined {
  const { dependencies, devDependencies, resolutions, pnpm } = readManifest(host);
  const all = Object.entries({ ...devDependencies, ...dependencies, ...resolutions, ...pnpm?.overrides });
  const ours = all.filter(([name]) => isOurs(name));
  const [, tarball] = ours.find(([, source]) => /^(?!https?:).*\.tgz$/.test(source)) ?? [];
  if (tarball) return copyTarballs(dirname(resolve(host, tarball.replace(/^file:/, ""))), project);
  if (ours.some(([, source]) => /^(?:file:|link:|portal:|workspace:|catalog:|[./])/.test(source))) return undefined;
  // A version of a scoped package comes with `starlace` anyway. An address of one does not.
  const sources = Object.fromEntries(ours.filter(([name, source]) => name === "starlace" || source.includes("://")));
  return sources.starlace ? sources : undefined;
}

/** Copies a package as it is installed, and the Starlace packages that it needs, into the project. */
function vendor(name: string, from: string, project: string, sources: Sources = {}): Sources {
  if (name in sources) return sources;
  const manifestPath = createRequire(from).resolve(`${name}/package.json`);
  const installed = dirname(manifestPath);
  const target = `${VENDOR}/${name.replace("@starlace/", "")}`;
  const filter = (path: string) => path !== join(installed, "node_modules");
  cpSync(installed, join(project, target), { recursive: true, dereference: true, filter });
  // npm would build a folder's package again, with tools that only the repository has.
  const manifest = { ...readManifest(installed), scripts: undefined, devDependencies: undefined };
  writeFileSync(join(project, target, "package.json"), JSON.stringify(manifest, null, 2));
  sources[name] = `file:${target}`;
  for (const each of Object.keys(manifest.dependencies ?? {}).filter(isOurs))
    vendor(each, manifestPath, project, sources);
  return sources;
}

function isInstalled(name: string, from: string): boolean {
  try {
    return Boolean(createRequire(from).resolve(`${name}/package.json`));
  } catch {
    return false;
  }
}

/**
 * A new project's dependencies on Starlace. They come from where the command itself came from: a registry, git or
 * tarballs. Where nothing records that, as after a global install, the installed packages are copied into the project.
 * `command` is the path of one of the command's own files.
 */
export function starlaceFor(project: string, command: string): Sources {
  const [host, inside] = command.split(`${sep}node_modules${sep}`) as [string, string?];
  const checkout = inside === undefined ? /^(.*)[\\/]packages[\\/]cli[\\/]/.exec(command)?.[1] : undefined;
  if (checkout)
    return copyTarballs(join(checkout, "packed"), project) ?? { starlace: `git+${pathToFileURL(checkout).href}` };
  const sources = sourcesOf(host, project);
  if (sources) return sources;
  return isInstalled("starlace", command) ? vendor("starlace", command, project) : { starlace: "latest" };
}
