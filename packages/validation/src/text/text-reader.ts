import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Limits } from "@starlace/types";
import { describeForText } from "../describe-schema.ts";
import { alternativesOf, fieldsOf, type JSONSchema, objectsOf, typesOf } from "../json-schema.ts";
import type { TextLocation } from "../schemas.ts";
import { type RecordReader, topReader } from "./record.ts";
import { insert, keysOf, MAX_DEPTH, partOf, readUndescribed, type Sent } from "./sent.ts";

type Pairs = Iterable<readonly [string, unknown]>;
type Values = Record<string, unknown>;

/** Reads names and values as the object that one schema expects in one location. */
export class TextReader {
  readonly #read: RecordReader;
  /** Whether a name may have keys after it, as in `filter[size]`. */
  readonly #nests: boolean;
  readonly #isDescribed: boolean;
  /** The types that each field takes, the longest name first. */
  readonly #types: Map<string, string[]>;
  readonly #extraTypes: string[];

  private constructor(root: JSONSchema, location: TextLocation) {
    const objects = objectsOf(root);
    const typesIn = (schema: JSONSchema | boolean | undefined) =>
      alternativesOf(schema, root).flatMap((each) => {
        const items = typesOf(each).includes("array") ? alternativesOf(each.items, root) : [];
        const mayBeFile = [each, ...items].some((one) => ["file", undefined].includes(typesOf(one)[0]));
        return mayBeFile || each.isPreprocessed ? [...typesOf(each), "file"] : typesOf(each);
      });
    const fields = fieldsOf(objects).sort((a, b) => b.name.length - a.name.length);
    this.#read = topReader(root, location);
    this.#nests = location === "query" || location === "form";
    this.#isDescribed = objects.length > 0;
    this.#types = new Map(fields.map(({ name, schema }) => [name, typesIn(schema)]));
    this.#extraTypes = typesIn(objects.length === 1 ? objects[0]?.additionalProperties : undefined);
  }

  /** A schema is studied once, when it is first used. */
  static of(schema: StandardSchemaV1, location: TextLocation): TextReader {
    let reader = readers.get(schema)?.[location];
    if (!reader) {
      reader = new TextReader(describeForText(schema), location);
      readers.set(schema, { ...readers.get(schema), [location]: reader });
    }
    return reader;
  }

  read(pairs: Pairs, limits: Required<Limits>): Values {
    const parts = new Map<string, Sent>();
    let guessed: Map<string, Sent> | undefined;
    for (const [key, value] of pairs) {
      const [name, keys] = this.#locate(key) ?? [];
      if (name !== undefined && keys && this.#isDescribed) {
        insert(parts, name, keys, value);
        continue;
      }
      partOf(parts, key).values.push(value);
      if (name === undefined || !keys || keys.length > MAX_DEPTH) continue;
      guessed ??= new Map();
      insert(guessed, name, keys, value);
    }
    const record = this.#read(parts, limits);
    // A schema that cannot describe itself may want `tags` or `tags[]`. It finds either, and lists only what was sent.
    for (const [name, sent] of guessed ?? []) {
      if (name === "__proto__" || name in record) continue;
      Object.defineProperty(record, name, { value: readUndescribed(sent) });
    }
    return record;
  }

  /** Whether a part of this name stands for an object or a list, and can be no file. */
  wantsJson(key: string): boolean {
    const [name = key, keys = []] = this.#locate(key) ?? [];
    const types = this.#types.get(name) ?? this.#extraTypes;
    if (types.includes("array") && keys.length === 1) return !types.includes("file");
    return keys.length === 0 && isStructure(types) && !types.includes("file");
  }

  /** The field that a name such as `filter[size]` lies in, and the keys below it. A field of that very name wins. */
  #locate(key: string): [name: string, keys: string[]] | undefined {
    if (!this.#nests || this.#types.has(key) || !/[[.{]/.test(key)) return undefined;
    for (const [name, types] of this.#types) {
      if (!key.startsWith(name) || (key[name.length] !== "[" && !isStructure(types))) continue;
      const keys = keysOf(key.slice(name.length));
      if (keys) return [name, keys];
    }
    const bracket = key.indexOf("[");
    const keys = bracket > 0 && (!this.#isDescribed || isStructure(this.#extraTypes)) && keysOf(key.slice(bracket));
    return keys ? [key.slice(0, bracket), keys] : undefined;
  }
}

const readers = new WeakMap<object, { [L in TextLocation]?: TextReader }>();

function isStructure(types: readonly string[]): boolean {
  return types.includes("object") || types.includes("array");
}
