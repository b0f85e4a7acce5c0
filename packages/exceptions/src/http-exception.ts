import { Headers, type HeadersInit } from "@starlace/datastructures";
import { advise, isStrayPromise, kindOf, warnOfOptions, warnOnce } from "@starlace/types";
import { brand } from "./brand.ts";
import { statusPhrase } from "./phrases.ts";

export interface HTTPExceptionOptions {
  /** What the client is told. Default: the status phrase. */
  detail?: string;
  headers?: HeadersInit;
  cause?: unknown;
}

/**
 * An expected error that becomes a response with its status. It is not logged.
 *
 * @example
 * ```ts
 * import { HTTPException } from "@starlace/exceptions";
 *
 * export function checkStock(left: number) {
 *   if (left === 0) throw new HTTPException(409, { detail: "Sold out" });
 * }
 * ```
 */
export class HTTPException extends Error {
  static {
    brand(HTTPException, "HTTPException");
  }

  readonly status: number;
  readonly detail: string;
  readonly headers: Headers;

  constructor(status: number, options: HTTPExceptionOptions = {}) {
    if (!Number.isInteger(status) || status < 200 || status > 599) {
      throw new RangeError(
        `An HTTPException needs a status from 200 to 599 first, but got ${typeof status === "number" ? status : kindOf(status)}. Write new HTTPException(404, { detail }).`,
      );
    }
    /* @__PURE__ */ advise(() => {
      if (typeof options === "object" && options !== null) return;
      throw new TypeError(`An HTTPException takes options second. Write new HTTPException(${status}, { detail }).`);
    });
    const cause = "cause" in options ? { cause: options.cause } : undefined;
    const detail = options.detail ?? statusPhrase(status);
    /* @__PURE__ */ advise(() => {
      if (options.detail === undefined && "message" in options) {
        warnOnce("HTTPException does not show the option message. Write new HTTPException(status, { detail }).");
      } else if (new.target === HTTPException) warnOfOptions("HTTPException", options, ["detail", "headers", "cause"]);
      if (isStrayPromise(detail)) warnOnce("An HTTPException's detail is a promise. Await it first.");
      else if (typeof detail !== "string") {
        warnOnce("An HTTPException's detail is text. To send data, return new JSONResponse(data, { status }).");
      }
    });
    // A client's mistake has no use for a stack trace, which costs more than the rest of its response.
    const { stackTraceLimit } = Error;
    if (status < 500) Error.stackTraceLimit = 0;
    super(detail, cause);
    Error.stackTraceLimit = stackTraceLimit;
    this.status = status;
    this.detail = detail;
    this.headers = new Headers(options.headers);
  }
}
