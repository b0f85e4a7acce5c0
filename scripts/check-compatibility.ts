// Fails when something in the API reports of the release, in tests/released/api, has been removed or narrowed.
import { basename } from "node:path";
import { findBreaks } from "./api/breaks.ts";
import { findFiles, read } from "./repository.ts";

const REPORTS = "tests/released/api";

/** The release exported these classes as types only, which its reports do not show. */
const TYPE_ONLY = /^ {4}(?=(Channel|Cookies|TemplateResponse|TestWebSocket),?$)/gm;

/** The entries of the meta-package that had all of a package's exports. */
function aliasesOf(specifier: string): string[] {
  const entries = [...read(`${REPORTS}/starlace.txt`).matchAll(/^\/\/ dist\/(\w+)\.d\.ts\n((?:export .*\n)+)/gm)];
  return entries
    .filter(({ 2: exports }) => exports?.includes(`"${specifier}"`))
    .map(({ 1: name }) => (name === "index" ? "starlace" : `starlace/${name}`));
}

const reports = findFiles(/(?<!\/starlace)\.txt$/, REPORTS).map((file) => {
  const specifier = `@starlace/${basename(file, ".txt")}`;
  return { text: read(file).replace(TYPE_ONLY, "type "), specifiers: [specifier, ...aliasesOf(specifier)] };
});
const breaks = findBreaks(reports);
for (const message of breaks) console.error(message);
console.log(
  `${reports.flatMap(({ specifiers }) => specifiers).length} entries of the release: ${breaks.length} breaks`,
);
if (breaks.length > 0) process.exitCode = 1;
