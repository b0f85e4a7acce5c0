import { type Response, toResponse } from "@starlace/responses";

/** What an exception's `toResponse` returned, when that is not one of Starlace's responses. */
export function convert(result: unknown, error: object): Response {
  return toResponse(result, `${error.constructor.name}.toResponse`);
}
