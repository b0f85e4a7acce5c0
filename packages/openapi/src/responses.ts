import { statusPhrase } from "@starlace/exceptions";
import { allowsContent } from "@starlace/responses";
import {
  describeForDocument,
  type OperationOptions,
  type ResponseDescription,
  toResponseDescription,
} from "@starlace/validation";
import type { Context, JSONObject } from "./components.ts";

const MESSAGES = {
  description: "The problems, by location and field.",
  type: "object",
  additionalProperties: { type: "object", additionalProperties: { type: "array", items: { type: "string" } } },
};

const VALIDATION_ERROR = {
  $ref: "#/$defs/ValidationError",
  $defs: {
    ValidationError: {
      type: "object",
      properties: { detail: { type: "string" }, messages: MESSAGES },
      required: ["detail", "messages"],
      examples: [{ detail: "query.page: Expected a number", messages: { query: { page: ["Expected a number"] } } }],
    },
  },
};

const PROBLEM_DETAILS = {
  $ref: "#/$defs/ProblemDetails",
  $defs: {
    ProblemDetails: {
      type: "object",
      properties: {
        type: { type: "string", format: "uri-reference" },
        title: { type: "string" },
        status: { type: "integer" },
        detail: { type: "string" },
        messages: MESSAGES,
      },
      required: ["type", "title", "status", "detail"],
      examples: [{ type: "about:blank", title: "Not Found", status: 404, detail: "No such task" }],
    },
  },
};

function phraseOf(status: string | number): string {
  return statusPhrase(Number(status)) || "Any other response";
}

function contentOf(mediaType: string, schema: JSONObject, { components }: Context): JSONObject {
  return { [mediaType]: { schema: components.embedBody(schema, "output") } };
}

function responseOf(status: string, response: ResponseDescription, context: Context): JSONObject {
  const { description = phraseOf(status), schema, mediaType = schema && "application/json", headers } = response;
  const hasContent = !/^\d+$/.test(status) || allowsContent(Number(status));
  const { jsonSchema = {}, problem } = schema && hasContent ? describeForDocument(schema, "response") : {};
  if (problem) context.warn(`its ${status} response is left open where it cannot be described. ${problem}`);
  const header = ([name, description]: [string, string]) => [name, { description, schema: { type: "string" } }];
  return {
    description,
    headers: headers && Object.fromEntries(Object.entries(headers).map(header)),
    content: mediaType && hasContent ? contentOf(mediaType, jsonSchema, context) : undefined,
  };
}

/** What wrappers and middleware add to the declared responses. */
interface Implied {
  readonly refusals: readonly number[];
  readonly validates: boolean;
  readonly problemDetails: boolean;
}

export function responsesOf(
  declared: NonNullable<OperationOptions["responses"]>,
  { refusals, validates, problemDetails }: Implied,
  context: Context,
): JSONObject {
  const responses: Record<string, JSONObject> = {};
  if (!Object.keys(declared).some((status) => /^(?:[23]|default)/.test(status))) {
    responses[200] = { description: phraseOf(200), content: { "*/*": { schema: {} } } };
  }
  for (const status of refusals) responses[status] = { description: phraseOf(status) };
  if (validates && !declared[422]) {
    const content = problemDetails ? undefined : contentOf("application/json", VALIDATION_ERROR, context);
    responses[422] = { description: "The request is not valid.", content };
  }
  for (const [status, response] of Object.entries(declared)) {
    responses[status] = responseOf(status, toResponseDescription(response), context);
  }
  if (!problemDetails) return responses;

  responses.default ??= { description: "Any other error" };
  for (const [status, response] of Object.entries(responses)) {
    if (!/^[123]/.test(status)) response.content ??= contentOf("application/problem+json", PROBLEM_DETAILS, context);
  }
  return responses;
}
