import { HTTPConnection } from "@starlace/requests";
import { HTMLResponse, PlainTextResponse, type Response } from "@starlace/responses";
import type { ConnectionScope } from "@starlace/types";
import { renderPage, renderText } from "./page.ts";
import { readTracebacks } from "./traceback.ts";

/** A traceback with source lines: a page for a browser, and plain text for anything else. */
export async function debugResponse(scope: ConnectionScope, error: Error): Promise<Response> {
  const { method, headers } = new HTTPConnection(scope);
  const tracebacks = await readTracebacks(error);
  if (!headers.get("accept")?.includes("text/html"))
    return new PlainTextResponse(renderText(tracebacks), { status: 500 });
  // Its own policy, since the application's may forbid the inline style.
  const policy = { "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'" };
  return new HTMLResponse(renderPage(`${method} ${scope.path}`, tracebacks), { status: 500, headers: policy });
}
