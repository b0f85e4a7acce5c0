import type { HTTPConnection } from "@starlace/requests";
import { handled } from "@starlace/types";
import { Parser } from "./parser.ts";
import type { Args, OnlyLocations, Schemas } from "./schemas.ts";

/**
 * Checks a request, or a WebSocket's handshake, and gives the typed values. Rejects with a `ValidationException`.
 *
 * ```ts
 * const { query } = await parse(request, { query: z.object({ page: z.int().default(1) }) });
 * ```
 */
export function parse<S extends Schemas>(
  request: HTTPConnection<unknown>,
  schemas: OnlyLocations<S>,
): Promise<Args<S>> {
  return handled(async () => new Parser(schemas, { servesEveryMethod: false }).run(request, (args) => args as Args<S>));
}
