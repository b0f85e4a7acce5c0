// A module of its own, so that a bundler can leave the class out of the start-up of an app without WebSockets.
export { WebSocket } from "@starlace/websockets";
