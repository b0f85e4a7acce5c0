import { statusPhrase } from "@starlace/exceptions";
import {
  describeSchema,
  type OperationOptions,
  type ResponseDescription,
  toResponseDescription,
} from "@starlace/validation";
import type { Context, JSONObject } from "./components.ts";

const VALIDATION_ERROR = {
  $ref: "#/$defs/ValidationError",
  $defs: {
    ValidationError: {
      type: "object",
      properties: {
        detail: { type: "string" },
        messages: {
          description: "The problems, by location and field.",
          type: "object",
          additionalProperties: { type: "object", additionalProperties: { type: "array", items: { type: "string" } } },
        },
      },
      required: ["detail", "messages"],
      examples: [{ detail: "query.page: Expected a number", messages: { query: { page: ["Expected a number"] } } }],
    },
  },
};

function phraseOf(status: string | number): string {
  return statusPhrase(Number(status)) || "Any other response";
}

function responseOf(status: string, response: ResponseDescription, context: Context): JSONObject {
  const { description = phraseOf(status), schema, mediaType = schema && "application/json", headers } = response;
  const { jsonSchema = {}, problem } = schema ? describeSchema(schema, "output") : {};
  if (problem) context.warn(`its ${status} response is left open where it cannot be described. ${problem}`);
  const header = ([name, description]: [string, string]) => [name, { description, schema: { type: "string" } }];
  return {
    description,
    headers: headers && Object.fromEntries(Object.entries(headers).map(header)),
    content: mediaType && { [mediaType]: { schema: context.components.embed(jsonSchema, jsonSchema, "output") } },
  };
}

/** The declared responses, and the `refusals` that wrappers and middleware add. */
export function responsesOf(
  declared: NonNullable<OperationOptions["responses"]>,
  { refusals, validates }: { refusals: readonly number[]; validates: boolean },
  context: Context,
): JSONObject {
  const responses: JSONObject = {};
  if (!Object.keys(declared).some((status) => /^[23]/.test(status))) {
    responses[200] = { description: phraseOf(200), content: { "*/*": { schema: {} } } };
  }
  for (const status of refusals) responses[status] = { description: phraseOf(status) };
  if (validates && !declared[422]) {
    const schema = context.components.embed(VALIDATION_ERROR, VALIDATION_ERROR, "output");
    responses[422] = { description: "The request is not valid.", content: { "application/json": { schema } } };
  }
  for (const [status, response] of Object.entries(declared)) {
    responses[status] = responseOf(status, toResponseDescription(response), context);
  }
  return responses;
}
