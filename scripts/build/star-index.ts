// esbuild keeps an index that re-exports by name, and with splitting it then loads at start-up every module in that
// index which some lazy chunk uses. It looks straight through an index of `export *`, so a package's is compiled to one.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ts from "typescript";

/** A module's statements without its types. */
function statementsOf(file: string): readonly ts.Statement[] {
  const compilerOptions = { target: ts.ScriptTarget.ESNext, verbatimModuleSyntax: true };
  const { outputText } = ts.transpileModule(readFileSync(file, "utf8"), { compilerOptions });
  return ts.createSourceFile(file, outputText, ts.ScriptTarget.Latest, true).statements;
}

function countExports(statement: ts.Statement): number {
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    return clause && ts.isNamedExports(clause) ? clause.elements.length : Infinity;
  }
  if (!ts.canHaveModifiers(statement)) return 0;
  if (!ts.getModifiers(statement)?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return 0;
  return ts.isVariableStatement(statement) ? statement.declarationList.declarations.length : 1;
}

/**
 * The code of an index with the same exports as `file`. Where it takes only some of a module's names, a module of
 * one line picks them; `pickers` has those by file name, to go beside the index.
 */
export function starIndex(file: string): { code: string; pickers: Map<string, string> } {
  const pickers = new Map<string, string>();
  const lines = statementsOf(file).flatMap((statement) => {
    if (!ts.isExportDeclaration(statement) || !statement.moduleSpecifier) return statement.getText();
    const { exportClause: clause } = statement;
    if (!clause || !ts.isNamedExports(clause)) return statement.getText();
    if (clause.elements.length === 0) return [];
    const from = (statement.moduleSpecifier as ts.StringLiteral).text;
    const offered = from.startsWith(".") ? statementsOf(join(dirname(file), from)).map(countExports) : [];
    const takesAll = offered.reduce((sum, count) => sum + count, 0) === clause.elements.length;
    if (takesAll && !clause.elements.some(({ propertyName }) => propertyName)) return `export * from "${from}";`;
    const picker = `index.${pickers.size}-${basename(from, ".ts")}.js`;
    pickers.set(picker, `${statement.getText()}\n`);
    return `export * from "./${picker}";`;
  });
  return { code: `${lines.join("\n") || "export {};"}\n`, pickers };
}
