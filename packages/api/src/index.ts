export { dependency } from "./dependency.ts";
export { type EndpointOptions, endpoint, type TypedResponse } from "./endpoint.ts";
export type { Dependency, DependencyOptions, InputArgs } from "./inputs.ts";
export { override } from "./override.ts";
export { type Reply, type ReplyOptions, reply } from "./reply.ts";
