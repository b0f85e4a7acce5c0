export { type HandleOptions, NodeHost } from "./node-host.ts";
export type { NodeHostOptions, ServeOptions } from "./options.ts";
export { type Server, serve } from "./serve.ts";
