// A module of its own, so that a bundler can leave this out of the start-up of an app that never needs it.
import { type Response, toResponse } from "@starlace/responses";
import { MIDDLEWARE_FIX } from "../mistakes/refusals.ts";

export { WebSocket } from "@starlace/websockets";

/** What an endpoint returned, when that is not one of Starlace's responses. */
export function convert(result: unknown, source: string): Response {
  if (typeof result !== "function") return toResponse(result, source);
  throw new TypeError(`${source} returned a function, not a Response. ${MIDDLEWARE_FIX}`);
}
