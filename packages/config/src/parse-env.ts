/** The places of `quote` in a line, and whether nothing but a comment follows each. */
function quotesIn(line: string, quote: string): { at: number; endsValue: boolean }[] {
  const found = [];
  const rest = /\s*$|\s+#/y;
  for (let at = line.indexOf(quote); at !== -1; at = line.indexOf(quote, at + 1)) {
    rest.lastIndex = at + 1;
    found.push({ at, endsValue: rest.test(line) });
  }
  return found;
}

/** A value that the next quote of its kind closes, with nothing but a comment after it. */
function readToNextQuote(start: string, lines: readonly string[], first: number): [string, number] | undefined {
  const parts: string[] = [];
  for (let index = first; index < lines.length; index++) {
    const line = index === first ? start.slice(1) : (lines[index] as string);
    const at = line.indexOf(start[0] as string);
    if (at === -1) parts.push(line);
    else return /^\s*(?:#|$)/.test(line.slice(at + 1)) ? [[...parts, line.slice(0, at)].join("\n"), index] : undefined;
  }
}

/** A value that has quotes of its own kind inside it, as JSON in double quotes does. */
function readPastInnerQuotes(start: string, lines: readonly string[], first: number): [string, number] | undefined {
  const quote = start[0] as string;
  const parts: string[] = [];
  for (let index = first; index < lines.length; index++) {
    const line = index === first ? start.slice(1) : (lines[index] as string);
    const quotes = quotesIn(line, quote);
    // On later lines quotes pair up, so that a stray one does not swallow the settings up to the next `KEY="value"`.
    const closing = quotes.find(({ endsValue }, count) => endsValue && (index === first || count % 2 === 0));
    if (closing) return [[...parts, line.slice(0, closing.at)].join("\n"), index];
    // A line that cannot be a setting may hold a lone quote, such as an apostrophe.
    if (quotes.length % 2 === 1 && (index === first || line.includes("="))) return undefined;
    parts.push(line);
  }
}

/** The value that `start` opens with a quote, and its last line. `undefined` if the quote is never closed. */
function readQuoted(start: string, lines: readonly string[], first: number): [string, number] | undefined {
  if (!/^["'`]/.test(start)) return undefined;
  const found = readToNextQuote(start, lines, first) ?? readPastInnerQuotes(start, lines, first);
  return found && start[0] === '"' ? [found[0].replaceAll("\\n", "\n"), found[1]] : found;
}

/** A `#` starts a comment after white space, so `COLOUR=#f80` and `KEY=a#b` are whole values. */
function readUnquoted(text: string): string {
  // In a list that starts with a quoted item, quotes protect a `#` as they do a comma.
  const pattern = /^\s*["']/.test(text) ? /(?<!\w)(?:"[^"]*"|'[^']*')|(\s#)/g : /(\s#)/g;
  for (const { 1: comment, index } of text.matchAll(pattern)) if (comment) return text.slice(0, index).trim();
  return text.trim();
}

/** The settings in the text of a `.env` file. Nothing is expanded, and the last of a repeated key wins. */
export function parseEnv(text: string): Map<string, string> {
  const values = new Map<string, string>();
  const lines = text.split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    const line = (lines[index] as string).trimStart();
    const equals = line.indexOf("=");
    if (equals < 1 || line.startsWith("#")) continue;
    const key = line.slice(0, equals).trimEnd();
    const rest = line.slice(equals + 1);
    // A long value in quotes may start on a line of its own.
    let first = index;
    if (!rest.trim()) while (lines[++first]?.trim() === "");
    const start = (first === index ? rest : (lines[first] ?? "")).trimStart();
    const [value, last] = readQuoted(start, lines, first) ?? [readUnquoted(rest), index];
    values.set(key.replace(/^export\s+/, ""), value);
    index = last;
  }
  return values;
}
