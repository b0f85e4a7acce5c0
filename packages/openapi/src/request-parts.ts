import type { StandardSchemaV1 } from "@standard-schema/spec";
import { type DocumentDescription, describeForDocument, type Schemas } from "@starlace/validation";
import type { Context, JSONObject } from "./components.ts";
import type { PathParameter } from "./path-template.ts";

const PLACES = { path: "path", query: "query", headers: "header", cookies: "cookie" } as const;
const JSON_TYPE = "application/json";

type Field = DocumentDescription["fields"][number];

/** The distinct schemas that an endpoint, its wrappers and its dependencies have for one location. */
function describeAll(sets: readonly Schemas[], location: keyof Schemas, { warn }: Context): DocumentDescription[] {
  return [...new Set(sets.flatMap((schemas) => schemas[location] ?? []))].map((schema) => {
    const description = describeForDocument(schema, location === "json" ? "json" : "text");
    if (description.problem) {
      warn(`its ${location} schema is left open where it cannot be described. ${description.problem}`);
    }
    return description;
  });
}

function allOf(schemas: readonly JSONObject[]): JSONObject {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length > 1 ? { allOf: distinct } : (distinct[0] as JSONObject);
}

/** How a parameter is written, where OpenAPI's default would lose its structure or its name. */
function serializationOf(kind: Field["kind"], location: keyof typeof PLACES, schema: JSONObject): JSONObject {
  if (kind === "objects" || (location === "cookies" && (kind === "list" || kind === "object"))) {
    return { content: { [JSON_TYPE]: { schema } } };
  }
  return kind === "object" && location === "query" ? { style: "deepObject", explode: true, schema } : { schema };
}

function fieldParameters(sets: readonly Schemas[], location: keyof typeof PLACES, context: Context): JSONObject[] {
  const embed = (schema: JSONObject, root: JSONObject) => context.components.embed(schema, root, "input");
  const byName = new Map<string, (Field & { embedded: JSONObject })[]>();
  const freeForm: JSONObject[] = [];
  for (const { jsonSchema, fields, problem } of describeAll(sets, location, context)) {
    if (!problem && fields.length === 0 && !jsonSchema.properties) {
      if (location === "query" && jsonSchema.type === "object") freeForm.push(embed(jsonSchema, jsonSchema));
      else context.warn(`its ${location} schema names no fields, so no parameters are listed for it.`);
    }
    for (const field of fields) {
      const key = location === "headers" ? field.name.toLowerCase() : field.name;
      byName.set(key, [...(byName.get(key) ?? []), { ...field, embedded: embed(field.schema, jsonSchema) }]);
    }
  }
  const named = [...byName.values()].map((same) => {
    const { name, kind, schema } = same.at(-1) as Field;
    return {
      name,
      in: PLACES[location],
      required: same.some(({ required }) => required),
      description: schema.description,
      deprecated: schema.deprecated,
      ...serializationOf(kind, location, allOf(same.map(({ embedded }) => embedded))),
    };
  });
  if (freeForm.length === 0) return named;
  // Each of its keys is sent as a parameter of its own, so the name is never seen.
  return [...named, { name: "*", in: "query", style: "form", explode: true, schema: allOf(freeForm) }];
}

export function parametersOf(
  inPath: readonly PathParameter[],
  sets: readonly Schemas[],
  context: Context,
): JSONObject[] {
  const refinements = fieldParameters(sets, "path", context);
  const path = inPath.map(({ name, alias, schema }) => {
    const refined = refinements.find((each) => each.name === name);
    const own = refined?.schema as JSONObject | undefined;
    // The converter's keywords would contradict a schema of another type.
    const agrees = !own || own.type === schema.type || Object.keys(own).length === 0;
    const merged = refined?.content ? undefined : agrees ? { ...schema, ...own } : own;
    return { ...refined, name: alias, in: "path", required: true, schema: merged };
  });
  return [
    ...path,
    ...(["query", "headers", "cookies"] as const).flatMap((each) => fieldParameters(sets, each, context)),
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

/** Without these, Swagger UI joins a list with commas, and a generated client may flatten an object. */
function encodingOf(fields: readonly Field[], isMultipart: boolean): JSONObject | undefined {
  const encodings = fields.flatMap(({ name, kind }): [string, JSONObject][] => {
    if (kind === "list") return [[name, { style: "form", explode: true }]];
    if (kind === "object" && !isMultipart) return [[name, { style: "deepObject", explode: true }]];
    return kind === "object" || kind === "objects" ? [[name, { contentType: JSON_TYPE }]] : [];
  });
  return encodings.length > 0 ? Object.fromEntries(encodings) : undefined;
}

/** Swagger UI builds a form from `properties` alone, so a union also lists the fields of all its variants. */
function formSchema({ jsonSchema, fields }: DocumentDescription, { components }: Context): JSONObject {
  const isUnion = (jsonSchema.anyOf || jsonSchema.oneOf) && fields.length > 0;
  const properties = Object.fromEntries(fields.map(({ name, schema }) => [name, schema]));
  return components.embed(isUnion ? { type: "object", properties, ...jsonSchema } : jsonSchema, jsonSchema, "input");
}

export function requestBodyOf(sets: readonly Schemas[], context: Context): JSONObject | undefined {
  const forms = describeAll(sets, "form", context);
  const jsons = describeAll(sets, "json", context);
  const content: JSONObject = {};
  let required = false;
  if (forms.length > 0) {
    const schema = allOf(forms.map((form) => formSchema(form, context)));
    const fields = forms.flatMap((form) => form.fields);
    const hasFiles = forms.some(({ jsonSchema }) => JSON.stringify(jsonSchema).includes('"format":"binary"'));
    if (!hasFiles) content["application/x-www-form-urlencoded"] = { schema, encoding: encodingOf(fields, false) };
    content["multipart/form-data"] = { schema, encoding: encodingOf(fields, true) };
    required = fields.length > 0 ? fields.some((field) => field.required) : forms.some(({ problem }) => problem);
  }
  if (jsons.length === 0) return forms.length > 0 ? { required, content } : undefined;
  const schema = allOf(jsons.map(({ jsonSchema }) => context.components.embedBody(jsonSchema, "input")));
  required = sets.some(({ json }) => json && !acceptsNothing(json));
  return { required, content: { [JSON_TYPE]: { schema }, ...content } };
}
