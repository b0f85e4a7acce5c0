import { type Limits, warnOnce } from "@starlace/types";
import { alternativesOf, choicesOf, fieldsOf, type JSONSchema, objectsOf } from "../json-schema.ts";
import type { TextLocation } from "../schemas.ts";
import { ValidationException } from "../validation-exception.ts";
import { type FieldReader, fieldReader, InvalidJSON, type Reading } from "./field.ts";
import { readUndescribed, type Sent } from "./sent.ts";

type Values = Record<string, unknown>;
export type RecordReader = (parts: ReadonlyMap<string, Sent>, limits: Required<Limits>) => Values;

/** FastAPI reads `user_agent` from the header `User-Agent`. Here it would be absent on every request. */
function warnOfHeaderName(name: string, sent: ReadonlyMap<string, Sent>): void {
  const spelled = name.replace(/_|(?<=[a-z])(?=[A-Z])/g, "-").toLowerCase();
  if (sent.has(name.toLowerCase()) || !sent.has(spelled)) return;
  warnOnce(`The headers schema has the field "${name}", but the header is called "${spelled}". Use that name.`);
}

/** Reads the fields of a value that is any one of `objects`. */
function objectReader(objects: readonly JSONSchema[], reading: Reading, isTop: boolean): RecordReader {
  const { location } = reading;
  const isHeader = isTop && location === "headers";
  const fields = new Map(
    fieldsOf(objects).map(({ name, schema, required }) => [
      isHeader ? name.toLowerCase() : name,
      { name, read: reading.field(schema, required) },
    ]),
  );
  const extra = objects.length === 1 ? objects[0]?.additionalProperties : undefined;
  const readExtra = reading.field(extra, true);
  // Browsers and proxies add headers and cookies of their own, which a strict schema would refuse on every request.
  const dropsExtra = extra === false && isTop && (isHeader || location === "cookies");
  const doubtful = isHeader ? [...fields.values()].filter(({ name }) => /_|[a-z][A-Z]/.test(name)) : [];

  return (parts, limits) => {
    for (const { name } of doubtful) warnOfHeaderName(name, parts);
    // Without a prototype, an absent field named "constructor" is absent.
    const record: Values = Object.create(null);
    for (const [key, sent] of parts) {
      const field = fields.get(key);
      if (key === "__proto__" || (!field && dropsExtra)) continue;
      try {
        const value = (field?.read ?? readExtra)(sent, limits);
        if (value !== undefined) record[field?.name ?? key] = value;
      } catch (error) {
        if (!isTop || !(error instanceof InvalidJSON)) throw error;
        throw new ValidationException({ [location]: { [field?.name ?? key]: [error.message] } });
      }
    }
    return record;
  };
}

/** Whether a record has the fixed values by which one object of a union is told from the others. */
function discriminator(object: JSONSchema, root: JSONSchema): (record: Values) => boolean {
  const tags = fieldsOf([object]).flatMap(({ name, schema, required }) => {
    const choices = alternativesOf(schema, root).map(choicesOf);
    return required && choices.every(Boolean) ? [{ name, choices: choices.flat() }] : [];
  });
  return (record) => tags.every(({ name, choices }) => choices.includes(record[name]));
}

function recordReader(objects: readonly JSONSchema[], reading: Reading, isTop: boolean): RecordReader {
  const readAny = objectReader(objects, reading, isTop);
  if (objects.length < 2) return readAny;
  const variants = objects.map((object) => {
    const tags = Object.entries(object.properties ?? {}).filter(([, schema]) =>
      alternativesOf(schema, reading.root).every(choicesOf),
    );
    // Only the tags are read to choose, or a schema that contains itself would be read again at every level.
    const tagged = { properties: Object.fromEntries(tags), additionalProperties: false };
    const readTags = objectReader([tagged], reading, isTop);
    const fits = discriminator(object, reading.root);
    return { read: objectReader([object], reading, isTop), readTags, fits };
  });
  return (parts, limits) => {
    const fitting = variants.filter(({ readTags, fits }) => fits(readTags(parts, limits)));
    return ((fitting.length === 1 && fitting[0]?.read) || readAny)(parts, limits);
  };
}

/** The reader of a whole schema's fields. */
export function topReader(root: JSONSchema, location: TextLocation): RecordReader {
  const readers = new Map<string, FieldReader>();
  const reading: Reading = {
    root,
    location,
    record: (objects) => recordReader(objects, reading, false),
    field(schema, required) {
      if (typeof schema !== "object") return location === "cookies" ? ({ values }) => values.at(-1) : readUndescribed;
      let read: FieldReader | undefined;
      return (sent, limits) => {
        if (!read) {
          const key = `${required} ${JSON.stringify(schema)}`;
          read = readers.get(key) ?? fieldReader(schema, required, reading);
          readers.set(key, read);
        }
        return read(sent, limits);
      };
    },
  };
  return recordReader(objectsOf(root), reading, true);
}
