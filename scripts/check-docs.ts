// Type-checks the TypeScript samples of every Markdown file, or of those given as arguments, and checks their links.
// A sample is a module of its own. One whose first line is `// name.ts` can be imported by the others on its page.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Problem, report, typeCheck } from "./compile.ts";
import { findFiles, root } from "./repository.ts";

const FENCE = /^( *)```(\w*).*\n([\s\S]*?)^\1```$/gm;

const read = (page: string) => readFileSync(join(root, page), "utf8");
const lineAt = (text: string, index: number) => text.slice(0, index).split("\n").length;
const withoutCode = (text: string) => text.replace(FENCE, (block) => block.replace(/.+/g, ""));

function samplesOf(page: string): { path: string; code: string; page: string; line: number }[] {
  const text = read(page);
  return [...text.matchAll(FENCE)]
    .filter(([, , language]) => language === "ts" || language === "typescript")
    .map(({ 3: code = "", index }) => {
      const line = lineAt(text, index);
      const name = /^\/\/ ([\w/.-]+\.ts)$/.exec(code.split("\n")[0] as string)?.[1] ?? `line-${line}.ts`;
      return { path: `${page}.samples/${name}`, code: `${code}\nexport {};`, page, line };
    });
}

function anchorsOf(page: string): string[] {
  return [...withoutCode(read(page)).matchAll(/^#+ (.*)$/gm)].map(([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-"),
  );
}

function brokenLinks(page: string): Problem[] {
  const text = withoutCode(read(page)).replace(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\((?![a-z]+:)([^)#\s]*)(?:#([^)\s]*))?\)/g)].flatMap(
    ({ 0: link, 1: path, 2: anchor, index }) => {
      const target = path ? join(dirname(page), path) : page;
      const exists = existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return exists ? [] : [{ file: page, line: lineAt(text, index), message: `Broken link ${link.slice(1)}` }];
    },
  );
}

const pages = process.argv.length > 2 ? process.argv.slice(2) : findFiles(/\.md$/);
const byPage = pages.map(samplesOf);
const samples = byPage.flat();
const typeErrors = typeCheck(byPage.map((group) => new Map(group.map(({ path, code }) => [path, code])))).map(
  ({ file, line, message }) => {
    const sample = samples.findLast(({ path }) => path === file) as (typeof samples)[number];
    return { file: sample.page, line: sample.line + line, message };
  },
);
const repeated = samples
  .filter((sample) => samples.findLast(({ path }) => path === sample.path) !== sample)
  .map(({ page, line }) => ({ file: page, line, message: "A later sample on this page has the same file name." }));
report([...typeErrors, ...repeated, ...pages.flatMap(brokenLinks)], `${pages.length} pages, ${samples.length} samples`);
