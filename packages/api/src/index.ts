export { dependency } from "./dependency.ts";
export { type EndpointOptions, endpoint, type TypedResponse } from "./endpoint.ts";
export type { Dependency, DependencyOptions, InputArgs } from "./inputs.ts";
export type { AsJson } from "./json.ts";
export type { ProblemBody, ValidationErrorBody } from "./operations.ts";
export { override } from "./override.ts";
export type { Paths, PathsOptions } from "./paths.ts";
export { type Reply, type ReplyOptions, reply } from "./reply.ts";
export { type CheckedUrlFor, checkedUrlFor } from "./url-for.ts";
