export { ClientDisconnect } from "./client-disconnect.ts";
export { HTTPException, type HTTPExceptionOptions } from "./http-exception.ts";
export { isException } from "./is-exception.ts";
export { NoMatchFound } from "./no-match-found.ts";
export { statusPhrase } from "./phrases.ts";
export { status } from "./status.ts";
export { WebSocketDisconnect } from "./websocket-disconnect.ts";
export { WebSocketException, type WebSocketExceptionOptions } from "./websocket-exception.ts";
