// Compares each built package's declarations with its report in api/. With --write, updates the reports.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { packageNames, readManifest, root } from "./repository.ts";

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** Sorted and without comments, so that only a change to the API changes it. */
function describe(path: string): string {
  const file = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  const statements = file.statements.map((node) => {
    const text = printer.printNode(ts.EmitHint.Unspecified, node, file);
    const { name } = (
      ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node
    ) as ts.NamedDeclaration;
    if (name) return { key: name.getText(file), text };
    return {
      key: "",
      text: ts.isExportDeclaration(node) ? text.replace(/(?<=[{,]) /g, "\n    ").replace(" }", "\n}") : text,
    };
  });
  return statements
    .sort((a, b) => a.key.localeCompare(b.key, "en"))
    .map(({ text }) => `${text}\n`)
    .join("");
}

function reportOf(name: string): string {
  const { exports } = readManifest(`packages/${name}`);
  const files = JSON.stringify(exports).match(/dist\/[\w-]+\.d\.ts/g) ?? [];
  return files.map((file) => `// ${file}\n${describe(join(root, "packages", name, file))}`).join("\n");
}

mkdirSync(join(root, "api"), { recursive: true });
for (const name of packageNames()) {
  const path = join(root, "api", `${name}.txt`);
  const [before, now] = [existsSync(path) ? readFileSync(path, "utf8") : "", reportOf(name)];
  if (before === now) continue;
  if (process.argv.includes("--write")) writeFileSync(path, now);
  else {
    console.error(
      `The API of ${name} has changed. Run "npm run api -- --write", and read the diff of api/${name}.txt.`,
    );
    process.exitCode = 1;
  }
}
