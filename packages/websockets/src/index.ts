export { WebSocketDisconnect } from "@starlace/exceptions";
export { HostedWebSocket, type WebSocketTransport } from "./hosted-websocket.ts";
export { type AcceptOptions, type CloseOptions, WebSocket } from "./websocket.ts";
