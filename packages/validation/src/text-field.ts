import { alternativesOf, choicesOf, type JSONSchema, typesOf } from "./json-schema.ts";

/** Turns all the values sent under one name into what the schema expects. `undefined` leaves the field out. */
export type FieldReader = (values: readonly unknown[]) => unknown;

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const TRUE = /^(?:true|1|on|yes)$/i;
const FALSE = /^(?:false|0|off|no)$/i;

/** What a browser sends for a file input in which nothing was chosen. */
function isUnchosenFile(value: unknown): boolean {
  return value instanceof File && value.name === "" && value.size === 0;
}

/** For a field of unknown kind: one value as it is, and several as a list. */
export const readUndescribed: FieldReader = (values) => {
  const sent = values.filter((value) => !isUnchosenFile(value));
  return sent.length > 1 ? sent : sent[0];
};

/** Text that fits no type stays text, for the schema to refuse in its own words. */
function valueReader(alternatives: readonly JSONSchema[]): (value: unknown) => unknown {
  const types = alternatives.flatMap(typesOf);
  const choices = alternatives.flatMap((each) => choicesOf(each) ?? []);
  const takesAnyText = alternatives.some(
    (each) => typesOf(each).includes("string") && !choicesOf(each) && !each.format && !each.pattern,
  );
  if (takesAnyText) return (value) => value;
  const [floats, integers, booleans] = ["number", "integer", "boolean"].map((type) => types.includes(type));
  return (value) => {
    if (typeof value !== "string" || choices.includes(value)) return value;
    const text = value.trim();
    if ((floats || integers) && NUMBER.test(text)) {
      const number = Number(text);
      // A larger integer would be rounded to another one.
      if (Math.abs(number) <= (floats ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER)) return number;
    }
    if (booleans && TRUE.test(text)) return true;
    return booleans && FALSE.test(text) ? false : value;
  };
}

function splitAtCommas(values: readonly unknown[]): string[] {
  const items = values.join().split(",");
  return items.map((item) => item.trim()).filter(Boolean);
}

function listReader(list: JSONSchema, root: JSONSchema, isHeader: boolean): FieldReader {
  const leading = (list.prefixItems ?? []).map((item) => valueReader(alternativesOf(item, root)));
  const items = alternativesOf(list.items, root);
  const rest = valueReader(items);
  // A blank among numbers or files is an input that nobody filled in.
  const keepsBlanks = items.map(typesOf).some((types) => types.length === 0 || types.includes("string"));
  const isItem = (value: unknown) => (value === "" ? keepsBlanks : !isUnchosenFile(value));
  return (values) =>
    (isHeader ? splitAtCommas(values) : values.filter(isItem)).map((value, index) => (leading[index] ?? rest)(value));
}

export function fieldReader(
  { schema, required }: { schema: JSONSchema; required: boolean },
  root: JSONSchema,
  isHeader: boolean,
): FieldReader {
  const alternatives = alternativesOf(schema, root);
  const types = alternatives.flatMap(typesOf);
  const isOpen = alternatives.some((each) => typesOf(each).length === 0);
  const list = alternatives.find((each) => typesOf(each).includes("array"));
  const readList = list && listReader(list, root, isHeader);
  const readValue = valueReader(alternatives);
  const takesOne = types.some((type) => type !== "array" && type !== "null");

  const readEmpty = (value: unknown) => {
    if (!required) return undefined;
    if (types.includes("null")) return null;
    if (value === "" && (isOpen || types.includes("string"))) return "";
    return list ? [] : undefined;
  };

  return (values) => {
    // A path converter has made a list already.
    if (Array.isArray(values[0])) return values[0];
    if (values.every((value) => value === "" || isUnchosenFile(value))) return readEmpty(values[0]);
    if (readList && (!takesOne || values.length > 1)) return readList(values);
    if (isOpen) return readUndescribed(values);
    // The same one that `get` gives.
    const value = values.at(isHeader ? 0 : -1);
    return value === "" || isUnchosenFile(value) ? readEmpty(value) : readValue(value);
  };
}
