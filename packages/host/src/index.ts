export type { Call, Connections, Failure } from "./call.ts";
export { endsWithin } from "./deadline.ts";
export { Framing } from "./framing.ts";
export { Host, type HostScopeInit } from "./host.ts";
export { HOST_OPTIONS, type HostOptions } from "./options.ts";
