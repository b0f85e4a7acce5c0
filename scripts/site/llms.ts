import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findFiles, read, readManifest, root } from "../repository.ts";
import { readContents } from "./contents.ts";

/** Adds llms.txt to a built site, with the Markdown that it links to, and the whole manual as llms-full.txt. */
export function writeForModels(site: string): void {
  const groups = readContents();
  const sections = groups.map(({ title, pages }) => {
    const links = pages.map(({ title, path, summary }) => `- [${title}](${path})${summary}\n`);
    return `## ${title}\n\n${links.join("")}`;
  });
  const optional = "## Optional\n\n- [Reference](reference/index.md): every export, generated from the source\n";
  const { description } = readManifest(".");
  writeFileSync(join(site, "llms.txt"), [`# Starlace\n\n> ${description}\n`, ...sections, optional].join("\n"));
  const pages = groups.flatMap((group) => group.pages).map(({ path }) => read(`docs/${path}`));
  writeFileSync(join(site, "llms-full.txt"), pages.join("\n"));
  for (const page of findFiles(/\.md$/, "docs")) cpSync(join(root, page), join(site, page.slice("docs/".length)));
}
