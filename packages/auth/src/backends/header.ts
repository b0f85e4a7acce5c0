import type { HTTPConnection } from "@starlace/requests";
import { andThen, checkOptions } from "@starlace/types";
import { AuthenticationError } from "../authentication-error.ts";
import { singleHeader } from "../authorization.ts";
import type { AuthBackend } from "../backend.ts";
import { checkMapping, grant } from "../user.ts";
import { accept, type BackendOptions, checkToken, type Verdict } from "./verify.ts";

export interface HeaderAuthOptions<Account extends object> extends BackendOptions<Account> {
  /** Gets the header's whole value. The scopes that it gives are added to the user's own. */
  verify: (value: string, connection: HTTPConnection) => Verdict<{ user: Account; scopes?: readonly string[] }>;
  /** Default: `"Authorization"`. */
  header?: string;
  /** The `WWW-Authenticate` value. Default: `"Bearer"`. */
  challenge?: string;
}

/**
 * A backend from one function of the Authorization header.
 *
 * @example
 * ```ts
 * import { headerAuth } from "@starlace/auth";
 *
 * const devices = new Map([["Device 4f2a", { id: "kiosk" }]]);
 * const backend = headerAuth({
 *   verify(value) {
 *     const user = devices.get(value);
 *     return user && { user, scopes: ["orders"] };
 *   },
 * });
 * ```
 */
export function headerAuth<Account extends object = Record<string, unknown>>(
  options: HeaderAuthOptions<Account>,
): AuthBackend {
  checkOptions("headerAuth", options, ["verify", "mapping", "header", "challenge", "name"]);
  const { verify, mapping, header = "Authorization", challenge = "Bearer", name = "header" } = options;
  if (typeof verify !== "function") throw new TypeError("headerAuth() needs a verify function.");
  checkMapping(mapping);
  checkToken("A header's name", header);
  const lowerHeader = header.toLowerCase();
  return {
    name,
    challenge,
    schemes: [{ name, definition: { type: "apiKey", in: "header", name: header } }],
    authenticate(connection) {
      const value = singleHeader(connection, lowerHeader);
      if (value === undefined) return undefined;
      return andThen(value !== "" && verify(value, connection), (answer) => {
        if (!answer) throw new AuthenticationError();
        if (!("user" in answer) || !Array.isArray(answer.scopes ?? [])) {
          throw new TypeError("headerAuth's verify returns nothing, or { user, scopes } with a list of scopes.");
        }
        return andThen(accept(answer.user, mapping), ({ user, scopes }) =>
          grant(user, [...new Set([...scopes, ...(answer.scopes ?? [])])]),
        );
      });
    },
  };
}
