import type { JSONObject } from "./components.ts";
import { freeName } from "./names.ts";

interface Variant {
  $ref?: string;
  properties?: Record<string, { $ref?: string; const?: unknown; enum?: unknown[] }>;
  required?: string[];
}

const DEFINITIONS = "#/$defs/";

function capitalized(text: string): string {
  return (text.match(/[a-z\d]+/gi) ?? []).map((word) => word.replace(/^./, (first) => first.toUpperCase())).join("");
}

/**
 * A copy of `root` in which each union that one field tells apart has a Discriminator Object. That can point only at
 * named schemas, so a variant without a name gets one.
 */
export function withDiscriminators(root: JSONObject): JSONObject {
  if (!JSON.stringify(root).includes('"oneOf":')) return root;
  const copy = structuredClone(root);
  const definitions = new Map(Object.entries((copy.$defs ?? {}) as Record<string, Variant>));
  const resolve = <Node extends { $ref?: string }>(node: Node | undefined) =>
    (node?.$ref ? definitions.get(node.$ref.slice(DEFINITIONS.length)) : node) as Node | undefined;

  function tagsOf(variant: Variant | undefined, field: string): string[] {
    const schema = variant?.required?.includes(field) ? resolve(variant.properties?.[field]) : undefined;
    const tags = schema && "const" in schema ? [schema.const] : (schema?.enum ?? []);
    // Generators take a mapping's keys to be the values, and keys are text.
    return tags.every((tag) => typeof tag === "string") ? tags : [];
  }

  function discriminate(union: JSONObject, oneOf: Variant[], owner: string): void {
    const variants = oneOf.map(resolve);
    const propertyName = Object.keys(variants[0]?.properties ?? {}).find((field) => {
      const tags = variants.map((variant) => tagsOf(variant, field));
      return tags.every((each) => each.length > 0) && new Set(tags.flat()).size === tags.flat().length;
    });
    if (propertyName === undefined) return;
    const mapping = oneOf.flatMap((variant, index) => {
      const tags = tagsOf(variants[index], propertyName);
      if (!variant.$ref) {
        const wanted = owner + capitalized(tags[0] as string);
        const name = freeName(/^[A-Z]/i.test(wanted) ? wanted : `Variant${wanted}`, definitions);
        definitions.set(name, variant);
        oneOf[index] = { $ref: DEFINITIONS + name };
      }
      return tags.map((tag) => [tag, oneOf[index]?.$ref]);
    });
    union.discriminator = { propertyName, mapping: Object.fromEntries(mapping) };
  }

  function visit(node: unknown, owner: string): void {
    if (typeof node !== "object" || node === null) return;
    for (const [key, value] of Object.entries(node)) if (key !== "$defs") visit(value, owner);
    const { oneOf, discriminator } = node as JSONObject;
    if (Array.isArray(oneOf) && !discriminator) discriminate(node as JSONObject, oneOf, owner);
  }

  for (const [name, schema] of [...definitions])
    visit(schema, /^(?:__schema)?\d*$/.test(name) ? "" : capitalized(name));
  visit(copy, "");
  return { ...copy, $defs: Object.fromEntries(definitions) };
}
