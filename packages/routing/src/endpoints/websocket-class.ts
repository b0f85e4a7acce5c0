// A module of its own, so that a bundle loads the class with its first WebSocket, and nothing else of its package.
export { WebSocket } from "@starlace/websockets";
