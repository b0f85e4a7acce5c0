import { boundary, catchErrors, type ErrorFormat } from "@starlace/dispatch";
import { statusPhrase } from "@starlace/exceptions";
import { JSONResponse } from "@starlace/responses";
import { annotate, checkOptions, Exchange, type Middleware } from "@starlace/types";

/** The body of an error response inside `problemDetails()`, as RFC 9457 describes it. */
export interface ProblemDetails {
  /** `"about:blank"`, which says that the status tells the kind of problem. */
  type: string;
  /** The status's phrase. */
  title: string;
  status: number;
  detail: string;
  /** On a validation error, the problems by location and field. */
  messages?: Record<string, Record<string, string[]>>;
}

const VALIDATION = Symbol.for("starlace.ValidationException");

/** Whether the error has a `toResponse` that a user wrote. That of `ValidationException` is a default. */
function hasOwnAnswer(error: object | null): boolean {
  if (error === null) return false;
  if (Object.hasOwn(error, "toResponse")) return !Object.hasOwn(error, VALIDATION);
  return hasOwnAnswer(Object.getPrototypeOf(error));
}

const asProblem: ErrorFormat = (error) => {
  const { status, detail, headers } = error;
  if (status < 400 || hasOwnAnswer(error)) return undefined;
  const messages = VALIDATION in error ? (error as Pick<ProblemDetails, "messages">).messages : undefined;
  const problem: ProblemDetails = { type: "about:blank", title: statusPhrase(status), status, detail, messages };
  const response = new JSONResponse(problem, { status, headers });
  response.headers.set("content-type", "application/problem+json");
  return response;
};

/**
 * Sends every default error response inside it as `application/problem+json` (RFC 9457). Exception handlers win.
 *
 * @example
 * ```ts
 * import { problemDetails, Starlace } from "starlace";
 *
 * const app = new Starlace({ middleware: [problemDetails()] });
 * ```
 */
export function problemDetails(options: Record<string, never> = {}): Middleware {
  checkOptions("problemDetails", options, []);
  const middleware: Middleware = (inner) => {
    const app = catchErrors(inner);
    return boundary(app, (scope, receive, send) => {
      Exchange.of(scope).errorFormat = asProblem;
      return app(scope, receive, send);
    });
  };
  return annotate(middleware, { problemDetails: true });
}
