import type { StandardSchemaV1 } from "@standard-schema/spec";
import { HTTPException, type HTTPExceptionOptions } from "@starlace/exceptions";
import { JSONResponse, type Response } from "@starlace/responses";
import type { Location } from "./schemas.ts";

/** Problems by location and field. A nested JSON field is `"items.0.name"`, and the value as a whole is `"_schema"`. */
export type ValidationMessages = { readonly [L in Location]?: Readonly<Record<string, readonly string[]>> };

export interface ValidationExceptionOptions extends HTTPExceptionOptions {
  /** Default: 422. */
  status?: number;
  schema?: StandardSchemaV1;
}

const BRAND = Symbol.for("starlace.ValidationException");

/**
 * The request's arguments are not valid. Throw one yourself for what a schema cannot know.
 *
 * @example
 * ```ts
 * import { ValidationException } from "@starlace/validation";
 *
 * throw new ValidationException({ form: { email: ["This address is already registered."] } });
 * ```
 */
export class ValidationException extends HTTPException {
  static {
    Object.defineProperty(ValidationException.prototype, BRAND, { value: true });
    Object.defineProperty(ValidationException, Symbol.hasInstance, {
      value(this: unknown, value: unknown): boolean {
        if (this === ValidationException) return BRAND in Object(value);
        return Function.prototype[Symbol.hasInstance].call(this, value);
      },
    });
  }

  override name = "ValidationException";
  readonly messages: ValidationMessages;
  /** The schema of the first location that failed. The library's own issues are in `cause`, by location. */
  readonly schema: StandardSchemaV1 | undefined;

  constructor(messages: ValidationMessages, { status = 422, schema, ...options }: ValidationExceptionOptions = {}) {
    super(status, { ...options, detail: options.detail ?? summarize(checkMessages(messages)) });
    this.messages = messages;
    this.schema = schema;
    // Loggers would print the whole of a schema's insides.
    Object.defineProperty(this, "schema", { enumerable: false });
  }

  /** What the client gets unless an exception handler answers. */
  toResponse(): Response {
    const { detail, messages, status, headers } = this;
    return new JSONResponse({ detail, messages }, { status, headers });
  }
}

function checkMessages(messages: ValidationMessages): ValidationMessages {
  const isFields = (fields: unknown) => typeof fields === "object" && Object.values(fields ?? 0).every(Array.isArray);
  if (typeof messages === "object" && Object.values(messages).every((fields = {}) => isFields(fields))) return messages;
  throw new TypeError(
    'A ValidationException takes lists of messages by location and field, as in { form: { email: ["Taken."] } }.',
  );
}

/** Names the first problem, so that a handler which shows only `detail` still gives a cause. */
function summarize(messages: ValidationMessages): string {
  const problems = Object.entries(messages).flatMap(([location, fields = {}]) =>
    Object.entries(fields).flatMap(([field, texts]) =>
      texts.map((text) => `${field === "_schema" ? location : `${location}.${field}`}: ${text}`),
    ),
  );
  const [first = "The request is not valid."] = problems;
  return problems.length > 1 ? `${first} (and ${problems.length - 1} more)` : first;
}

export interface Failure {
  readonly location: Location;
  readonly schema: StandardSchemaV1;
  readonly issues: readonly StandardSchemaV1.Issue[];
}

/** A body of a few megabytes can hold millions of problems, and their list would be a hundred times its size. */
const MAX_PROBLEMS = 1000;

function fieldMessages({ location, issues }: Failure): Record<string, string[]> {
  const fields = new Map<string, string[]>();
  const add = (field: string, message: string) => fields.get(field)?.push(message) ?? fields.set(field, [message]);
  for (const { path = [], message } of issues.slice(0, MAX_PROBLEMS)) {
    const keys = Array.from(path, (segment) => String(typeof segment === "object" ? segment.key : segment));
    if (location === "json") add(keys.join(".") || "_schema", message);
    else {
      // A problem belongs to the field that was sent. One inside an object says where.
      const isInObject = keys.slice(1).some((key) => !/^\d+$/.test(key));
      add(keys[0] || "_schema", isInObject ? `${keys.slice(1).join(".")}: ${message}` : message);
    }
  }
  if (issues.length > MAX_PROBLEMS) add("_schema", `${issues.length - MAX_PROBLEMS} more problems are not listed.`);
  return Object.fromEntries(fields);
}

export function toException(failures: readonly Failure[]): ValidationException {
  const messages = Object.fromEntries(failures.map((failure) => [failure.location, fieldMessages(failure)]));
  const cause = Object.fromEntries(failures.map(({ location, issues }) => [location, issues]));
  return new ValidationException(messages, { schema: failures[0]?.schema, cause });
}
