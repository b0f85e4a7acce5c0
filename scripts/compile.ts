import { dirname, join, sep } from "node:path";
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

/** A program of these files, which import the packages' source. */
export function programOf(sources: Sources): ts.Program {
  const texts = new Map([...sources].map(([path, text]) => [join(root, path), text]));
  const directories = [...texts.keys()].map((path) => dirname(path) + sep);
  const disk = ts.createCompilerHost(compilerOptions);
  const host: ts.CompilerHost = {
    ...disk,
    fileExists: (path) => texts.has(path) || disk.fileExists(path),
    directoryExists: (path) =>
      ts.sys.directoryExists(path) || directories.some((each) => each.startsWith(join(path, sep))),
    getSourceFile(path, target) {
      const text = texts.get(path);
      if (text !== undefined) return ts.createSourceFile(path, text, target, true);
      if (!parsed.has(path)) parsed.set(path, disk.getSourceFile(path, target));
      return parsed.get(path);
    },
  };
  return ts.createProgram([...texts.keys()], compilerOptions, host);
}

/** The errors in one file of a program. */
export function errorsIn(program: ts.Program, file: string): Problem[] {
  const source = program.getSourceFile(join(root, file)) as ts.SourceFile;
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map((diagnostic) => ({
    file,
    line: source.getLineAndCharacterOfPosition(diagnostic.start ?? 0).line + 1,
    message: ts.flattenDiagnosticMessageText(diagnostic.messageText, "\n  "),
  }));
}

function compile(sources: Sources): Problem[] {
  const program = programOf(sources);
  return [...sources.keys()].flatMap((file) => errorsIn(program, file));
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
