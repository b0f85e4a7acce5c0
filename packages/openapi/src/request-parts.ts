import type { StandardSchemaV1 } from "@standard-schema/spec";
import { describeSchema, type SchemaDescription, type Schemas } from "@starlace/validation";
import type { Context, JSONObject } from "./components.ts";
import type { PathParameter } from "./path-template.ts";

const PLACES = { path: "path", query: "query", headers: "header", cookies: "cookie" } as const;

function describe(schema: StandardSchemaV1, location: string, { warn }: Context): SchemaDescription {
  const description = describeSchema(schema);
  if (description.problem)
    warn(`its ${location} schema is left open where it cannot be described. ${description.problem}`);
  return description;
}

function fieldParameters(schemas: Schemas, location: keyof typeof PLACES, context: Context): JSONObject[] {
  if (!schemas[location]) return [];
  const { jsonSchema, fields, problem } = describe(schemas[location], location, context);
  if (!problem && fields.length === 0 && !jsonSchema.properties) {
    context.warn(`its ${location} schema names no fields, so no parameters are listed for it.`);
  }
  return fields.map(({ name, schema, required }) => ({
    name,
    in: PLACES[location],
    // Zod calls a field with a fallback required, but a request without it passes.
    required: required && !("default" in schema),
    description: schema.description,
    deprecated: schema.deprecated,
    schema: context.components.embed(schema, jsonSchema, "input"),
  }));
}

export function parametersOf(
  inPath: readonly PathParameter[],
  sets: readonly Schemas[],
  context: Context,
): JSONObject[] {
  const declared = (location: keyof typeof PLACES) =>
    new Map(sets.flatMap((schemas) => fieldParameters(schemas, location, context)).map((each) => [each.name, each]));
  const refinements = declared("path");
  const path = inPath.map(({ name, alias, schema }) => {
    const refined = refinements.get(name);
    const own = refined?.schema as JSONObject | undefined;
    // The converter's keywords would contradict a schema of another type.
    const agrees = !own || own.type === schema.type || Object.keys(own).length === 0;
    return { ...refined, name: alias, in: "path", required: true, schema: agrees ? { ...schema, ...own } : own };
  });
  return [
    ...path,
    ...(["query", "headers", "cookies"] as const).flatMap((location) => [...declared(location).values()]),
  ];
}

/** JSON Schema cannot say that a whole value is optional, so the schema is tried on none. */
function acceptsNothing(schema: StandardSchemaV1): boolean {
  // Trying Zod would start its asynchronous checks and abandon them, and it keeps the answer anyway.
  if ("_zod" in schema) return (schema._zod as { optin?: string }).optin !== undefined;
  try {
    const result = schema["~standard"].validate(undefined);
    if (result instanceof Promise) result.catch(() => {});
    return !(result instanceof Promise || result.issues);
  } catch {
    return false;
  }
}

export function requestBodyOf(sets: readonly Schemas[], context: Context): JSONObject | undefined {
  const { json, form } = sets.findLast((schemas) => schemas.json || schemas.form) ?? {};
  const content: JSONObject = {};
  let required = true;
  if (form) {
    const { jsonSchema, fields, problem } = describe(form, "form", context);
    const schema = context.components.embed(jsonSchema, jsonSchema, "input");
    const hasFiles = JSON.stringify(jsonSchema).includes('"format":"binary"');
    if (!hasFiles) content["application/x-www-form-urlencoded"] = { schema };
    content["multipart/form-data"] = { schema };
    required = fields.length > 0 ? fields.some((field) => field.required) : problem !== undefined;
  }
  if (!json) return form && { required, content };
  const { jsonSchema } = describe(json, "json", context);
  const schema = context.components.embed(jsonSchema, jsonSchema, "input");
  return { required: !acceptsNothing(json), content: { "application/json": { schema }, ...content } };
}
