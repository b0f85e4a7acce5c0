import ts from "typescript";

/** One package's report, as the release wrote it. */
export interface Report {
  readonly file: ts.SourceFile;
  /** The exported names, and whether each is a value. */
  readonly exports: ReadonlyMap<string, boolean>;
  /** By name, exported or not. A function has one for each overload. */
  readonly declarations: ReadonlyMap<string, readonly ts.Statement[]>;
}

export function parseReport(text: string): Report {
  const file = ts.createSourceFile("report.d.ts", text, ts.ScriptTarget.Latest, true);
  const exports = new Map<string, boolean>();
  const declarations = new Map<string, ts.Statement[]>();
  for (const node of file.statements) {
    if (ts.isExportDeclaration(node) && node.exportClause && ts.isNamedExports(node.exportClause)) {
      for (const { name, isTypeOnly } of node.exportClause.elements) exports.set(name.text, !isTypeOnly);
    }
    const named = (ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node) as ts.NamedDeclaration;
    const name = named.name?.getText();
    if (name) declarations.set(name, [...(declarations.get(name) ?? []), node]);
  }
  return { file, exports, declarations };
}

/** Which way the values of a type travel: `in` from a program to Starlace, as options do, or `out`, as results do. */
export type Direction = "in" | "out";

/** The directions of each interface and type alias. One that no signature mentions has none. */
export function findDirections(reports: readonly Report[]): Map<ts.Statement, Set<Direction>> {
  const found = new Map<ts.Statement, Set<Direction>>();
  const isType = (node: ts.Node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

  function visit(report: Report, node: ts.Node, direction: Direction): void {
    const isReference = ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node);
    const name = isReference ? node.getText().replace(/\W[\s\S]*/, "") : "";
    const home = report.declarations.has(name) ? report : (reports.find(({ exports }) => exports.has(name)) ?? report);
    for (const declaration of home.declarations.get(name)?.filter(isType) ?? []) {
      const directions = found.get(declaration) ?? new Set();
      if (directions.has(direction)) continue;
      found.set(declaration, directions.add(direction));
      ts.forEachChild(declaration, (child) => visit(home, child, direction));
    }
    const opposite = direction === "in" ? "out" : "in";
    ts.forEachChild(node, (child) => visit(report, child, ts.isParameter(child) ? opposite : direction));
  }

  for (const report of reports) {
    for (const node of report.file.statements) if (!isType(node)) visit(report, node, "out");
  }
  return found;
}
