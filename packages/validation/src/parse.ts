import type { HTTPConnection } from "@starlace/requests";
import { handled } from "@starlace/types";
import { Parser } from "./parser.ts";
import type { Args, OnlyLocations, Schemas } from "./schemas.ts";

/**
 * Checks a request, or a WebSocket's handshake, and gives the typed values. Rejects with a `ValidationException`.
 *
 * @example
 * ```ts
 * import { Request } from "@starlace/requests";
 * import { parse } from "@starlace/validation";
 * import { z } from "zod";
 *
 * const Paging = z.object({ page: z.int().default(1) });
 * const { query } = await parse(Request.from({ url: "/?page=2" }), { query: Paging }); // { page: 2 }
 * ```
 */
export function parse<S extends Schemas>(
  request: HTTPConnection<unknown>,
  schemas: OnlyLocations<S>,
): Promise<Args<S>> {
  return handled(async () => new Parser(schemas, { servesEveryMethod: false }).run(request, (args) => args as Args<S>));
}
