import type { StandardSchemaV1 } from "@standard-schema/spec";

export interface ResponseDescription {
  /** Default: the status phrase. */
  description?: string;
  schema?: StandardSchemaV1;
  /** Default: `"application/json"` if there is a schema, and otherwise no content. */
  mediaType?: string;
  /** What each header means, by name. */
  headers?: Readonly<Record<string, string>>;
}

export interface OperationOptions {
  summary?: string;
  /** Markdown. */
  description?: string;
  tags?: readonly string[];
  /** Default: made from the route's name, or else from its method and path. */
  operationId?: string;
  deprecated?: boolean;
  /** By status: the JSON body's schema, a description, or both. `endpoint` checks responses, and `operation` does not. */
  responses?: { readonly [status: number | string]: StandardSchemaV1 | string | ResponseDescription };
  /** `false` hides the operation, such as one verb of a class. */
  includeInSchema?: boolean;
}

/**
 * An entry of `responses` in its long form.
 *
 * @category For package authors
 */
export function toResponseDescription(response: StandardSchemaV1 | string | ResponseDescription): ResponseDescription {
  if (typeof response === "string") return { description: response };
  return "~standard" in Object(response) ? { schema: response as StandardSchemaV1 } : (response as ResponseDescription);
}

/**
 * Throws if the tags or the responses are not what an operation can have.
 *
 * @category For package authors
 */
export function checkOperation({ tags, responses = {} }: OperationOptions): void {
  if (tags !== undefined && !Array.isArray(tags)) {
    throw new TypeError('The tags of an operation are a list, such as ["tasks"].');
  }
  if ("~standard" in Object(responses)) {
    throw new TypeError("Responses go by status, as in { responses: { 200: schema } }.");
  }
  for (const [status, response] of Object.entries(responses ?? {})) {
    if (!/^(?:[1-5](?:\d\d|XX)|default)$/.test(status)) {
      throw new TypeError(`Responses go by status, such as 200, "4XX" or "default", but got "${status}".`);
    }
    const { description, schema, mediaType, headers, ...unknown } = response ? toResponseDescription(response) : {};
    if (!response || Object.keys(unknown).length > 0 || (schema && !schema["~standard"])) {
      throw new TypeError(
        `The response ${status} must be a Standard Schema, a text, or { description, schema, mediaType, headers }.`,
      );
    }
  }
}
