import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { root } from "./repository.ts";

/** Source text by path from the root. The files need not exist. */
export type Sources = ReadonlyMap<string, string>;

export interface Problem {
  readonly file: string;
  readonly line: number;
  readonly message: string;
}

const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
export const compilerOptions: ts.CompilerOptions = ts.parseJsonConfigFileContent(config, ts.sys, root).options;
const parsed = new Map<string, ts.SourceFile | undefined>();

function compile(sources: Sources): Problem[] {
  const texts = new Map([...sources].map(([path, text]) => [join(root, path), text]));
  const directories = new Set([...texts.keys()].map(dirname));
  const disk = ts.createCompilerHost(compilerOptions);
  const host: ts.CompilerHost = {
    ...disk,
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    directoryExists: (path) => directories.has(path) || ts.sys.directoryExists(path),
    getSourceFile(path, target) {
      const text = texts.get(path);
      if (text !== undefined) return ts.createSourceFile(path, text, target);
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, target));
      return parsed.get(path);
    },
  };
  const program = ts.createProgram([...texts.keys()], compilerOptions, host);
  return [...texts.keys()].flatMap((path) => {
    const file = program.getSourceFile(path) as ts.SourceFile;
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map((diagnostic) => ({
      file: relative(root, path),
      line: file.getLineAndCharacterOfPosition(diagnostic.start ?? 0).line + 1,
      message: ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n  "),
    }));
  });
}

/** Type-checks groups of files against the packages' source. A group that merges declarations is kept apart. */
export function typeCheck(groups: readonly Sources[]): Problem[] {
  const merges = (group: Sources) => [...group.values()].some((text) => /^declare (module|global)/m.test(text));
  const plain = new Map(groups.filter((group) => !merges(group)).flatMap((group) => [...group]));
  return [plain, ...groups.filter(merges)].flatMap(compile);
}

/** Prints the problems and sets the exit code. */
export function report(problems: readonly Problem[], checked: string): void {
  for (const { file, line, message } of problems) console.error(`${file}:${line}: ${message}`);
  console.log(`${checked}: ${problems.length} problems`);
  if (problems.length > 0) process.exitCode = 1;
}
