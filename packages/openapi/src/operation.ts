import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Request } from "@starlace/requests";
import { annotate, kindOf, type Middleware } from "@starlace/types";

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
  /** By status: the JSON body's schema, a description, or both. Responses are not checked against them. */
  responses?: { readonly [status: number | string]: StandardSchemaV1 | string | ResponseDescription };
  /** `false` hides the operation, such as one verb of a class. */
  includeInSchema?: boolean;
}

export function toResponseDescription(response: StandardSchemaV1 | string | ResponseDescription): ResponseDescription {
  if (typeof response === "string") return { description: response };
  return "~standard" in response ? { schema: response } : response;
}

function checkOptions(options: OperationOptions): void {
  if (typeof options !== "object" || options === null) {
    throw new TypeError(`operation takes options first, such as { summary }, but got ${kindOf(options)}.`);
  }
  if (options.tags !== undefined && !Array.isArray(options.tags)) {
    throw new TypeError('The tags of an operation are a list, such as ["tasks"].');
  }
  for (const [status, response] of Object.entries(options.responses ?? {})) {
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

/**
 * Adds what routes and schemas cannot say to an endpoint's OpenAPI operation. Without an endpoint it is a middleware
 * that speaks for every route inside.
 *
 * ```ts
 * new Route("/tasks/{id:int}", operation({ summary: "Read a task", responses: { 200: Task } }, readTask));
 * new Mount("/tasks", routes, { middleware: [operation({ tags: ["tasks"] })] });
 * ```
 */
export function operation<R extends Request<unknown> = Request, Rest extends unknown[] = [], T = never>(
  options: OperationOptions,
  endpoint: (request: R, ...rest: Rest) => T,
): (request: R, ...rest: Rest) => T;
export function operation(options: OperationOptions): Middleware;
export function operation(options: OperationOptions, ...wrapped: ((...args: unknown[]) => unknown)[]): unknown {
  checkOptions(options);
  if (wrapped.length === 0) return annotate<Middleware>((app) => app, { operation: options });
  const [endpoint] = wrapped;
  if (typeof endpoint !== "function" || endpoint.prototype?.dispatch) {
    throw new TypeError("operation wraps a function. For a class or an app, use { middleware: [operation({ … })] }.");
  }
  const described = function (this: unknown, ...args: unknown[]): unknown {
    return endpoint.apply(this, args);
  };
  return annotate(described, { operation: options }, endpoint);
}
