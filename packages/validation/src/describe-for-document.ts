import type { StandardSchemaV1 } from "@standard-schema/spec";
import { convert, type SchemaDescription, valibotFiles } from "./describe-schema.ts";
import { alternativesOf, fieldsOf, type JSONSchema, objectsOf, typesOf } from "./json-schema.ts";

/** Where a value travels: in a JSON body, as text in any other part of a request, or in a response. */
export type Place = "json" | "text" | "response";

/** What decides how a field is written as text. */
export type FieldKind = "value" | "file" | "list" | "object" | "objects";

export interface DocumentDescription extends SchemaDescription {
  readonly fields: readonly (SchemaDescription["fields"][number] & { kind: FieldKind })[];
}

const DATE = { type: "string", format: "date-time" };
const ZOD_OPEN = [
  "bigint",
  "custom",
  "date",
  "function",
  "map",
  "nan",
  "set",
  "symbol",
  "transform",
  "undefined",
  "void",
];

/** How a type that JSON lacks is written in a place where it can be sent at all. */
function nativeSchema(type: string, coerces: boolean, place: Place): JSONSchema | undefined {
  const isRead = place === "text" || (place === "json" && coerces);
  if (type === "date" && (isRead || place === "response")) return DATE;
  if (type === "bigint" && isRead) return { type: "string", pattern: "^-?\\d+$" };
}

function convertArkType(schema: StandardSchemaV1, side: "input" | "output"): Omit<SchemaDescription, "fields"> {
  let open: string | undefined;
  const fallback = ({ code, proto, base }: { code: string; proto?: unknown; base: unknown }) => {
    if (code === "date" && side === "output") return DATE;
    if (proto === File || proto === Blob) return { type: "string", format: "binary" };
    open ??= `A part of the kind "${code}" cannot be represented in JSON Schema`;
    return base;
  };
  const { jsonSchema, problem } = convert(schema, side, { fallback });
  return { jsonSchema, problem: problem ?? open };
}

function convertFor(schema: StandardSchemaV1, place: Place): Omit<SchemaDescription, "fields"> {
  const side = place === "response" ? "output" : "input";
  const { vendor } = schema["~standard"];
  if (vendor === "valibot") {
    const overrideSchema = (context: { valibotSchema: { type: string } }) =>
      nativeSchema(context.valibotSchema.type, false, place) ?? valibotFiles(context);
    return convert(schema, side, { overrideSchema });
  }
  if (vendor === "arktype") return convertArkType(schema, side);
  if (vendor !== "zod") return convert(schema, side);

  const open: string[] = [];
  const override = (node: {
    zodSchema: { _zod: { def: { type: string; coerce?: true } } };
    jsonSchema: JSONSchema;
  }) => {
    const { type, coerce = false } = node.zodSchema._zod.def;
    const native = nativeSchema(type, coerce, place);
    if (native) Object.assign(node.jsonSchema, native);
    else if (ZOD_OPEN.includes(type) && !node.jsonSchema.type) open.push(type);
    // Zod means that the value is frozen. OpenAPI would mean that a client must not send it.
    if (type === "readonly" && side === "input") delete node.jsonSchema.readOnly;
  };
  const { jsonSchema, problem } = convert(schema, side, { unrepresentable: "any", override });
  const name = open[0]?.replace(/^./, (first) => first.toUpperCase());
  return { jsonSchema, problem: problem ?? (name && `${name} cannot be represented in JSON Schema`) };
}

const ABOUT_A_YEAR = 400 * 24 * 3600 * 1000;

/** Whether a value holds a date, a timestamp or a year near the present, which two readings in a row would agree on. */
function isFromTheClock(value: unknown): boolean {
  const isNear = (time: number) => Math.abs(time - Date.now()) < ABOUT_A_YEAR;
  if (typeof value === "number") return isNear(value) || isNear(value * 1000) || value === new Date().getFullYear();
  if (typeof value === "string")
    return isNear(Date.parse(/\d{4}-\d\d(?:-\d\d)?|\d\d \w{3} \d{4}/.exec(value)?.[0] ?? ""));
  return typeof value === "object" && value !== null && Object.values(value).some(isFromTheClock);
}

/**
 * Takes out the defaults that a function works out, which would differ on each build. No library says which those are,
 * so `others` are further readings of the same schema to compare with.
 */
function dropComputedDefaults(node: unknown, others: readonly unknown[], isSchemaMap = false): void {
  if (typeof node !== "object" || node === null) return;
  for (const [key, value] of Object.entries(node)) {
    const again = others.map((other) => Object(other)[key]);
    if (isSchemaMap || key !== "default") {
      dropComputedDefaults(value, again, !isSchemaMap && (key === "properties" || key === "$defs"));
    } else if (isFromTheClock(value) || again.some((each) => JSON.stringify(each) !== JSON.stringify(value))) {
      Reflect.deleteProperty(node, key);
    }
  }
}

/** Enough that a random choice between two values is all but sure to differ. */
const READINGS = 24;

function kindOf(schema: JSONSchema, root: JSONSchema): FieldKind {
  const having = (each: JSONSchema | boolean | undefined, type: string) =>
    alternativesOf(each, root).find((alternative) => typesOf(alternative).includes(type));
  const list = having(schema, "array");
  if (list) {
    const items = [list.items, ...(list.prefixItems ?? [])];
    return items.some((item) => having(item, "object") ?? having(item, "array")) ? "objects" : "list";
  }
  return having(schema, "object") ? "object" : having(schema, "file") ? "file" : "value";
}

/** Text has no null, and Swagger UI offers a file, a list or an object only where that is all that a field can be. */
function dropNull(field: JSONSchema, root: JSONSchema): void {
  const others = field.anyOf?.filter((each) => each.type !== "null");
  if (others?.length !== 1 || kindOf(field, root) === "value") return;
  delete field.anyOf;
  if (field.default === null) delete field.default;
  Object.assign(field, { ...others[0], ...field });
}

function describe(schema: StandardSchemaV1, place: Place): DocumentDescription {
  const { jsonSchema, problem } = convertFor(schema, place);
  // Zod calls a field with a fallback required, but a request without it passes.
  const withDefault = fieldsOf(objectsOf(jsonSchema)).flatMap(({ name, schema }) => ("default" in schema ? name : []));
  if (JSON.stringify(jsonSchema).includes('"default":')) {
    dropComputedDefaults(
      jsonSchema,
      Array.from({ length: READINGS }, () => convertFor(schema, place).jsonSchema),
    );
  }
  const objects = objectsOf(jsonSchema);
  if (place === "text") {
    for (const { properties = {} } of objects)
      for (const field of Object.values(properties)) dropNull(field, jsonSchema);
  }
  const fields = fieldsOf(objects).map((field) => ({
    ...field,
    required: field.required && !withDefault.includes(field.name),
    kind: kindOf(field.schema, jsonSchema),
  }));
  return { jsonSchema, fields, problem };
}

const descriptions = /* @__PURE__ */ new WeakMap<object, { [P in Place]?: DocumentDescription }>();

/**
 * What a client sends or gets for a schema in one place, the same on every build. The result is shared: do not change it.
 *
 * @category For package authors
 */
export function describeForDocument(schema: StandardSchemaV1, place: Place): DocumentDescription {
  const description = descriptions.get(schema)?.[place] ?? describe(schema, place);
  descriptions.set(schema, { ...descriptions.get(schema), [place]: description });
  return description;
}
