import { checkOptions } from "@starlace/types";
import { AuthenticationError } from "../authentication-error.ts";
import { singleHeader } from "../authorization.ts";
import type { AuthBackend } from "../backend.ts";
import { checkToken, type TokenOptions, tokenVerifier } from "./verify.ts";

export interface ApiKeyAuthOptions<Account extends object> extends TokenOptions<Account> {
  /** Default: `"X-API-Key"`, unless there is `query`. */
  header?: string;
  /** A query parameter, read when the header is absent. */
  query?: string;
}

/**
 * Reads a key from a header or a query parameter.
 *
 * @example
 * ```ts
 * import { apiKeyAuth, hashToken, MemoryUserProvider } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada", tokenHash: hashToken("a token") }]);
 * const backend = apiKeyAuth({ users, header: "X-API-Key" });
 * ```
 */
export function apiKeyAuth<Account extends object = Record<string, unknown>>(
  options: ApiKeyAuthOptions<Account>,
): AuthBackend {
  checkOptions("apiKeyAuth", options, ["verify", "users", "mapping", "header", "query", "name"]);
  const { query, header = query ? undefined : "X-API-Key", name = "apiKey" } = options;
  const verify = tokenVerifier("apiKeyAuth()", options);
  if (header !== undefined) checkToken("A header's name", header);
  const lowerHeader = header?.toLowerCase();
  const scheme = (name: string, place: string, key: string | undefined) =>
    key ? [{ name, definition: { type: "apiKey", in: place, name: key } }] : [];
  return {
    name,
    challenge: "ApiKey",
    schemes: [...scheme(name, "header", header), ...scheme(header ? `${name}Query` : name, "query", query)],
    authenticate(connection) {
      let key = lowerHeader && singleHeader(connection, lowerHeader);
      if (key === undefined && query) {
        const keys = connection.queryParams.getAll(query);
        if (keys.length > 1) throw new AuthenticationError(`The ${query} parameter is sent more than once`);
        key = keys[0];
      }
      if (key === "") throw new AuthenticationError("The API key is empty");
      return key === undefined ? undefined : verify(key, connection);
    },
  };
}
