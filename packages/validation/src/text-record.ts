import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeSchema } from "./describe-schema.ts";
import { alternativesOf, choicesOf, fieldsOf, type JSONSchema, objectsOf } from "./json-schema.ts";
import type { TextLocation } from "./schemas.ts";
import { type FieldReader, fieldReader, readUndescribed } from "./text-field.ts";

type Groups = ReadonlyMap<string, readonly unknown[]>;
type RecordReader = (groups: Groups) => Record<string, unknown>;

/** Reads the fields of a value that is any one of `objects`. */
function objectReader(objects: readonly JSONSchema[], root: JSONSchema, location: TextLocation): RecordReader {
  const isHeader = location === "headers";
  const fields = new Map(
    fieldsOf(objects).map((field) => [
      isHeader ? field.name.toLowerCase() : field.name,
      { name: field.name, read: fieldReader(field, root, isHeader) },
    ]),
  );
  const extra = objects.length === 1 ? objects[0]?.additionalProperties : undefined;
  const readExtra: FieldReader =
    typeof extra === "object" ? fieldReader({ schema: extra, required: true }, root, isHeader) : readUndescribed;
  // Browsers and proxies add headers and cookies of their own, which a strict schema would refuse on every request.
  const dropsExtra = extra === false && (isHeader || location === "cookies");

  return (groups) => {
    // Without a prototype, an absent field named "constructor" is absent.
    const record: Record<string, unknown> = Object.create(null);
    for (const [key, values] of groups) {
      const field = fields.get(key);
      if (key === "__proto__" || (!field && dropsExtra)) continue;
      const value = (field?.read ?? readExtra)(values);
      if (value !== undefined) record[field?.name ?? key] = value;
    }
    return record;
  };
}

/** Whether a record has the fixed values by which one object of a union is told from the others. */
function discriminator(object: JSONSchema, root: JSONSchema): (record: Record<string, unknown>) => boolean {
  const tags = fieldsOf([object]).flatMap(({ name, schema, required }) => {
    const choices = alternativesOf(schema, root).map(choicesOf);
    return required && choices.every(Boolean) ? [{ name, choices: choices.flat() }] : [];
  });
  return (record) => tags.every(({ name, choices }) => choices.includes(record[name]));
}

function recordReader(root: JSONSchema, location: TextLocation): RecordReader {
  const objects = objectsOf(root);
  const readAny = objectReader(objects, root, location);
  if (objects.length < 2) return readAny;
  const variants = objects.map((object) => ({
    read: objectReader([object], root, location),
    fits: discriminator(object, root),
  }));
  return (groups) => {
    const fitting = variants.flatMap(({ read, fits }) => [read(groups)].filter(fits));
    return (fitting.length === 1 && fitting[0]) || readAny(groups);
  };
}

const readers = new WeakMap<object, { [L in TextLocation]?: RecordReader }>();

/** Names and values as the object that `schema` expects. The schema is studied once, when it is first used. */
export function toRecord(
  pairs: Iterable<readonly [string, unknown]>,
  schema: StandardSchemaV1,
  location: TextLocation,
): Record<string, unknown> {
  let read = readers.get(schema)?.[location];
  if (!read) {
    read = recordReader(describeSchema(schema).jsonSchema, location);
    readers.set(schema, { ...readers.get(schema), [location]: read });
  }
  const groups = new Map<string, unknown[]>();
  for (const [key, value] of pairs) {
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return read(groups);
}
