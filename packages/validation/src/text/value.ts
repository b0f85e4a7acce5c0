import { choicesOf, type JSONSchema, typesOf } from "../json-schema.ts";

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const TRUE = /^(?:true|1|on|yes)$/i;
const FALSE = /^(?:false|0|off|no)$/i;
/** A time needs its zone. Python writes a space for the `T`, and an unescaped `+` in a query becomes one. */
const DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+ -]\d\d):?(\d\d)))?$/;
/** Converting more digits than this takes long enough to be an attack. */
const BIGINT = /^[+-]?\d{1,1000}$/;

function toDate(text: string): Date | undefined {
  // As HTTP writes it, in a header such as If-Modified-Since.
  if (text.endsWith(" GMT")) return new Date(text).toUTCString() === text ? new Date(text) : undefined;
  const [, day, time = "00:00", hours = "+00", minutes = "00"] = DATE.exec(text) ?? [];
  // Date takes 30 February for a day in March.
  if (day === undefined || !new Date(day).toJSON()?.startsWith(day)) return undefined;
  const date = new Date(`${day}T${time}${hours.replace(" ", "+")}:${minutes}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}

/** Whether any text at all may be a value, so that no text can stand for something else. */
export function takesAnyText(alternatives: readonly JSONSchema[]): boolean {
  return alternatives.some(
    (each) => typesOf(each).includes("string") && !choicesOf(each) && !each.format && !each.pattern,
  );
}

/** Whether no value has a comma in it, so that `1,2` is two of them. */
export function hasNoCommas(alternatives: readonly JSONSchema[]): boolean {
  return alternatives.every((each) => {
    const choices = choicesOf(each);
    if (choices) return !choices.join("").includes(",");
    if (each.format === "uuid" || each.format === "date" || each.format === "date-time") return true;
    const types = typesOf(each);
    return types.length > 0 && types.every((type) => !["string", "object", "array", "file"].includes(type));
  });
}

/** Converts text to one of these types. Text that fits none stays text, for the schema to refuse in its own words. */
export function valueReader(alternatives: readonly JSONSchema[]): (value: unknown) => unknown {
  if (takesAnyText(alternatives)) return (value) => value;
  const types = alternatives.flatMap(typesOf);
  const choices = alternatives.flatMap((each) => choicesOf(each) ?? []);
  const takes = (type: string) => types.includes(type);
  const [floats, integers, booleans, dates, bigints] = ["number", "integer", "boolean", "date", "bigint"].map(takes);
  const mayBeText = alternatives.some((each) => typesOf(each).length === 0 || (each.pattern && !each.format));
  const nulls = takes("null") && !mayBeText;
  return (value) => {
    if (typeof value !== "string" || choices.includes(value)) return value;
    const text = value.trim();
    if ((floats || integers) && NUMBER.test(text)) {
      const number = Number(text);
      // A larger integer would be rounded to another one.
      if (Math.abs(number) <= (floats ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER)) return number;
    }
    if (bigints && BIGINT.test(text)) return BigInt(text);
    if (booleans && TRUE.test(text)) return true;
    if (booleans && FALSE.test(text)) return false;
    if (nulls && text === "null") return null;
    return (dates && toDate(text)) || value;
  };
}
