import type { StandardSchemaV1 } from "@standard-schema/spec";
import { statusPhrase } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { allowsContent, JSONResponse, Response, type ResponseOptions, toResponse } from "@starlace/responses";
import { type Awaitable, andThen, Exchange } from "@starlace/types";
import {
  type OperationOptions,
  type ResponseDescription,
  runSchema,
  toResponseDescription,
} from "@starlace/validation";
import { isOpener } from "./open-generators.ts";
import { isReply } from "./reply.ts";

const RESPONSE = Symbol.for("starlace.Response");
const MOST_PROBLEMS = 5;

/** A Starlace response or a standard one, whichever copy or library made it. */
export function isAnyResponse(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return RESPONSE in value || (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "Response";
}

/** The programmer's mistake, so it becomes a 500 that is logged and shows the client nothing. */
function blame({ scope, method }: HTTPConnection<unknown>, problem: string, cause?: unknown): TypeError {
  const name = scope.route?.name ? ` (${scope.route.name})` : "";
  const message = `The endpoint of ${method} ${scope.routeTemplate ?? scope.path}${name} ${problem}`;
  return new TypeError(message, cause === undefined ? undefined : { cause });
}

function listProblems(issues: readonly StandardSchemaV1.Issue[]): string {
  const listed = issues.slice(0, MOST_PROBLEMS).map(({ path = [], message }) => {
    const field = Array.from(path, (segment) => String(typeof segment === "object" ? segment.key : segment)).join(".");
    return field ? `${field}: ${message}` : message;
  });
  return listed.join("; ") + (issues.length > MOST_PROBLEMS ? ` (and ${issues.length - MOST_PROBLEMS} more)` : "");
}

function render(value: unknown, { schema, mediaType }: ResponseDescription, options?: ResponseOptions): Response {
  const isWritten = !schema && (typeof value === "string" || value instanceof Uint8Array);
  if (mediaType && (isWritten || !/[/+]json\s*(?:;|$)/i.test(mediaType))) return new Response(value as string, options);
  const isContent =
    typeof value === "object" &&
    value !== null &&
    (Symbol.asyncIterator in value || isOpener(value) || ArrayBuffer.isView(value) || value instanceof Blob);
  if (isContent) throw new TypeError("For bytes or a stream, return a Response or a StreamingResponse.");
  return new JSONResponse(value ?? null, options);
}

/** No content, except that inside `problemDetails()` an error has the body that the document and `Paths` promise. */
function withoutValue(
  { scope }: HTTPConnection<unknown>,
  status: number,
  description: string | undefined,
  options: ResponseOptions | undefined,
): Response {
  const format = Exchange.of(scope).errorFormat as ((error: object) => Response | undefined) | undefined;
  const problem = format?.({ status, detail: description ?? statusPhrase(status) });
  if (!problem) return new Response(null, options);
  return new Response(problem.body, { ...options, mediaType: problem.headers.get("content-type") ?? undefined });
}

/** Turns what a handler returns into a response, through the schema of its status. */
export class Responder {
  /** By status, range or `"default"`. */
  readonly #declared: Record<string, ResponseDescription | undefined>;
  /** The status of a plain value. */
  readonly #success: number;

  constructor(responses: OperationOptions["responses"] = {}) {
    const entries = Object.entries(responses).map(([status, each]) => [status, toResponseDescription(each)] as const);
    const statuses = entries.map(([status]) => Number(status)).filter((status) => status >= 200 && status < 300);
    this.#declared = Object.fromEntries(entries);
    this.#success = statuses.length > 0 ? Math.min(...statuses) : 200;
  }

  respond(result: unknown, request: HTTPConnection<unknown>): Awaitable<Response> {
    if (isAnyResponse(result)) return toResponse(result, "An endpoint");
    if (result instanceof Error) throw blame(request, "returned an error. Throw it instead.", result);
    if (!isReply(result)) return this.#check(request, this.#success, result, undefined);
    const { status, value, draft } = result["~reply"];
    if (isAnyResponse(value)) throw blame(request, "gave reply a Response. Return the Response itself.");
    return this.#check(request, status, value, draft);
  }

  #find(status: number): ResponseDescription | undefined {
    const declared = this.#declared;
    const found = declared[status] ?? declared[`${Math.floor(status / 100)}XX`] ?? declared.default;
    return found ?? (status === this.#success ? {} : undefined);
  }

  #check(request: HTTPConnection<unknown>, status: number, value: unknown, draft?: Response): Awaitable<Response> {
    const declared = this.#find(status);
    if (!declared) throw blame(request, `replied with ${status}, which it does not declare. Add it to responses.`);
    const { schema, mediaType, description } = declared;
    const options =
      status === 200 && !draft && !mediaType
        ? undefined
        : { status, mediaType, headers: draft?.headers, background: draft?.background };
    if (!allowsContent(status) || (value === undefined && !schema && (description !== undefined || status !== 200))) {
      return withoutValue(request, status, description, options);
    }
    const send = (checked: unknown) => {
      try {
        return render(checked, declared, options);
      } catch (cause) {
        throw blame(request, `gave a ${status} response that cannot be sent: ${(cause as Error).message}`, cause);
      }
    };
    if (!schema) return send(value);
    return andThen(runSchema(schema, value), (result) => {
      if (!result.issues) return send(result.value);
      throw blame(request, `gave a ${status} response that does not fit its schema. ${listProblems(result.issues)}`);
    });
  }
}
