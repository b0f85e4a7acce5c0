// Adds packages from `npm run pack` to the project in the working directory, for npm, pnpm, yarn or bun to install:
//
//   node /path/to/starlace/scripts/add-tarballs.js starlace @starlace/kysely
//
// A tarball names the Starlace packages that it needs by version, and all but npm would look for those on the registry.
import { copyFileSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

const VENDOR = "vendor/starlace";
const inRepository = (path) => new URL(`../${path}`, import.meta.url);
const isOurs = (name) => /^(starlace$|@starlace\/)/.test(name);

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readJson(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    return fail(`Cannot read ${path}: ${error.message}`);
  }
}

/** The tarballs of some packages and of the Starlace packages that they need, by name. */
function findTarballs(names, found = new Map()) {
  for (const name of names.filter((each) => !found.has(each))) {
    const path = inRepository(`packages/${basename(name)}/package.json`);
    if (!isOurs(name) || !existsSync(path)) fail(`There is no package ${name}. Name starlace, or @starlace/<name>.`);
    const { version, dependencies = {} } = readJson(path);
    const tarball = `${name.replace("@starlace/", "starlace-")}-${version}.tgz`;
    if (!existsSync(inRepository(`packed/${tarball}`))) fail(`There is no ${tarball}. Run "npm run pack" first.`);
    found.set(name, tarball);
    findTarballs(Object.keys(dependencies).filter(isOurs), found);
  }
  return found;
}

if (!existsSync("package.json")) fail('There is no package.json here. Go to your project, or run "npm init" first.');
const project = readJson("package.json");
const wanted = [...process.argv.slice(2), ...Object.keys(project.dependencies ?? {}).filter(isOurs)];
const tarballs = [...findTarballs(wanted.length > 0 ? wanted : ["starlace"])].sort();

mkdirSync(VENDOR, { recursive: true });
for (const [name, tarball] of tarballs) {
  const earlier = project.dependencies?.[name];
  if (earlier?.startsWith(`file:./${VENDOR}/`)) rmSync(`${VENDOR}/${basename(earlier)}`, { force: true });
  copyFileSync(inRepository(`packed/${tarball}`), `${VENDOR}/${tarball}`);
}
const files = Object.fromEntries(tarballs.map(([name, tarball]) => [name, `file:./${VENDOR}/${tarball}`]));
project.dependencies = { ...project.dependencies, ...files };
project.resolutions = { ...project.resolutions, ...files };
writeFileSync("package.json", `${JSON.stringify(project, null, 2)}\n`);
console.log(
  `Added ${tarballs.length} packages from ${VENDOR}/. Now run npm install, pnpm install, yarn or bun install.`,
);
