import { HTTPException } from "@starlace/exceptions";

/** From `start` up to, and not including, `end`. */
export interface ByteRange {
  start: number;
  end: number;
}

/** The satisfiable ranges of a `Range` header, sorted and merged. `undefined` means: send the whole content. */
export function parseRanges(header: string, size: number, maxRanges: number): ByteRange[] | undefined {
  const malformed = (problem: string) => new HTTPException(400, { detail: `The Range header ${problem}.` });
  const equals = header.indexOf("=");
  if (equals === -1) throw malformed('has no unit, such as "bytes="');
  if (header.slice(0, equals).trim().toLowerCase() !== "bytes") return undefined;

  const specs = header
    .slice(equals + 1)
    .split(",")
    .map((spec) => spec.trim())
    .filter(Boolean);
  if (specs.length === 0) throw malformed("has no range");
  if (specs.length > maxRanges) return undefined;

  const ranges = specs.map((spec) => {
    const [, first, last] = /^(\d*)-(\d*)$/.exec(spec) ?? [];
    if (!first && !last) throw malformed("has a range that is not first-last, first- or -length");
    if (!first) return { start: Math.max(size - Number(last), 0), end: size };
    if (last && Number(last) < Number(first)) throw malformed("has a range that ends before it starts");
    return { start: Number(first), end: last ? Math.min(Number(last) + 1, size) : size };
  });

  const merged: ByteRange[] = [];
  for (const range of ranges.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start)) {
    const previous = merged.at(-1);
    if (previous && range.start <= previous.end) previous.end = Math.max(previous.end, range.end);
    else merged.push(range);
  }
  if (merged.length > 0) return merged;
  const detail = `The Range header asks for bytes outside the ${size} that there are.`;
  throw new HTTPException(416, { detail, headers: { "content-range": `bytes */${size}` } });
}
