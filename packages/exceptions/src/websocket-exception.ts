import { warnOfOptions } from "@starlace/types";
import { brand } from "./brand.ts";

export interface WebSocketExceptionOptions {
  reason?: string;
  cause?: unknown;
}

/** RFC 6455, section 7.4: the other codes are unassigned, or only ever reported. */
function isSendable(code: number): boolean {
  const within = (low: number, high: number) => code >= low && code <= high;
  return Number.isInteger(code) && (within(1000, 1003) || within(1007, 1014) || within(3000, 4999));
}

/**
 * An expected error that closes the WebSocket with its code, or refuses it with 403 before it is accepted.
 *
 * @example
 * ```ts
 * import { WebSocketException } from "@starlace/exceptions";
 *
 * export function checkRoom(members: number) {
 *   if (members >= 100) throw new WebSocketException(1008, { reason: "The room is full" });
 * }
 * ```
 */
export class WebSocketException extends Error {
  static {
    brand(WebSocketException, "WebSocketException");
  }

  readonly code: number;
  readonly reason: string;

  constructor(code: number, options: WebSocketExceptionOptions = {}) {
    if (!isSendable(code)) {
      throw new RangeError(`A WebSocketException needs a close code, such as 1008 or 4000 to 4999, but got ${code}.`);
    }
    if (typeof options !== "object" || options === null) {
      throw new TypeError(
        `A WebSocketException takes options second. Write new WebSocketException(${code}, { reason }).`,
      );
    }
    if (new.target === WebSocketException) warnOfOptions("WebSocketException", options, ["reason", "cause"]);
    super(options.reason || `Close code ${code}`, "cause" in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.reason = options.reason ?? "";
  }
}
