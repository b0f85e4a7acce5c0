import { Response } from "./response.ts";

/**
 * Text, sent as `text/plain`.
 *
 * @example
 * ```ts
 * import { PlainTextResponse } from "@starlace/responses";
 *
 * const response = new PlainTextResponse("Hello");
 * ```
 */
export class PlainTextResponse extends Response {
  protected static override readonly contentType: string = "text/plain; charset=utf-8";
}

/**
 * Markup, sent as `text/html`. Nothing in it is escaped.
 *
 * @example
 * ```ts
 * import { HTMLResponse } from "@starlace/responses";
 *
 * const response = new HTMLResponse("<h1>Hello</h1>");
 * ```
 */
export class HTMLResponse extends Response {
  protected static override readonly contentType: string = "text/html; charset=utf-8";
}
