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

/** The value that `start` opens with a quote, and its last line. `undefined` if the quote is never closed. */
function readQuoted(start: string, lines: readonly string[], first: number): [string, number] | undefined {
  const quote = start[0];
  if (quote !== '"' && quote !== "'") return undefined;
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

function readUnquoted(text: string): string {
  // `COLOUR = #f80` has a value, and `TOKEN= # fill this in` has none.
  if (/^\s+#(?:\s|$)/.test(text)) return "";
  const value = text.trim();
  for (const { 1: comment, index } of value.matchAll(/(?<!\w)(?:"[^"]*"|'[^']*')|(\s#)/g)) {
    if (comment) return value.slice(0, index).trimEnd();
  }
  return value;
}

/** The settings in the text of a `.env` file. Nothing is escaped or expanded, and the last of a repeated key wins. */
export function parseEnv(text: string): Map<string, string> {
  const values = new Map<string, string>();
  const lines = text.split(/\r\n?|\n/);
  for (let index = 0; index < lines.length; index++) {
    const line = (lines[index] as string).trimStart();
    const equals = line.indexOf("=");
    if (equals < 1 || line.startsWith("#")) continue;
    const key = line.slice(0, equals).trimEnd();
    const rest = line.slice(equals + 1);
    const [value, last] = readQuoted(rest.trimStart(), lines, index) ?? [readUnquoted(rest), index];
    values.set(key.replace(/^export\s+/, ""), value);
    index = last;
  }
  return values;
}
