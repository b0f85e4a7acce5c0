import type { SecurityScheme } from "@starlace/types";
import { withDiscriminators } from "./discriminators.ts";
import { componentName, freeName } from "./names.ts";

export type JSONObject = Record<string, unknown>;

const SCHEMA_MAPS = ["properties", "patternProperties", "dependentSchemas"];
const DATA_KEYWORDS = ["const", "enum", "default", "examples", "example"];
const DOCUMENT_KEYWORDS = ["$schema", "$id", "$defs"];

/** Zod gives every integer these bounds, which pages then show as its example. */
function isNoise([keyword, value]: [string, unknown]): boolean {
  if (keyword === "minimum") return value === Number.MIN_SAFE_INTEGER;
  return keyword === "maximum" ? value === Number.MAX_SAFE_INTEGER : DOCUMENT_KEYWORDS.includes(keyword);
}

/**
 * In a component, openapi-typescript takes a field with a default to be always there, which is untrue of a request.
 * Inside `allOf`, the default means the same and leaves the field optional.
 */
function tuckAwayDefaults(schema: JSONObject): JSONObject {
  const { properties = {}, required = [] } = schema as { properties?: Record<string, JSONObject>; required?: string[] };
  for (const [name, field] of Object.entries(properties)) {
    if (field.default === undefined || required.includes(name)) continue;
    const { default: value, allOf = [], ...rest } = field;
    properties[name] = { ...rest, allOf: [...(allOf as unknown[]), { default: value }] };
  }
  return schema;
}

/** A copy of a schema that is fit to be part of a larger document, with each local reference replaced. */
function relink(schema: unknown, replace: (reference: string) => string, finish = (copy: JSONObject) => copy): unknown {
  if (Array.isArray(schema)) return schema.map((item) => relink(item, replace, finish));
  if (typeof schema !== "object" || schema === null) return schema;
  const copy = (keyword: string, value: unknown) => {
    if (keyword === "$ref") return `${value}`.startsWith("#") ? replace(`${value}`) : value;
    if (keyword === "discriminator") {
      const { mapping, ...rest } = value as { mapping?: Record<string, string> };
      const target = (reference: string) => (reference.startsWith("#/$defs/") ? replace(reference) : reference);
      const pairs = mapping && Object.entries(mapping).map(([tag, reference]) => [tag, target(reference)]);
      return { ...rest, mapping: pairs && Object.fromEntries(pairs) };
    }
    if (DATA_KEYWORDS.includes(keyword)) return value;
    if (!SCHEMA_MAPS.includes(keyword)) return relink(value, replace, finish);
    return Object.fromEntries(
      Object.entries(value as object).map(([name, each]) => [name, relink(each, replace, finish)]),
    );
  };
  const entries = Object.entries(schema).filter((entry) => !isNoise(entry));
  return finish(Object.fromEntries(entries.map(([keyword, value]) => [keyword, copy(keyword, value)])));
}

/** The schema that a local reference points to, and the name that its author gave it. */
function definitionOf(reference: string, root: JSONObject): { name: string; schema: unknown } {
  const key = reference.slice("#/$defs/".length).replaceAll("~1", "/").replaceAll("~0", "~");
  const schema = reference === "#" ? root : ((root.$defs as JSONObject | undefined)?.[key] ?? {});
  // Libraries number the recursive schemas that have no name.
  const isNamed = !/^(?:__schema)?\d*$/.test(key);
  return { name: componentName(isNamed ? key : `${(schema as JSONObject).title || "Schema"}`), schema };
}

/** The same for two definitions exactly if they, and all that they refer to, are alike. */
function fingerprintOf(reference: string, root: JSONObject): string {
  const references = [reference];
  const numbered = (next: string) =>
    `${references.includes(next) ? references.indexOf(next) : references.push(next) - 1}`;
  const parts = [];
  for (const each of references) parts.push(relink(definitionOf(each, root).schema, numbered));
  return JSON.stringify([definitionOf(reference, root).name, parts]);
}

/** The named schemas and security schemes that a document's operations share. */
export class Components {
  readonly #schemas = new Map<string, unknown>();
  readonly #securitySchemes = new Map<string, unknown>();
  /** By fingerprint. */
  readonly #names = new Map<string, string>();

  /** `schema`, a part of `root`, for use in the document. What it refers to becomes a component. */
  embed(schema: JSONObject, root: JSONObject, side: "input" | "output"): JSONObject {
    return relink(schema, (reference) => `#/components/schemas/${this.#define(reference, root, side)}`) as JSONObject;
  }

  /** The whole schema of a JSON body, for use in the document. */
  embedBody(root: JSONObject, side: "input" | "output"): JSONObject {
    const discriminated = withDiscriminators(root);
    return this.embed(discriminated, discriminated, side);
  }

  /** Lists a scheme, and gives the name by which to ask for it. */
  addSecurityScheme(scheme: SecurityScheme): string {
    const fingerprint = JSON.stringify(scheme);
    const name = this.#names.get(fingerprint) ?? freeName(componentName(scheme.name), this.#securitySchemes);
    this.#names.set(fingerprint, name);
    this.#securitySchemes.set(name, scheme.definition);
    return name;
  }

  toJSON(): JSONObject {
    return { schemas: Object.fromEntries(this.#schemas), securitySchemes: Object.fromEntries(this.#securitySchemes) };
  }

  #define(reference: string, root: JSONObject, side: "input" | "output"): string {
    const fingerprint = fingerprintOf(reference, root);
    const known = this.#names.get(fingerprint);
    if (known) return known;
    const { name: wanted, schema } = definitionOf(reference, root);
    const suffix = side === "input" ? "Input" : "Output";
    const name = freeName(this.#schemas.has(wanted) ? wanted + suffix : wanted, this.#schemas);
    // The name is claimed first, for a schema that refers to itself.
    this.#names.set(fingerprint, name);
    this.#schemas.set(name, undefined);
    const embedded = this.embed(schema as JSONObject, root, side);
    this.#schemas.set(name, side === "input" ? relink(embedded, (same) => same, tuckAwayDefaults) : embedded);
    return name;
  }
}

/** What the parts of one operation are written with. */
export interface Context {
  readonly components: Components;
  /** Reports what is left open, under the route's name. */
  warn(problem: string): void;
}
