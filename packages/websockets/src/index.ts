export { WebSocketDisconnect } from "@starlace/exceptions";
export type { BroadcastBackend, BroadcastListener } from "@starlace/types";
export { Broadcast, type BroadcastOptions, type SubscribeOptions } from "./broadcast.ts";
export { MemoryBroadcastBackend } from "./broadcast-backend.ts";
export { HostedWebSocket, type WebSocketTransport } from "./hosted-websocket.ts";
export { SlowSubscriber, type Subscription } from "./subscription.ts";
export { type AcceptOptions, type CloseOptions, WebSocket } from "./websocket.ts";
