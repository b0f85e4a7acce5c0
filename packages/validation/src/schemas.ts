import type { StandardSchemaV1 } from "@standard-schema/spec";
import { kindOf } from "@starlace/types";

export const LOCATIONS = ["path", "query", "headers", "cookies", "json", "form"] as const;

export type Location = (typeof LOCATIONS)[number];
export type TextLocation = Exclude<Location, "json">;

/** A Standard Schema for each part of the request that is to be checked. */
export type Schemas = { readonly [L in Location]?: StandardSchemaV1 };

/** Makes a misspelt location a type error. */
export type OnlyLocations<S> = S & { readonly [Key in Exclude<keyof S, Location>]: never };

type Output<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : undefined;
type Outputs<S, Absent = never> = { -readonly [L in keyof S]: L extends Absent ? undefined : Output<S[L]> };

/** The checked values, by location. With both `json` and `form`, only the one that was sent is there. */
export type Args<S extends Schemas> = S extends { json: object; form: object }
  ? Outputs<S, "form"> | Outputs<S, "json">
  : Outputs<S>;

/** What other frameworks call the locations. */
const ELSEWHERE: Record<string, string> = {
  body: "json or form",
  params: "path",
  param: "path",
  querystring: "query",
  header: "headers",
  cookie: "cookies",
};

export function checkSchemas(schemas: Schemas): void {
  if (typeof schemas !== "object" || schemas === null || "~standard" in schemas) {
    throw new TypeError("Schemas go under the part of the request that they check, as in { json: schema }.");
  }
  for (const [location, schema] of Object.entries(schemas)) {
    if (!LOCATIONS.includes(location as Location)) {
      const meant = Object.hasOwn(ELSEWHERE, location) ? `Write ${ELSEWHERE[location]}. The parts are` : "Use";
      throw new TypeError(`"${location}" is not a part of a request. ${meant} ${LOCATIONS.join(", ")}.`);
    }
    if (schema !== undefined && typeof schema?.["~standard"]?.validate !== "function") {
      throw new TypeError(
        `"${location}" needs one Standard Schema, such as z.object({ … }), but got ${kindOf(schema)}.`,
      );
    }
  }
}
