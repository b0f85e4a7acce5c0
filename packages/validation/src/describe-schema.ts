import type { StandardJSONSchemaV1, StandardSchemaV1 } from "@standard-schema/spec";
import { fieldsOf, type JSONSchema, objectsOf } from "./json-schema.ts";

/** What a schema can say about itself. */
export interface SchemaDescription {
  /** JSON Schema 2020-12. Whatever cannot be described accepts anything. */
  readonly jsonSchema: Record<string, unknown>;
  /** An object's fields, through references, unions and intersections. */
  readonly fields: readonly { name: string; schema: Record<string, unknown>; required: boolean }[];
  /** Why all or part of the schema is not described. */
  readonly problem?: string;
}

type LibraryOptions = Record<string, unknown>;

export const valibotFiles = ({ valibotSchema }: { valibotSchema: { type: string } }): JSONSchema | undefined =>
  ["file", "blob"].includes(valibotSchema.type) ? { type: "string", format: "binary" } : undefined;

/** The standard has no way to ask a library to leave open what it cannot express, so each is asked in its own. */
const LIBRARIES = new Map<string, { exact?: LibraryOptions; lenient: LibraryOptions }>([
  ["zod", { lenient: { unrepresentable: "any" } }],
  ["valibot", { exact: { overrideSchema: valibotFiles }, lenient: { errorMode: "ignore" } }],
  ["arktype", { lenient: { fallback: ({ base }: { base: unknown }) => base } }],
]);

const descriptions = {
  input: new WeakMap<object, SchemaDescription>(),
  output: new WeakMap<object, SchemaDescription>(),
};

export function convert(
  schema: StandardSchemaV1,
  side: "input" | "output",
  own?: LibraryOptions,
): Omit<SchemaDescription, "fields"> {
  const { vendor, jsonSchema: converter } = schema["~standard"] as Partial<StandardJSONSchemaV1.Props>;
  if (!converter) {
    const fix = vendor === "valibot" ? " Wrap it in toStandardJsonSchema from @valibot/to-json-schema." : "";
    return { jsonSchema: {}, problem: `This ${vendor} schema does not implement Standard JSON Schema.${fix}` };
  }
  const { exact, lenient } = LIBRARIES.get(vendor as string) ?? {};
  let problem: string | undefined;
  for (const libraryOptions of [own ?? exact, { ...exact, ...lenient, ...own }]) {
    try {
      const converted = converter[side]({ target: "draft-2020-12", libraryOptions });
      const plain = JSON.stringify(converted, (_, value) => (typeof value === "bigint" ? undefined : value));
      return { jsonSchema: JSON.parse(plain), problem };
    } catch (error) {
      problem = error instanceof Error ? error.message : `${error}`;
    }
  }
  return { jsonSchema: {}, problem };
}

/**
 * Describes what a schema accepts, or with `"output"` what it gives. The result is shared: do not change it.
 *
 * @category For package authors
 */
export function describeSchema(schema: StandardSchemaV1, side: "input" | "output" = "input"): SchemaDescription {
  let description = descriptions[side].get(schema);
  if (!description) {
    const converted = convert(schema, side);
    description = { ...converted, fields: fieldsOf(objectsOf(converted.jsonSchema)) };
    descriptions[side].set(schema, description);
  }
  return description;
}

interface ZodDefinition {
  type: string;
  coerce?: boolean;
  in?: { _zod: { def: ZodDefinition } };
}

const NATIVE = ["date", "bigint"];

/** Takes back the types that JSON lacks, below a function of the app's that expects their text. */
function withoutNative(node: unknown): unknown {
  return JSON.parse(JSON.stringify(node), (key, value) =>
    key === "type" && NATIVE.includes(value) ? undefined : value,
  );
}

function markZod({ zodSchema, jsonSchema }: { zodSchema: { _zod: { def: ZodDefinition } }; jsonSchema: JSONSchema }) {
  const { def } = zodSchema._zod;
  if (NATIVE.includes(def.type) && !def.coerce) jsonSchema.type = def.type;
  if (def.in?._zod.def.type === "transform") jsonSchema.isPreprocessed = true;
}

function markValibot(context: { valibotSchema: { type: string } }): JSONSchema | undefined {
  const { type } = context.valibotSchema;
  return NATIVE.includes(type) ? { type } : valibotFiles(context);
}

/** What a schema accepts, with what only a reader of text needs: the types `date` and `bigint`, and `isPreprocessed`. */
export function describeForText(schema: StandardSchemaV1): JSONSchema {
  const { vendor } = schema["~standard"];
  const own = { zod: { unrepresentable: "any", override: markZod }, valibot: { overrideSchema: markValibot } }[vendor];
  const text = JSON.stringify(convert(schema, "input", own).jsonSchema);
  return JSON.parse(text, (_, node) => (node?.isPreprocessed === true ? withoutNative(node) : node));
}
