import { checkOptions } from "@starlace/types";
import { readAuthorization } from "../authorization.ts";
import type { AuthBackend } from "../backend.ts";
import { challengeFor, type TokenOptions, tokenVerifier } from "./verify.ts";

export interface BearerAuthOptions<Account extends object> extends TokenOptions<Account> {
  /** The word before the token. Default: `"Bearer"`. */
  scheme?: string;
  realm?: string;
}

/**
 * Reads `Authorization: Bearer <token>`.
 *
 * @example
 * ```ts
 * import { bearerAuth, hashToken, MemoryUserProvider } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada", tokenHash: hashToken("a token") }]);
 * const backend = bearerAuth({ users });
 * ```
 */
export function bearerAuth<Account extends object = Record<string, unknown>>(
  options: BearerAuthOptions<Account>,
): AuthBackend {
  checkOptions("bearerAuth", options, ["verify", "users", "mapping", "scheme", "realm", "name"]);
  const { scheme = "Bearer", realm, name = "bearer" } = options;
  const verify = tokenVerifier("bearerAuth()", options);
  const challenge = challengeFor(scheme, realm);
  const definition =
    scheme.toLowerCase() === "bearer"
      ? { type: "http", scheme: "bearer" }
      : { type: "apiKey", in: "header", name: "Authorization", description: `Send "${scheme} <token>".` };
  return {
    name,
    challenge,
    schemes: [{ name, definition }],
    authenticate(connection) {
      const token = readAuthorization(connection, scheme);
      return token === undefined ? undefined : verify(token, connection);
    },
  };
}
