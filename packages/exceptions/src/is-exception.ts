import type { ClientDisconnect } from "./client-disconnect.ts";
import type { HTTPException } from "./http-exception.ts";
import type { WebSocketDisconnect } from "./websocket-disconnect.ts";
import type { WebSocketException } from "./websocket-exception.ts";

interface Exceptions {
  ClientDisconnect: ClientDisconnect;
  HTTPException: HTTPException;
  WebSocketDisconnect: WebSocketDisconnect;
  WebSocketException: WebSocketException;
}

/**
 * What `instanceof` says, without bringing the class into a bundle.
 *
 * @category For package authors
 */
export function isException<Name extends keyof Exceptions>(value: unknown, name: Name): value is Exceptions[Name] {
  return Symbol.for(`starlace.${name}`) in Object(value);
}
