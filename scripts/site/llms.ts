import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findFiles, read, readManifest, root } from "../repository.ts";
import { readContents } from "./contents.ts";

/** The manual's contents as llms.txt, and the whole of it as llms-full.txt. */
export function filesForModels(): Map<string, string> {
  const groups = readContents();
  const sections = groups.map(({ title, pages }) => {
    const links = pages.map(({ title, path, summary }) => `- [${title}](${path})${summary}\n`);
    return `## ${title}\n\n${links.join("")}`;
  });
  const optional = "## Optional\n\n- [Reference](reference/index.md): every export, generated from the source\n";
  const { description } = readManifest(".");
  const pages = groups.flatMap((group) => group.pages).map(({ path }) => read(`docs/${path}`));
  return new Map([
    ["llms.txt", [`# Starlace\n\n> ${description}\n`, ...sections, optional].join("\n")],
    ["llms-full.txt", pages.join("\n")],
  ]);
}

/** Adds those files to a built site, with the Markdown that they link to. */
export function writeForModels(site: string): void {
  for (const [name, text] of filesForModels()) writeFileSync(join(site, name), text);
  for (const page of findFiles(/\.md$/, "docs")) cpSync(join(root, page), join(site, page.slice("docs/".length)));
}
