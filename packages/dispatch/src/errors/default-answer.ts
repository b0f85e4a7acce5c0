import { byteLength, type Headers } from "@starlace/datastructures";
import { type AppFunction, type Awaitable, andThen, type Header, isStrayPromise } from "@starlace/types";

/**
 * As much of a response as answering an error needs.
 *
 * @category For package authors
 */
export interface Answer {
  readonly status: number;
  readonly handle: AppFunction;
}

/**
 * What the client is told of an error. An `HTTPException` is one.
 *
 * @category For package authors
 */
export interface Refusal {
  readonly status: number;
  readonly detail: string;
  readonly headers?: Headers;
  toResponse?(): unknown;
}

/**
 * Makes the response for an error that no handler answers.
 *
 * @category For package authors
 */
export type ErrorFormat = (refusal: Refusal) => Answer | undefined;

/**
 * A short text as a whole response. It is no `Response`, which would double the size of the smallest stack.
 *
 * @category For package authors
 */
export function textAnswer(status: number, text: string, given?: Headers): Answer {
  const hasContent = status !== 204 && status !== 205 && status !== 304;
  return {
    status,
    handle(scope, _receive, send) {
      const headers: Header[] = given?.raw.filter(([name]) => !/^(content-length|transfer-encoding)$/.test(name)) ?? [];
      if (hasContent && !given?.has("content-type")) headers.push(["content-type", "text/plain; charset=utf-8"]);
      if (hasContent || status === 205) headers.push(["content-length", `${hasContent ? byteLength(text) : 0}`]);
      const prefix = scope.type === "http" ? "" : "websocket.";
      const body = hasContent && !(scope.type === "http" && scope.method === "HEAD") ? text : "";
      return andThen(send({ type: `${prefix}http.response.start`, status, headers }), () =>
        send({ type: `${prefix}http.response.body`, body, moreBody: false }),
      );
    },
  };
}

/**
 * The answer to an error that has no handler.
 */
export function defaultAnswer(error: Refusal, format: ErrorFormat | undefined): Awaitable<Answer> {
  const formatted = format?.(error);
  if (formatted) return formatted;
  if (error.toResponse) return toAnswer(error.toResponse(), `${error.constructor.name}.toResponse`);
  const { status, detail, headers } = error;
  // FastAPI takes data as a detail. That is warned of, and must not turn a refusal into a 500.
  return textAnswer(status, typeof detail === "string" ? detail : JSON.stringify(detail), headers);
}

/** `toResponse`, whose code is loaded only for a value that is not one of Starlace's responses. */
export function toAnswer(result: unknown, source: string): Awaitable<Answer> {
  if (Symbol.for("starlace.Response") in Object(result)) return result as Answer;
  isStrayPromise(result);
  return import("./rare-answers.ts").then(({ toResponse }) => toResponse(result, source));
}
