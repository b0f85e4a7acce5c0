import { brand } from "./brand.ts";

export interface WebSocketExceptionOptions {
  reason?: string;
  cause?: unknown;
}

/** An expected error that closes the WebSocket with its code, or refuses it with 403 before it is accepted. */
export class WebSocketException extends Error {
  static {
    brand(WebSocketException, "WebSocketException");
  }

  readonly code: number;
  readonly reason: string;

  constructor(code: number, options: WebSocketExceptionOptions = {}) {
    super(options.reason || `Close code ${code}`, "cause" in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.reason = options.reason ?? "";
  }
}
