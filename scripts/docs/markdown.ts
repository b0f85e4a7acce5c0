import { findFiles, read } from "../repository.ts";

const FENCE = /^( *)```(\w*)(.*)\n([\s\S]*?)^\1```$/gm;
const NAME = /^(?:\/\/|#|<!--|\/\*|\{#) ((?:[\w.-]+\/)*[\w-]*(?:\.[a-z]+)+)(?: (?:-->|\*\/|#\}))?$/;

export interface Block {
  readonly language: string;
  /** What follows the language on the fence's line, such as `no-run`. */
  readonly flags: readonly string[];
  readonly code: string;
  /** The fence's line. */
  readonly line: number;
  /** The path in a comment on its first line, such as `// app.ts`. */
  readonly name: string | undefined;
}

export const lineAt = (text: string, index: number): number => text.slice(0, index).split("\n").length;
export const withoutCode = (text: string): string => text.replace(FENCE, (block) => block.replace(/.+/g, ""));

export function blocksIn(text: string): Block[] {
  return [...text.matchAll(FENCE)].map(({ 1: indent, 2: language = "", 3: flags = "", 4: code = "", index }) => ({
    language: language === "typescript" ? "ts" : language,
    flags: flags.trim().split(/\s+/),
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: lineAt(text, index),
    name: NAME.exec(code.split("\n")[0]?.trim() ?? "")?.[1],
  }));
}

/** Blocks that are flagged `installed` need other libraries, and tests/recipes/run.ts checks those. */
export const isSample = ({ language, flags }: Block): boolean => language === "ts" && !flags.includes("installed");

/** The Markdown files that people wrote. Changelogs and the reference are generated. */
export function allPages(): string[] {
  return findFiles(/^(?!docs\/reference\/).*(?<!CHANGELOG)\.md$/);
}

/** The anchor that GitHub gives a heading. The site uses the same, so that one link works in both. */
export function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

export function anchorsOf(page: string): string[] {
  return [...withoutCode(read(page)).matchAll(/^#+ (.*)$/gm)].map(([, heading = ""]) => anchorOf(heading));
}
