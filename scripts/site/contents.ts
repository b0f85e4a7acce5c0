import type { Problem } from "../compile.ts";
import { allPages, withoutCode } from "../docs/markdown.ts";
import { read } from "../repository.ts";

export interface Group {
  readonly title: string;
  /** Each path is from docs/. */
  readonly pages: readonly { readonly title: string; readonly path: string; readonly summary: string }[];
}

const CONTENTS = "docs/index.md";

/** The sidebar and llms.txt are made from the first page: a group for each heading, and a page for each item. */
export function readContents(): Group[] {
  const [, ...sections] = withoutCode(read(CONTENTS)).split(/^## /m);
  return sections.map((section) => ({
    title: section.slice(0, section.indexOf("\n")),
    pages: [...section.matchAll(/^- \[(.+?)\]\((.+?)\)(.*)/gm)].map(([, title = "", path = "", summary = ""]) => ({
      title,
      path,
      summary,
    })),
  }));
}

export function findUnlistedPages(): Problem[] {
  const listed = readContents().flatMap(({ pages }) => pages.map(({ path }) => `docs/${path}`));
  return allPages()
    .filter((page) => page.startsWith("docs/") && ![...listed, CONTENTS].includes(page))
    .map((file) => ({ file, line: 1, message: `Add this page to ${CONTENTS}, from which the sidebar is made.` }));
}
