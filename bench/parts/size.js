import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { megabytes, table } from "../markdown.js";

const here = fileURLToPath(new URL("..", import.meta.url));
const manifestOf = (directory) => JSON.parse(readFileSync(join(directory, "package.json"), "utf8"));

function locate(name, from) {
  const candidate = join(from, "node_modules", name);
  if (existsSync(candidate)) return realpathSync(candidate);
  return dirname(from) === from ? undefined : locate(name, dirname(from));
}

/** The folders of these packages and of all that they bring, optional peers aside. */
function closure(names, from, found = new Set()) {
  for (const directory of names.map((name) => locate(name, from))) {
    if (!directory || found.has(directory)) continue;
    found.add(directory);
    const { dependencies, optionalDependencies } = manifestOf(directory);
    closure(Object.keys({ ...dependencies, ...optionalDependencies }), directory, found);
  }
  return found;
}

function bytesIn(path) {
  if (!statSync(path).isDirectory()) return statSync(path).size;
  return readdirSync(path).reduce((sum, name) => sum + (name === "node_modules" ? 0 : bytesIn(join(path, name))), 0);
}

function publishedBytes(directory) {
  if (directory.includes("node_modules")) return bytesIn(directory);
  const files = [...manifestOf(directory).files, "package.json", "README.md", "../../LICENSE"];
  return files.reduce((sum, name) => sum + bytesIn(join(directory, name)), 0);
}

export function size() {
  const customStack = join(here, "../examples/custom-stack");
  const installs = {
    "The custom stack": closure(Object.keys(manifestOf(customStack).dependencies), customStack),
    "`starlace`, with its command": closure(["starlace"], here),
    Fastify: closure(["fastify"], here),
    "Hono, with its Node server": closure(["hono", "@hono/node-server"], here),
    Express: closure(["express"], here),
  };
  const rows = Object.entries(installs).map(([title, found]) => [
    title,
    found.size,
    megabytes([...found].reduce((sum, directory) => sum + publishedBytes(directory), 0)),
  ]);
  return { size: table(["Installed", "Packages", "Size"], rows) };
}
