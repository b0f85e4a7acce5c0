export type { Call, Connections, Failure } from "./call.ts";
export { Framing } from "./framing.ts";
export { Host, type HostScopeInit } from "./host.ts";
export { HOST_OPTIONS, type HostOptions } from "./options.ts";
export { refuseHosts } from "./refusals.ts";
