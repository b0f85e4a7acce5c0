import { join, relative } from "node:path";
import ts from "typescript";
import { programOf } from "../compile.ts";
import { entriesOf, read, root } from "../repository.ts";

export interface Export {
  readonly name: string;
  /** The folder of the package that declares it. */
  readonly folder: string;
  /** The source of the first entry that has it. */
  readonly entry: string;
  readonly file: string;
  readonly line: number;
  /** Whether it is a function or a class that a program can call. */
  readonly isCallable: boolean;
  /** Whether it is marked `@category For package authors`. */
  readonly isPlumbing: boolean;
  readonly hasExample: boolean;
}

/** What some packages declare and export. What they pass on from another package is left to that one. */
export function findExports(folders: readonly string[]): Export[] {
  const entries = folders.flatMap((folder) => entriesOf(folder).map(({ source }) => ({ folder, entry: source })));
  const program = programOf(new Map(entries.map(({ entry }) => [entry, read(entry)])));
  const checker = program.getTypeChecker();
  const found = new Map<ts.Symbol, Export>();
  for (const { folder, entry } of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(join(root, entry)) as ts.SourceFile);
    for (const exported of module ? checker.getExportsOfModule(module) : []) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const [node] = symbol.declarations ?? [];
      const file = node && relative(root, node.getSourceFile().fileName);
      if (!node || !file?.startsWith(`packages/${folder}/src/`) || found.has(symbol)) continue;
      const tags = symbol.declarations?.flatMap((each) => ts.getJSDocTags(each)).map((tag) => tag.getText()) ?? [];
      const isClass = (symbol.flags & ts.SymbolFlags.Class) !== 0;
      const isValue = !exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
      found.set(symbol, {
        name: exported.name,
        folder,
        entry,
        file,
        line: node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1,
        isCallable: isValue && (isClass || checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0),
        isPlumbing: tags.some((tag) => tag.startsWith("@category For package authors")),
        hasExample: tags.some((tag) => tag.startsWith("@example") && tag.includes("```ts")),
      });
    }
  }
  return [...found.values()];
}
