import fc from "fast-check";
import { expect, test } from "vitest";
import { type ByteRange, parseRanges } from "./ranges.ts";

/** The offsets that a header selects, or the status of its refusal. */
function select(header, size) {
  let ranges: ByteRange[] | undefined;
  try {
    ranges = parseRanges(header, size, 100);
  } catch (error) {
    return error.status;
  }
  for (const [index, { start, end }] of (ranges ?? []).entries()) {
    expect(start > (ranges[index - 1]?.end ?? -1) && start < end && end <= size).toBe(true);
  }
  return ranges?.flatMap(({ start, end }) => Array.from({ length: end - start }, (_, n) => start + n)) ?? 200;
}

test("any header gives separate ranges inside the file, the whole file, 400 or 416", () => {
  const unit = fc.constantFrom(..."0159--,,= +.x", "9".repeat(400));
  fc.assert(
    fc.property(fc.constantFrom("bytes=", "", "lines="), fc.string({ unit }), fc.nat(60), (prefix, rest, size) => {
      const outcome = select(prefix + rest, size);
      expect(Array.isArray(outcome) || [200, 400, 416].includes(outcome)).toBe(true);
    }),
  );
});

test("valid ranges select exactly the bytes that they name", () => {
  const spec = fc.tuple(fc.constantFrom("closed", "open", "suffix"), fc.nat(50), fc.nat(10));
  fc.assert(
    fc.property(fc.array(spec, { minLength: 1 }), fc.nat(40), (specs, size) => {
      const spell = ([kind, a, b]) => ({ closed: `${a}-${a + b}`, open: `${a}-`, suffix: `-${b}` })[kind];
      const covers = (at, [kind, a, b]) =>
        ({ closed: at >= a && at <= a + b, open: at >= a, suffix: at >= size - b })[kind];
      const wanted = [...Array(size).keys()].filter((at) => specs.some((one) => covers(at, one)));
      expect(select(`bytes=${specs.map(spell).join(", ")}`, size)).toEqual(wanted.length > 0 ? wanted : 416);
    }),
  );
});
