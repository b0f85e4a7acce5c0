// Compares each built package's declarations with its report in api/. With --write, updates the reports.
import { existsSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import ts from "typescript";
import { compilerOptions } from "../compile.ts";
import { entriesOf, installedWith, packageNames, read, root } from "../repository.ts";

const declarationFileOf = (source: string) => join(root, source.replace("/src/", "/dist/").replace(/ts$/, "d.ts"));
const program = ts.createProgram(
  packageNames().flatMap((name) => entriesOf(name).map(({ source }) => declarationFileOf(source))),
  { ...compilerOptions, paths: {} },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
const resolve = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const sorted = (lines: Iterable<string>) => [...lines].sort((a, b) => a.localeCompare(b, "en"));

function exportsOf(source: string): ts.Symbol[] {
  const file = program.getSourceFile(declarationFileOf(source));
  if (!file) throw new Error(`${source} is not built. Run "npm run build" first.`);
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file) as ts.Symbol);
}

function isValue(symbol: ts.Symbol): boolean {
  if (!(symbol.flags & ts.SymbolFlags.Alias)) return (symbol.flags & ts.SymbolFlags.Value) !== 0;
  const next = checker.getImmediateAliasedSymbol(symbol);
  return !symbol.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration) && next !== undefined && isValue(next);
}

/** Each entry's exports, then the package's declarations that those reach: sorted, and without comments. */
function reportOf(name: string): string {
  const directory = join(root, "packages", name, sep);
  const statements = new Map<ts.Node, string>();
  const imports = new Set<string>();

  function collect(symbol: ts.Symbol): void {
    const imported = symbol.declarations?.find(ts.isImportSpecifier);
    const from = imported?.parent.parent.parent.moduleSpecifier.getText();
    if (imported && !from?.startsWith('".'))
      imports.add(`import { ${imported.getText().replace("type ", "")} } from ${from};`);
    for (const declaration of resolve(symbol).declarations ?? []) {
      const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
      const file = node.getSourceFile();
      if (node.parent !== file || !join(file.fileName).startsWith(directory) || statements.has(node)) continue;
      statements.set(node, resolve(symbol).name);
      visit(node);
    }
  }
  function visit(node: ts.Node): void {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) collect(symbol);
    ts.forEachChild(node, visit);
  }

  const entries = entriesOf(name).map(({ specifier, source }) => {
    const symbols = exportsOf(source).sort((a, b) => a.name.localeCompare(b.name, "en"));
    symbols.forEach(collect);
    const names = symbols.map((symbol) => `    ${isValue(symbol) ? "" : "type "}${symbol.name},\n`);
    return `// ${specifier}\nexport {\n${names.join("")}};`;
  });
  const declarations = [...statements]
    .sort(([, a], [, b]) => a.localeCompare(b, "en"))
    .map(([node]) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()).replace(/^export /, ""));
  const installs = `// Installs: ${sorted(installedWith(name)).join(", ") || "nothing else"}`;
  return `${[installs, ...entries, ...sorted(imports), ...declarations].join("\n")}\n`;
}

for (const name of packageNames()) {
  const path = `api/${name}.txt`;
  const [before, now] = [existsSync(join(root, path)) ? read(path) : "", reportOf(name)];
  if (before === now) continue;
  if (process.argv.includes("--write")) writeFileSync(join(root, path), now);
  else {
    console.error(`The API of ${name} has changed. Run "npm run api -- --write", and read the diff of ${path}.`);
    process.exitCode = 1;
  }
}
