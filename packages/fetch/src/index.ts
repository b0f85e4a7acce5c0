export type { FetchHandlerOptions } from "./fetch-host.ts";
export { type FromFetchHandlerOptions, fromFetchHandler } from "./from-fetch-handler.ts";
export { type FetchHandler, toFetchHandler } from "./to-fetch-handler.ts";
