import { join } from "node:path";
import ts from "typescript";
import { errorsIn, programOf, type Sources } from "../compile.ts";
import { root } from "../repository.ts";
import { findDirections, parseReport } from "./released.ts";
import { usesOf } from "./uses.ts";

/** The keys of `before`, at any depth, that `now` lacks. The compiler lets an optional key vanish without a word. */
function lostKeys(checker: ts.TypeChecker, before: ts.Type, now: ts.Type, depth = 0): string[] {
  const objectsOf = (type: ts.Type) =>
    (type.isUnion() ? type.types : [type]).filter(
      ({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection),
    );
  const targets = objectsOf(now);
  if (before === now || depth > 3 || targets.length === 0) return [];
  if (targets.some((type) => type.getStringIndexType())) return [];
  return objectsOf(before)
    .filter((type) => !targets.includes(type) && !checker.isArrayLikeType(type))
    .flatMap((type) => type.getProperties())
    .filter(({ escapedName }) => !String(escapedName).startsWith("__"))
    .flatMap((property) => {
      const matches = targets.flatMap((type) => type.getProperty(property.name) ?? []);
      if (matches.length !== 1) return matches.length === 0 ? [property.name] : [];
      const types = [property, ...matches].map((each) => checker.getTypeOfSymbol(each)) as [ts.Type, ts.Type];
      return lostKeys(checker, ...types, depth + 1).map((key) => `${property.name}.${key}`);
    });
}

/** Looks at each `keepsKeys(before, now)`, and at each argument that is passed to Starlace. */
function findLostKeys(checker: ts.TypeChecker, file: ts.SourceFile): { line: number; message: string }[] {
  const found: { line: number; message: string }[] = [];
  const compare = (node: ts.Expression, now: ts.Type | undefined) => {
    const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
    const keys = now ? lostKeys(checker, checker.getTypeAtLocation(node), now) : [];
    for (const key of keys) found.push({ line, message: `The key "${key}" is gone.` });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && node.expression.getText() === "keepsKeys") {
      compare(node.arguments[0] as ts.Expression, checker.getTypeAtLocation(node.arguments[1] as ts.Expression));
    } else if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
      const given = node.arguments?.filter((each) => /^a\d+$/.test(each.getText())) ?? [];
      for (const argument of given) compare(argument, checker.getContextualType(argument));
    }
    ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

/**
 * Says what has been removed or narrowed since some reports were written.
 * @param reports Each report's text, with every specifier from which its exports could be imported.
 * @param overlay Files to compile in place of those on the disk.
 */
export function findBreaks(
  reports: readonly { text: string; specifiers: string[] }[],
  overlay: Sources = new Map(),
): string[] {
  const parsed = reports.map(({ text, specifiers }) => ({ report: parseReport(text), specifiers }));
  const directions = findDirections(parsed.map(({ report }) => report));
  const programs = parsed.flatMap(({ report, specifiers }, index) =>
    specifiers.map((specifier, alias) => ({
      specifier,
      // The outside libraries that a report mentions are installed beside its package.
      path: `packages/${specifiers[0]?.split("/")[1]}/released-${index}-${alias}.ts`,
      uses: usesOf(report, specifier, directions),
    })),
  );
  const sources = programs.map(({ path, uses }) => [path, uses.map(({ code }) => code).join("\n")] as const);
  const program = programOf(new Map([...overlay, ...sources]));
  const breaks = programs.flatMap(({ specifier, path, uses }) => {
    const file = program.getSourceFile(join(root, path)) as ts.SourceFile;
    const problems = [...errorsIn(program, path), ...findLostKeys(program.getTypeChecker(), file)];
    return problems.map(({ line, message }) => `${specifier}: ${uses[line - 1]?.subject}: ${message}`);
  });
  return [...new Set(breaks)];
}
