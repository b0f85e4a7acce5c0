import type { IncomingMessage } from "node:http";
import { createScope } from "@starlace/datastructures";
import type { AppFunction, ConnectionScope, Header } from "@starlace/types";
import type { Connection } from "./connection.ts";
import type { Settings } from "./options.ts";

/** What every call on one server shares. */
export interface Context {
  readonly app: AppFunction;
  readonly settings: Settings;
  /** The lifespan's state. */
  readonly state: object;
  closing: boolean;
}

const ABSOLUTE_FORM = /^https?:\/\/[^/?]*\/?/i;
const EXTENSIONS = { http: {}, websocket: { "websocket.http.response": {} } };

export function scopeOf<Type extends ConnectionScope["type"]>(
  type: Type,
  request: IncomingMessage,
  connection: Connection,
  context: Context,
): Extract<ConnectionScope, { type: Type }> {
  const { rawHeaders, url = "/" } = request;
  const headers: Header[] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    headers.push([(rawHeaders[index] as string).toLowerCase(), rawHeaders[index + 1] as string]);
  }
  return createScope({
    type,
    method: request.method ?? "GET",
    scheme: type === "http" ? "http" : "ws",
    httpVersion: request.httpVersion,
    target: url[0] === "/" ? url : url.replace(ABSOLUTE_FORM, "/"),
    rootPath: context.settings.rootPath,
    headers,
    client: connection.client,
    server: connection.server,
    state: context.state,
    extensions: EXTENSIONS[type],
  });
}

/** Logs an unexpected error. The query stays out, since it may hold a secret. */
export function report({ settings }: Context, scope: ConnectionScope, error: unknown): void {
  const where = `${scope.type === "http" ? scope.method : "WebSocket"} ${scope.rawPath}`;
  try {
    settings.logger.error(error, `Unhandled error in ${where}`);
  } catch (failure) {
    console.error(error, failure);
  }
}
