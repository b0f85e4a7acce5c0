import type { HTTPConnection } from "@starlace/requests";
import { AuthenticationError } from "./authentication-error.ts";

/** A header's only value. Two would let a proxy and the app each believe another, so they are refused. */
export function singleHeader(connection: HTTPConnection, name: string): string | undefined {
  let found: string | undefined;
  for (const header of connection.scope.headers) {
    if (header[0] !== name) continue;
    if (found !== undefined) throw new AuthenticationError(`The ${name} header is sent more than once`);
    found = header[1];
  }
  return found?.trim();
}

/**
 * The token that follows `scheme` in the Authorization header, or nothing when the header is absent or has another
 * scheme. Throws `AuthenticationError` when the scheme is not followed by exactly one token.
 *
 * @example
 * ```ts
 * import { readAuthorization } from "@starlace/auth";
 * import type { Request } from "@starlace/requests";
 *
 * const ticketOf = (request: Request) => readAuthorization(request, "Ticket");
 * ```
 */
export function readAuthorization(connection: HTTPConnection, scheme: string): string | undefined {
  const header = singleHeader(connection, "authorization");
  if (header === undefined) return undefined;
  const end = header.search(/[ \t]|$/);
  if (header.slice(0, end).toLowerCase() !== scheme.toLowerCase()) return undefined;
  const token = header.slice(end).trimStart();
  if (!/^[!-~]+$/.test(token)) throw new AuthenticationError(`Malformed ${scheme} credentials`);
  return token;
}
