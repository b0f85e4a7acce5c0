import { Headers, type HeadersInit } from "@starlace/datastructures";
import { brand } from "./brand.ts";
import { statusPhrase } from "./phrases.ts";

export interface HTTPExceptionOptions {
  /** What the client is told. Default: the status phrase. */
  detail?: string;
  headers?: HeadersInit;
  cause?: unknown;
}

/** An expected error that becomes a response with its status. It is not logged. */
export class HTTPException extends Error {
  static {
    brand(HTTPException, "HTTPException");
  }

  readonly status: number;
  readonly detail: string;
  readonly headers: Headers;

  constructor(status: number, options: HTTPExceptionOptions = {}) {
    if (!Number.isInteger(status) || status < 200 || status > 599) {
      throw new RangeError(`An HTTPException needs a status from 200 to 599 first, but got ${status}.`);
    }
    if (typeof options !== "object") {
      throw new TypeError(`An HTTPException takes options second. Write new HTTPException(${status}, { detail }).`);
    }
    const detail = options.detail ?? statusPhrase(status);
    // A client's mistake has no use for a stack trace, which costs more than the rest of its response.
    const { stackTraceLimit } = Error;
    if (status < 500) Error.stackTraceLimit = 0;
    super(detail, "cause" in options ? { cause: options.cause } : undefined);
    Error.stackTraceLimit = stackTraceLimit;
    this.status = status;
    this.detail = detail;
    this.headers = new Headers(options.headers);
  }
}
