export { type FromFetchHandlerOptions, fromFetchHandler } from "./from-fetch-handler.ts";
export { type FetchHandler, type FetchHandlerOptions, toFetchHandler } from "./to-fetch-handler.ts";
