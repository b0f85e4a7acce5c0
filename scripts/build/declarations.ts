// Writes a declaration file beside each compiled module. One program covers every package, which takes a tenth of
// the time that a program for each would. `npm run typecheck` finds type errors; this only reports what it cannot write.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { compilerOptions } from "../compile.ts";
import { modulesOf, packageNames, root } from "../repository.ts";
import { withCompiledImports } from "./specifiers.ts";

const modules = packageNames().flatMap(modulesOf);
const program = ts.createProgram(
  modules.map((file) => join(root, file)),
  { ...compilerOptions, noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true },
);

const { diagnostics } = program.emit(undefined, (path, text) => {
  const file = relative(root, path);
  // A type that is inferred, and that the module does not import, can be written as a path into another's source.
  const [stray] = /import\("[^"]*\/(src|node_modules)\/[^"]*"\)/.exec(text) ?? [];
  if (stray) throw new Error(`${file} would refer to ${stray}. Write the type of the export that uses it.`);
  const target = join(root, file.replace(/[\\/]src[\\/]/, "/dist/"));
  mkdirSync(dirname(target), { recursive: true });
  writeFileSync(target, withCompiledImports(text));
});
if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
