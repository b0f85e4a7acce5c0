import { hasOnlyBuiltIns, isParameter, type Token } from "./compile-path.ts";
import { BUILT_IN, type Converter, sourceOf } from "./converters.ts";

/** For each position in the text, the furthest place at which a token that starts there can end; -1 if none. */
type Ends = Int32Array;
/** Whether the tokens that follow can match from this position to the end of the text. */
type Fits = (position: number) => boolean;

const UUID = new RegExp(sourceOf(BUILT_IN.uuid), "y");
const [SLASH, DOT] = [47, 46];

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

function splitsCharacter(text: string, position: number): boolean {
  return (text.codePointAt(position - 1) ?? 0) > 0xffff;
}

function tabulate(text: string, endAt: (position: number, ends: Ends) => number): Ends {
  const ends = new Int32Array(text.length + 3).fill(-1);
  for (let position = text.length; position >= 0; position--) ends[position] = endAt(position, ends);
  return ends;
}

/** The longer match if there is one, else the one that stops at `end`. */
function furthest(longer: number | undefined, end: number, fits: Fits): number {
  if (longer !== undefined && longer !== -1) return longer;
  return fits(end) ? end : -1;
}

function runOf(text: string, accepts: (code: number) => boolean, fits: Fits): Ends {
  return tabulate(text, (at, ends) =>
    at < text.length && accepts(text.charCodeAt(at)) ? furthest(ends[at + 1], at + 1, fits) : -1,
  );
}

function parameterEnds(converter: Converter, text: string, fits: Fits): Ends {
  if (converter === BUILT_IN.str) return runOf(text, (code) => code !== SLASH, fits);
  if (converter === BUILT_IN.int) return runOf(text, isDigit, fits);
  if (converter === BUILT_IN.path) return tabulate(text, (at, ends) => furthest(ends[at + 1], at, fits));
  if (converter === BUILT_IN.uuid) {
    return tabulate(text, (at) => {
      UUID.lastIndex = at;
      return UUID.test(text) ? furthest(-1, UUID.lastIndex, fits) : -1;
    });
  }
  const fractions = runOf(text, isDigit, fits);
  return tabulate(text, (at, ends) => {
    if (!isDigit(text.charCodeAt(at))) return -1;
    return furthest(text.charCodeAt(at + 1) === DOT ? fractions[at + 2] : ends[at + 1], at + 1, fits);
  });
}

/**
 * Splits `text` among built-in converters as the greedy regex would, in time linear in its length. A pass from the
 * right finds where each token can end so that the rest still fits; a pass from the left then takes the longest.
 * Like a regex's result, the pieces are numbered from 1.
 */
export function linearMatch(tokens: readonly Token[], text: string): string[] | null {
  const tables: Ends[] = [];
  let rest: Fits = (position) => position === text.length;
  for (const token of tokens.toReversed()) {
    const fits = rest;
    const ends = isParameter(token)
      ? parameterEnds(token.converter, text, fits)
      : tabulate(text, (at) => (fits(at + token.length) && text.startsWith(token, at) ? at + token.length : -1));
    tables.unshift(ends);
    rest = (position) => (ends[position] ?? -1) !== -1 && !splitsCharacter(text, position);
  }
  if (!rest(0)) return null;

  const pieces = [text];
  let start = 0;
  tokens.forEach((token, index) => {
    const end = tables[index]?.[start] as number;
    if (isParameter(token)) pieces.push(text.slice(start, end));
    start = end;
  });
  return pieces;
}

/** Whether a regex could backtrack badly: two parameters compete for the same characters. */
export function needsLinearMatch(tokens: readonly Token[]): boolean {
  if (!hasOnlyBuiltIns(tokens)) return false;
  const outline = tokens.map((token) => (isParameter(token) ? "{" : token)).join("");
  const paths = tokens.filter((token) => isParameter(token) && token.converter === BUILT_IN.path);
  return /\{[^/]*\{/.test(outline) || paths.length > 1;
}
