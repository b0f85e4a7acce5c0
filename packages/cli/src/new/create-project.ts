import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Mistake } from "../mistake.ts";
import { starlaceFor } from "./origin.ts";
import { projectFiles } from "./template.ts";

/** A folder's name as npm accepts it for a package. */
function packageName(folder: string): string {
  const name = basename(folder)
    .normalize("NFKD")
    .replace(/\p{Mark}/gu, "")
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^-|-$/g, "");
  // A project cannot depend on a package of its own name, and would import itself.
  return /^(?:starlace|zod|tsx|typescript|)$/.test(name) ? `${name || "my"}-app` : name;
}

function quoted(path: string): string {
  if (/^[\w./:-]+$/.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}

function write(folder: string, manager: string): void {
  mkdirSync(folder, { recursive: true });
  const starlace = starlaceFor(folder, fileURLToPath(import.meta.url));
  for (const [path, content] of Object.entries(projectFiles(packageName(folder), starlace, manager))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content, { flag: "wx" });
  }
}

/** Writes a new project into an empty or missing folder, and returns what to tell its owner. */
export function createProject(target: string): string {
  const folder = resolve(target);
  const manager = /^(?:pnpm|yarn|bun)\b/.exec(process.env.npm_config_user_agent ?? "")?.[0] ?? "npm";
  try {
    const found = statSync(folder, { throwIfNoEntry: false });
    if (found && !found.isDirectory()) throw new Mistake(`${target} is a file. Name a new or empty folder.`);
    if (found && readdirSync(folder).length > 0)
      throw new Mistake(`${target} is not empty. Name a new or empty folder.`);
    write(folder, manager);
  } catch (cause) {
    if (cause instanceof Mistake) throw cause;
    throw new Mistake(`Cannot write the project into ${target}: ${(cause as Error).message}`, { cause });
  }
  const steps = [
    ...(relative(".", folder) ? [`cd ${quoted(target)}`] : []),
    `${manager} install`,
    `${manager} run dev`,
  ];
  return `Made a project in ${folder}. Next:

${steps.map((step) => `  ${step}`).join("\n")}

Then open http://127.0.0.1:8000/docs. To run its tests: ${manager} run test`;
}
