import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type Export, findExports } from "../docs/exports.ts";
import { packageNames, readManifest, root } from "../repository.ts";

const WORK = join(root, "docs/.vitepress/cache/typedoc");
const OUTPUT = join(root, "docs/reference");

/** An application imports nothing from these packages. */
const FOR_AUTHORS = ["host"];

const OPTIONS = {
  plugin: ["typedoc-plugin-markdown", join(root, "docs/.vitepress/typedoc-plugin.js")],
  out: OUTPUT,
  router: "module",
  readme: "none",
  entryFileName: "index",
  skipErrorChecking: true,
  disableSources: true,
  excludeExternals: true,
  excludeInternal: true,
  validation: false,
  logLevel: "Error",
  groupOrder: ["Classes", "Functions", "Variables", "Interfaces", "Type Aliases", "Constructors", "Properties", "*"],
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useCodeBlocks: true,
  sanitizeComments: true,
  parametersFormat: "table",
  interfacePropertiesFormat: "table",
  classPropertiesFormat: "table",
  typeDeclarationFormat: "table",
  propertyMembersFormat: "table",
  tableColumnSettings: { hideInherited: true, hideOverrides: true, hideModifiers: true },
};

/** TypeDoc makes a page of each module, so each page gets a module that exports just its part of a package. */
function writeEntry(page: string, exports: readonly Export[]): string {
  const { description } = readManifest(`packages/${exports[0]?.folder}`);
  const lines = exports.map(({ name, entry }) => `export { ${name} } from ${JSON.stringify(join(root, entry))};`);
  const path = join(WORK, `${page}.mts`);
  writeFileSync(path, `/**\n * ${description}\n * @module ${page}\n */\n${lines.join("\n")}`);
  return path;
}

/** Heads a page with the name that its exports are imported from, and drops the notes on which class a member is from. */
function tidy(page: string): void {
  const path = join(OUTPUT, `${page}.md`);
  const text = readFileSync(path, "utf8")
    .replace(/^# .*/, `# ${readManifest(`packages/${basename(page)}`).name}`)
    .replace(/^#+ (?:Inherited from|Overrides|Implementation of)\n\n.+\n/gm, "");
  writeFileSync(path, text);
}

function writeIndex(file: string, introduction: string, folders: Set<string>): void {
  const rows = [...folders].map((folder) => {
    const { name, description } = readManifest(`packages/${folder}`);
    return `- [${name}](${folder}.md): ${description}\n`;
  });
  writeFileSync(join(OUTPUT, file), `${introduction}\n\n${rows.join("")}`);
}

/** Writes docs/reference from the source: a page for each package, and its plumbing apart in `authors/`. */
export function writeReference(typedoc: string): void {
  rmSync(WORK, { recursive: true, force: true });
  mkdirSync(join(WORK, "authors"), { recursive: true });
  const exports = findExports(packageNames()).map((each) =>
    FOR_AUTHORS.includes(each.folder) ? { ...each, isPlumbing: true } : each,
  );
  const pageOf = ({ folder, isPlumbing }: Export) => (isPlumbing ? `authors/${folder}` : folder);
  const pages = [...new Set(exports.map(pageOf))];
  const entryPoints = pages.map((page) =>
    writeEntry(
      page,
      exports.filter((each) => pageOf(each) === page),
    ),
  );
  const tsconfig = join(WORK, "tsconfig.json");
  writeFileSync(tsconfig, JSON.stringify({ extends: join(root, "tsconfig.json"), files: entryPoints, include: [] }));
  writeFileSync(join(WORK, "typedoc.json"), JSON.stringify({ ...OPTIONS, entryPoints, tsconfig }));
  execFileSync(typedoc, ["--options", "typedoc.json"], { cwd: WORK, stdio: "inherit" });
  pages.forEach(tidy);

  const foldersOf = (isPlumbing: boolean) =>
    new Set(exports.filter((each) => each.isPlumbing === isPlumbing).map(({ folder }) => folder));
  writeIndex(
    "index.md",
    `# Reference

These pages are generated from the source. The core packages' exports can also be imported from \`starlace\`, and a
feature's from \`starlace/<name>\`. What only a new middleware, host or store needs is listed apart,
[for package authors](authors/index.md).`,
    foldersOf(false),
  );
  writeIndex(
    "authors/index.md",
    "# For package authors\n\nAn application needs none of these exports. They are what middleware, hosts and stores are built from.",
    foldersOf(true),
  );
}
