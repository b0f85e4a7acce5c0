import { type AuthBackend, AuthenticationError, type AuthResult, readAuthorization } from "@starlace/auth";
import type { HTTPConnection } from "@starlace/requests";
import { parseKey } from "./api-key-form.ts";

type Verify = (connection: HTTPConnection, key: string) => Promise<AuthResult | undefined>;

/** Takes a key from its own header, or as a bearer token. One with another prefix is left to the next backend. */
export function apiKeyBackend(prefix: string, header: string, verify: Verify): AuthBackend {
  async function accept(connection: HTTPConnection, key: string): Promise<AuthResult> {
    const result = await verify(connection, key);
    if (result) return result;
    throw new AuthenticationError("The API key is wrong, expired or revoked");
  }

  return {
    name: "apiKey",
    challenge: "Bearer",
    schemes: [
      { name: "apiKey", definition: { type: "apiKey", in: "header", name: header } },
      { name: "apiKeyBearer", definition: { type: "http", scheme: "bearer" } },
    ],
    authenticate(connection) {
      const [key, another] = connection.headers.getAll(header);
      if (another !== undefined) throw new AuthenticationError(`The ${header} header is sent more than once`);
      const given = key?.trim() ?? readAuthorization(connection, "Bearer");
      if (given === undefined) return undefined;
      const named = parseKey(given)?.prefix;
      // What is no key at all is wrong in the keys' own header, but as a bearer token it may be a JWT.
      const isOurs = named ? named === prefix : key !== undefined || given.startsWith(prefix);
      return isOurs ? accept(connection, given) : undefined;
    },
  };
}
