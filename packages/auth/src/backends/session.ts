import type { HTTPConnection } from "@starlace/requests";
import { type Awaitable, andThen, checkOptions } from "@starlace/types";
import type { AuthBackend, AuthResult } from "../backend.ts";
import { realmOf } from "../login/realm.ts";
import { readLogin } from "../login/session-login.ts";
import { checkMethod } from "../options.ts";
import { resultFrom } from "../source.ts";
import type { UserProvider } from "../user-provider.ts";

export interface SessionAuthOptions<Account extends object> {
  users: UserProvider<Account>;
  /** A key of `request.session` that holds the user's identity, for a login that no `LoginManager` made. */
  key?: string;
  /** The session cookie's name, for OpenAPI. Default: `"session"`. */
  sessionCookie?: string;
  /** Default: `"session"`. */
  name?: string;
}

/**
 * Knows the user who has logged in to the session. It needs the `sessions` middleware further out.
 *
 * @example
 * ```ts
 * import { MemoryUserProvider, sessionAuth } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada" }]);
 * const backend = sessionAuth({ users, key: "user_id" });
 * ```
 */
export function sessionAuth<Account extends object>(options: SessionAuthOptions<Account>): AuthBackend {
  checkOptions("sessionAuth", options, ["users", "key", "sessionCookie", "name"]);
  const { users, key, sessionCookie = "session", name = "session" } = options;
  checkMethod("sessionAuth()", "users", users, "findById");

  function byKey(identity: unknown): Awaitable<AuthResult | undefined> {
    if (typeof identity !== "string" && typeof identity !== "number") return undefined;
    return andThen(users.findById(`${identity}`), (account) => (account ? resultFrom(users, account) : undefined));
  }

  function byLogin(connection: HTTPConnection): Awaitable<AuthResult | undefined> {
    const { namespace, store } = realmOf(users);
    return readLogin(connection, users, namespace, store);
  }

  return {
    name,
    schemes: [{ name, definition: { type: "apiKey", in: "cookie", name: sessionCookie } }],
    authenticate: key === undefined ? byLogin : (connection) => byKey(connection.session[key]),
  };
}
