import type { IncomingMessage } from "node:http";
import { createScope } from "@starlace/datastructures";
import { catchErrors } from "@starlace/dispatch";
import { type App, type AppFunction, type ConnectionScope, type Header, toAppFunction } from "@starlace/types";
import type { Connection } from "./connection.ts";
import type { Settings } from "./options.ts";

/** Where an app is served, and with what. */
export interface Placement {
  readonly rootPath: string;
  /** The lifespan's state. */
  readonly state: object | undefined;
  /** Stands in for the request's own path and query. */
  readonly target?: string;
}

/** What every call on one host shares. */
export interface Context extends Placement {
  readonly app: AppFunction;
  readonly settings: Settings;
  state: object | undefined;
  closing: boolean;
}

export function createContext(app: App, settings: Settings): Context {
  const { rootPath } = settings;
  return { app: catchErrors(toAppFunction(app)), settings, rootPath, state: undefined, closing: false };
}

const ABSOLUTE_FORM = /^https?:\/\/[^/?]*\/?/i;
const HTTP_1_1 = { "http.response.early_hint": {} };
const HTTP_1_0 = {};
const WEBSOCKET = { "websocket.http.response": {} };

export function scopeOf<Type extends ConnectionScope["type"]>(
  type: Type,
  { method = "GET", url = "/", httpVersion }: Pick<IncomingMessage, "method" | "url" | "httpVersion">,
  headers: readonly Header[],
  extensions: ConnectionScope["extensions"],
  { isSecure, client, server }: Connection,
  { rootPath, state, target = url }: Placement,
): Extract<ConnectionScope, { type: Type }> {
  return createScope({
    type,
    method,
    scheme: type === "http" ? (isSecure ? "https" : "http") : isSecure ? "wss" : "ws",
    httpVersion,
    target: target[0] === "/" ? target : target.replace(ABSOLUTE_FORM, "/"),
    rootPath,
    headers,
    client,
    server,
    state,
    extensions,
  });
}

export function http1ScopeOf<Type extends ConnectionScope["type"]>(
  type: Type,
  request: IncomingMessage,
  connection: Connection,
  placement: Placement,
): Extract<ConnectionScope, { type: Type }> {
  const { rawHeaders } = request;
  const headers: Header[] = [];
  for (let index = 0; index < rawHeaders.length; index += 2) {
    headers.push([(rawHeaders[index] as string).toLowerCase(), rawHeaders[index + 1] as string]);
  }
  const extensions = type === "websocket" ? WEBSOCKET : request.httpVersionMinor === 0 ? HTTP_1_0 : HTTP_1_1;
  return scopeOf(type, request, headers, extensions, connection, placement);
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
