export { type ConnectHandler, connectMiddleware, fromConnect } from "./from-connect.ts";
export { type NodeObjects, nodeObjects } from "./node-objects.ts";
export { type NodeHandler, type ToConnectOptions, toConnect } from "./to-connect.ts";
