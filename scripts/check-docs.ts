// Type-checks the samples in Markdown files and the examples in JSDoc comments, and checks links and the sidebar.
// Arguments narrow it to some pages or packages, such as docs/routing.md and packages/routing.
// A sample is a module of its own. One whose first line is `// name.ts` can be imported by the others on its page.
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { type Problem, report, typeCheck } from "./compile.ts";
import { examplesIn, findMissingExamples } from "./docs/examples.ts";
import { allPages, anchorsOf, type Block, blocksIn, isSample, lineAt, withoutCode } from "./docs/markdown.ts";
import { modulesOf, packageNames, read, root } from "./repository.ts";
import { findUnlistedPages } from "./site/contents.ts";

/** A stub such as `declare const db` keeps a sample from running. */
const MAX_STUBS = 5;

interface Sample extends Block {
  readonly file: string;
  readonly path: string;
}

const toSample = (file: string, block: Block, name = `line-${block.line}.ts`): Sample => ({
  ...block,
  file,
  // At the root, so that a sample can import only what a user could install.
  path: `samples/${file}/${name}`,
});

function samplesOf(page: string): Sample[] {
  const blocks = blocksIn(read(page)).filter(isSample);
  return blocks.map((block) => toSample(page, block, block.name));
}

function findBrokenLinks(page: string): Problem[] {
  const text = withoutCode(read(page)).replace(/`[^`\n]*`/g, "");
  return [...text.matchAll(/\]\((?![a-z]+:)([^)#\s]*)(?:#([^)\s]*))?\)/g)].flatMap(
    ({ 0: link, 1: path, 2: anchor, index }) => {
      const target = path ? join(dirname(page), path) : page;
      const exists = existsSync(join(root, target)) && (!anchor || anchorsOf(target).includes(anchor));
      return exists ? [] : [{ file: page, line: lineAt(text, index), message: `Broken link ${link.slice(1)}` }];
    },
  );
}

function findTypeErrors(groups: readonly Sample[][]): Problem[] {
  const byPath = new Map(groups.flat().map((sample) => [sample.path, sample]));
  const sources = groups.map((group) => new Map(group.map(({ path, code }) => [path, `${code}\nexport {};`])));
  const repeated = groups
    .flat()
    .filter((sample) => byPath.get(sample.path) !== sample)
    .map(({ file, line }) => ({ file, line, message: "A later sample on this page has the same file name." }));
  const errors = typeCheck(sources).map(({ file, line, message }) => {
    const sample = byPath.get(file) as Sample;
    return { file: sample.file, line: sample.line + line, message };
  });
  return [...repeated, ...errors];
}

function findStubs(samples: readonly Sample[]): Problem[] {
  const stubs = samples.flatMap(({ file, line, code }) =>
    [...code.matchAll(/^(export )?declare (const|let|var|function|class) /gm)].map(({ index }) => ({
      file,
      line: line + lineAt(code, index),
      message: `Write this out. The manual may have only ${MAX_STUBS} stubs.`,
    })),
  );
  return stubs.length > MAX_STUBS ? stubs : [];
}

const wanted = process.argv.slice(2).map((path) => path.replace(/\/$/, ""));
const isWanted = (path: string) => wanted.length === 0 || wanted.some((each) => `${path}/`.startsWith(`${each}/`));
const pages = allPages().filter(isWanted);
const packages = packageNames().filter((name) => isWanted(`packages/${name}`));
if (pages.length === 0) throw new Error(`No page or package is at ${wanted.join(" or ")}.`);

const samples = pages.map(samplesOf);
const examples = packages.flatMap(modulesOf).flatMap((file) => examplesIn(file).map((each) => [toSample(file, each)]));
report(
  [
    ...findTypeErrors([...samples, ...examples]),
    ...pages.flatMap(findBrokenLinks),
    ...findStubs(samples.flat()),
    ...findMissingExamples(packages),
    ...(wanted.length === 0 ? findUnlistedPages() : []),
  ],
  `${pages.length} pages, ${samples.flat().length} samples, ${examples.length} examples`,
);
