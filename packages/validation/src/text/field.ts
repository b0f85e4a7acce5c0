import { enforceJsonDepth } from "@starlace/requests";
import type { Limits } from "@starlace/types";
import { alternativesOf, type JSONSchema, typesOf } from "../json-schema.ts";
import type { TextLocation } from "../schemas.ts";
import { insert, isUnchosenFile, itemsOf, JSONText, readUndescribed, type Sent, toPlain } from "./sent.ts";
import { hasNoCommas, takesAnyText, valueReader } from "./value.ts";

/** Turns what was sent under one name into what the schema expects. `undefined` leaves the field out. */
export type FieldReader = (sent: Sent, limits: Required<Limits>) => unknown;

/** What the readers of one schema in one location share. */
export interface Reading {
  readonly root: JSONSchema;
  readonly location: TextLocation;
  /** The reader of a value. It is made on first use, since a schema may contain itself. */
  field(schema: JSONSchema | boolean | undefined, required: boolean): FieldReader;
  /** The reader of the parts of a value that is any one of `objects`. */
  record(objects: readonly JSONSchema[]): (parts: ReadonlyMap<string, Sent>, limits: Required<Limits>) => unknown;
}

/** Text that was meant as JSON, and is not. */
export class InvalidJSON extends Error {}

/** One number to some people, and two to others: 1,5 and 1,000.5. */
const AMBIGUOUS = /^[+-]?(?:\d+(?:\.\d{3})*,\d+|\d+(?:,\d{3})+\.\d+)$/;

function parseJson(text: string, limits: Required<Limits>): unknown {
  enforceJsonDepth(text, limits);
  try {
    return JSON.parse(text, (key, value) => (key === "__proto__" ? undefined : value));
  } catch (cause) {
    throw new InvalidJSON(`Invalid JSON: ${(cause as Error).message}`);
  }
}

function splitAtCommas(values: readonly unknown[]): string[] {
  const items = values.join().split(",");
  return items.map((item) => item.trim()).filter(Boolean);
}

/** OpenAPI's simple style for an object: `size,3,colour,red`, or exploded, `size=3,colour=red`. */
function splitIntoParts(text: string): Map<string, Sent> | undefined {
  const items = text.split(",").map((item) => item.trim());
  const flat = items.every((item) => item.includes("=")) ? items.flatMap((item) => item.split(/=(.*)/s, 2)) : items;
  if (flat.length % 2 === 1) return undefined;
  const parts = new Map<string, Sent>();
  for (let index = 0; index < flat.length; index += 2) insert(parts, flat[index] as string, [], flat[index + 1]);
  return parts;
}

function listReader(list: JSONSchema, reading: Reading): FieldReader {
  const { root, location } = reading;
  const items = alternativesOf(list.items, root);
  const types = items.flatMap(typesOf);
  const readerAt = (index: number) => reading.field(list.prefixItems?.[index] ?? list.items, true);
  const leading = (list.prefixItems ?? []).map((_, index) => readerAt(index));
  const rest = readerAt(leading.length);
  // A blank among numbers or files is an input that nobody filled in.
  const keepsBlanks = items.map(typesOf).some((each) => each.length === 0 || each.includes("string"));
  const isItem = (value: unknown) => (value === "" ? keepsBlanks : !isUnchosenFile(value));
  const isJson = (value: unknown) => types.includes("object") && /^\s*\{/.test(`${toPlain(value)}`);
  const isCommaFree = hasNoCommas(list.prefixItems?.flatMap((each) => alternativesOf(each, root)) ?? items);

  const split = (values: readonly unknown[]) => {
    const [first] = values;
    if (isJson(first)) return values;
    if (location === "headers" || (location === "path" && typeof first === "string")) return splitAtCommas(values);
    const isJoined = isCommaFree && values.length === 1 && typeof first === "string" && first.includes(",");
    const isAmbiguous = isJoined && types.includes("number") && AMBIGUOUS.test(first);
    return isJoined && !isAmbiguous ? splitAtCommas(values) : values.filter(isItem);
  };

  return (sent, limits) => {
    const indexed = itemsOf(sent.parts);
    if (!indexed) return readUndescribed(sent);
    const all = [...split(sent.values).map((value): Sent => ({ values: [value] })), ...indexed];
    const read = all.map((item, index) => {
      const value = (leading[index] ?? rest)(item, limits);
      // An item that the list has kept is never left out, or null for being blank.
      return item.values[0] === "" && keepsBlanks && !item.parts ? "" : value;
    });
    return read.filter((value) => value !== undefined);
  };
}

export function fieldReader(
  schema: JSONSchema | boolean | undefined,
  required: boolean,
  reading: Reading,
): FieldReader {
  const { root, location } = reading;
  const alternatives = alternativesOf(schema, root);
  const types = alternatives.flatMap(typesOf);
  const isOpen = alternatives.some((each) => typesOf(each).length === 0);
  const list = alternatives.find((each) => typesOf(each).includes("array"));
  const objects = alternatives.filter((each) => typesOf(each).includes("object"));
  const readList = list && listReader(list, reading);
  const readParts = objects.length > 0 ? reading.record(objects) : undefined;
  const readValue = valueReader(alternatives);
  const takesOne = types.some((type) => type !== "array" && type !== "null");
  const takesText = isOpen || takesAnyText(alternatives);
  // A function of the app's gets the text first, and may well parse it.
  const parses = !alternatives.some((each) => each.isPreprocessed);
  const items = list ? alternativesOf(list.items, root) : [];
  const takesJsonList = list && !items.some((each) => ["string", undefined].includes(typesOf(each)[0]));

  const readEmpty = (value: unknown) => {
    if (!required) return undefined;
    if (types.includes("null")) return null;
    if (value === "" && (isOpen || types.includes("string"))) return "";
    return list ? [] : undefined;
  };

  const isJson = (value: unknown): boolean => {
    if (!parses || !(readParts || list)) return false;
    const isDeclared = value instanceof JSONText;
    const text = toPlain(value);
    if (typeof text !== "string" || (takesText && !isDeclared)) return false;
    const first = text.trimStart()[0];
    return first === "[" ? isDeclared || Boolean(takesJsonList) : Boolean(readParts) && (isDeclared || first === "{");
  };

  const readOne = (value: unknown, limits: Required<Limits>) => {
    if (value === "" || isUnchosenFile(value)) return readEmpty(value);
    if (isJson(value)) return parseJson(toPlain(value) as string, limits);
    const isSimpleStyle = readParts && parses && !takesText && location !== "query" && location !== "form";
    const parts = isSimpleStyle && typeof value === "string" ? splitIntoParts(value) : undefined;
    return parts ? readParts?.(parts, limits) : readValue(toPlain(value));
  };

  return (sent, limits) => {
    const { values, parts, isList } = sent;
    // A path converter has made a list already.
    if (Array.isArray(values[0])) return values[0];
    if (parts || isList) {
      if (readList && (!readParts || itemsOf(parts))) return readList(sent, limits);
      return readParts && parts ? readParts(parts, limits) : readUndescribed(sent);
    }
    if (values.every((value) => value === "" || isUnchosenFile(value))) return readEmpty(values[0]);
    if (readList && (!takesOne || values.length > 1)) {
      const [only] = values;
      if (values.length === 1 && isJson(only)) return parseJson(toPlain(only) as string, limits);
      return only === "null" && values.length === 1 && takesJsonList && types.includes("null")
        ? null
        : readList(sent, limits);
    }
    // Two cookies with one name are usually not a list, but one of them from a parent domain.
    if (isOpen) return location === "cookies" ? values.at(-1) : readUndescribed(sent);
    // The same one that `get` gives.
    return readOne(values.at(location === "headers" ? 0 : -1), limits);
  };
}
