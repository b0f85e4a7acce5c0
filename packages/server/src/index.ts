export type { BodySource, Wire } from "./calls/wire.ts";
export type { Engine, EngineConnection, EngineContext, RequestHead } from "./engine.ts";
export { type HandleOptions, NodeHost } from "./guest/node-host.ts";
export type { NodeHostOptions, ServeOptions } from "./options.ts";
export { type Server, serve } from "./serve.ts";
