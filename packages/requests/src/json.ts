import { HTTPException } from "@starlace/exceptions";
import type { Limits } from "@starlace/types";
import { enforce } from "./refusals.ts";

const [QUOTE, BACKSLASH, OPEN_ARRAY, CLOSE_ARRAY, OPEN_OBJECT, CLOSE_OBJECT] = [34, 92, 91, 93, 123, 125];

/** How often `char` occurs, or some number past `enough`. */
function count(text: string, char: string, enough: number): number {
  let found = 0;
  for (let at = text.indexOf(char); at !== -1 && found <= enough; at = text.indexOf(char, at + 1)) found++;
  return found;
}

/**
 * Refuses JSON that nests too deeply, which would overflow the stack of whatever walks it next.
 *
 * @category For package authors
 */
export function enforceJsonDepth(text: string, limits: Required<Limits>): void {
  const { maxJsonDepth } = limits;
  // Most bodies have too few brackets to be worth a scan.
  if (text.length <= maxJsonDepth) return;
  if (count(text, "{", maxJsonDepth) + count(text, "[", maxJsonDepth) <= maxJsonDepth) return;
  let depth = 0;
  let inString = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) inString = !inString;
    else if (inString) index += code === BACKSLASH ? 1 : 0;
    else if (code === OPEN_ARRAY || code === OPEN_OBJECT) enforce(limits, "maxJsonDepth", ++depth);
    else if (code === CLOSE_ARRAY || code === CLOSE_OBJECT) depth--;
  }
}

/** JSON starts with an ASCII character, so a zero beside it reveals UTF-16 without a byte order mark. */
export function sniffJsonCharset(bytes: Uint8Array): string | undefined {
  return bytes[0] === 0 ? "utf-16be" : bytes[1] === 0 ? "utf-16le" : undefined;
}

/** `JSON.parse` whose failure is a 400 with the line and column. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new HTTPException(400, { detail: `Invalid JSON: ${describeFault(text)}.`, cause });
  }
}

function describeFault(text: string): string {
  if (!text.trim()) return "the body is empty";
  const position = findFault(text);
  const before = text.slice(0, position);
  const [line, column] = [count(before, "\n", Infinity) + 1, position - before.lastIndexOf("\n")];
  const code = text.codePointAt(position);
  const found = code === undefined ? "end of input" : JSON.stringify(String.fromCodePoint(code));
  return `unexpected ${found} at line ${line}, column ${column} (position ${position})`;
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const STRING_PIECE = /[ !#-[\]-\uffff]+|\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

/** Where invalid JSON first goes wrong. Engines' own messages differ, and often have no position. */
function findFault(text: string): number {
  let at = 0;
  const skip = (pattern: RegExp) => {
    pattern.lastIndex = at;
    const found = pattern.test(text);
    if (found) at = pattern.lastIndex;
    return found;
  };
  const take = (char: string | undefined) => skip(SPACE) && char !== undefined && text[at] === char && ++at > 0;
  const restOfString = () => {
    while (skip(STRING_PIECE));
    return text[at] === '"' && ++at > 0;
  };

  const closers: string[] = [];
  for (;;) {
    if (closers.at(-1) === "}" && !(take('"') && restOfString() && take(":"))) return at;
    const closer = take("{") ? "}" : take("[") ? "]" : undefined;
    if (closer && !take(closer)) {
      closers.push(closer);
      continue;
    }
    if (!closer && !(take('"') ? restOfString() : skip(SCALAR))) return at;
    while (take(closers.at(-1))) closers.pop();
    if (closers.length === 0 || !take(",")) return at;
  }
}
