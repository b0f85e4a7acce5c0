import { readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { decodeText } from "@starlace/datastructures";
import { kindOf } from "@starlace/types";

function toDirectory(given: string | URL): string {
  if (!(given instanceof URL) && (typeof given !== "string" || given === "")) {
    const kind = given === "" ? "an empty string" : kindOf(given);
    throw new TypeError(`Templates needs { directory } with a path or a file URL, or { engine }, but got ${kind}.`);
  }
  const path = resolve(given instanceof URL || given.startsWith("file:") ? fileURLToPath(given) : given);
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return path;
  throw new Error(
    `There is no template directory at ${path}. A relative path starts at the working directory; ` +
      'new URL("./templates", import.meta.url) starts at your module.',
  );
}

function isInside(directory: string, path: string): boolean {
  const below = relative(directory, path);
  return !isAbsolute(below) && below.split(sep)[0] !== "..";
}

/** The same text, whichever editor saved it. */
function readTemplate(path: string): string {
  const bytes = readFileSync(path);
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (cause) {
    throw new Error(`The template ${path} is not valid UTF-8. Save it as UTF-8.`, { cause });
  }
  // UTF-16 without a byte order mark passes for UTF-8, with a NUL beside each letter.
  if (text.includes("\0")) throw new Error(`The template ${path} has NUL characters. Save it as UTF-8.`);
  return text.replace(/\r\n?/g, "\n");
}

/** A nunjucks loader. Its own keeps byte order marks, and lets `../templates-old` pass for inside `templates`. */
export class TemplateLoader {
  readonly #directories: readonly string[];
  readonly #noCache: boolean;

  constructor(directory: string | URL | readonly (string | URL)[], noCache: boolean) {
    this.#directories = [directory].flat().map(toDirectory);
    if (this.#directories.length === 0) throw new TypeError("Templates needs at least one directory.");
    this.#noCache = noCache;
  }

  getSource(name: string): { src: string; path: string; noCache: boolean } | null {
    for (const directory of this.#directories) {
      const path = resolve(directory, name);
      if (isInside(directory, path) && statSync(path, { throwIfNoEntry: false })?.isFile()) {
        return { src: readTemplate(path), path, noCache: this.#noCache };
      }
    }
    return null;
  }

  isRelative(name: string): boolean {
    return name.startsWith("./") || name.startsWith("../");
  }

  resolve(from: string, to: string): string {
    return resolve(dirname(from), to);
  }
}
