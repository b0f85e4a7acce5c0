import type { Problem } from "../compile.ts";
import { read } from "../repository.ts";
import { findExports } from "./exports.ts";
import { type Block, blocksIn } from "./markdown.ts";

/** The `ts` blocks in a module's JSDoc comments, with their lines in the module. */
export function examplesIn(file: string): Block[] {
  const comments = read(file).replace(/(\/\*\*[\s\S]*?\*\/)|[^\n]/g, (_, comment = "") => comment);
  return blocksIn(comments.replace(/^ *\* ?/gm, "")).filter(({ language }) => language === "ts");
}

/** The exported functions and classes that have neither an example nor the mark of plumbing. */
export function findMissingExamples(packages: readonly string[]): Problem[] {
  return findExports(packages)
    .filter(({ isCallable, isPlumbing, hasExample }) => isCallable && !isPlumbing && !hasExample)
    .map(({ name, file, line }) => ({
      file,
      line,
      message: `${name} needs an @example with a ts block, or "@category For package authors".`,
    }));
}
