export type { Cookies } from "./cookies.ts";
export type { TestClientOptions, TestRequestOptions, WebSocketConnectOptions } from "./options.ts";
export { TestClient } from "./test-client.ts";
export { type TestWebSocket, WebSocketDenied } from "./test-websocket.ts";
