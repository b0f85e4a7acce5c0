/** The keywords of JSON Schema that say what kind of value is wanted. */
export interface JSONSchema {
  [keyword: string]: unknown;
  $ref?: string;
  allOf?: JSONSchema[];
  anyOf?: JSONSchema[];
  oneOf?: JSONSchema[];
  type?: string | string[];
  enum?: unknown[];
  properties?: Record<string, JSONSchema>;
  required?: string[];
  additionalProperties?: JSONSchema | boolean;
  prefixItems?: JSONSchema[];
  items?: JSONSchema | boolean;
  /** Not JSON Schema's: the app's own function gets the value before it is checked. */
  isPreprocessed?: boolean;
}

function resolve(reference: string, root: JSONSchema): JSONSchema | undefined {
  const keys = reference.split("/").slice(1);
  return keys.reduce<JSONSchema | undefined>(
    (node, key) => node?.[key.replaceAll("~1", "/").replaceAll("~0", "~")] as JSONSchema | undefined,
    root,
  );
}

function intersect(first: JSONSchema, second: JSONSchema): JSONSchema {
  const both = { ...second, ...first };
  if (first.required && second.required) both.required = [...first.required, ...second.required];
  if (first.properties && second.properties) {
    both.properties = { ...first.properties, ...second.properties };
    for (const [name, own] of Object.entries(first.properties)) {
      if (Object.hasOwn(second.properties, name)) {
        both.properties[name] = { allOf: [own, second.properties[name] as JSONSchema] };
      }
    }
  }
  return both;
}

/** The shapes that a value may take, each free of references, unions and intersections at its top. */
export function alternativesOf(
  schema: JSONSchema | boolean | undefined,
  root: JSONSchema,
  trail: readonly string[] = [],
): JSONSchema[] {
  if (typeof schema !== "object") return [{}];
  const { $ref, allOf = [], anyOf, oneOf, ...own } = schema;
  if ($ref && trail.includes($ref)) return [];
  const inner = (each: JSONSchema) => alternativesOf(each, root, trail);
  const factors = [
    ...($ref ? [alternativesOf(resolve($ref, root), root, [...trail, $ref])] : []),
    ...allOf.map(inner),
    ...[anyOf, oneOf].flatMap((union) => (union ? [union.flatMap(inner)] : [])),
  ];
  return factors.reduce((left, right) => left.flatMap((a) => right.map((b) => intersect(a, b))), [own]);
}

/** The only values that an alternative allows, if it lists them. */
export function choicesOf(alternative: JSONSchema): unknown[] | undefined {
  return "const" in alternative ? [alternative.const] : alternative.enum;
}

/** An alternative's JSON types, with `"file"` for an upload. None if it takes anything. */
export function typesOf(alternative: JSONSchema): string[] {
  if (alternative.format === "binary") return ["file"];
  if (alternative.type) return [alternative.type].flat();
  return choicesOf(alternative)?.map((value) => (value === null ? "null" : typeof value)) ?? [];
}

/** The alternatives of a whole schema that are objects. */
export function objectsOf(root: JSONSchema): JSONSchema[] {
  return alternativesOf(root, root).filter((each) => each.properties || typesOf(each).includes("object"));
}

export interface Field {
  readonly name: string;
  readonly schema: JSONSchema;
  readonly required: boolean;
}

/** The fields of a value that is any one of `objects`. */
export function fieldsOf(objects: readonly JSONSchema[]): Field[] {
  const entries = objects.flatMap(({ properties = {} }) => Object.entries(properties));
  return [...new Set(entries.map(([name]) => name))].map((name) => {
    const anyOf = entries.filter(([other]) => other === name).map(([, schema]) => schema);
    const distinct = [...new Map(anyOf.map((schema) => [JSON.stringify(schema), schema])).values()];
    return {
      name,
      schema: distinct.length > 1 ? { anyOf: distinct } : (distinct[0] as JSONSchema),
      required: objects.every(({ required }) => required?.includes(name)),
    };
  });
}
