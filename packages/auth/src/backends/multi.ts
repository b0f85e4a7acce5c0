import type { HTTPConnection } from "@starlace/requests";
import { type Awaitable, attempt } from "@starlace/types";
import { withChallenge } from "../authentication-error.ts";
import { type AuthBackend, type AuthResult, readsCookies } from "../backend.ts";
import { checkMethod } from "../options.ts";
import { watchersOf, watchWith } from "../watchers.ts";

/**
 * Asks backends in turn. The first to know the user wins, and an error stops the chain.
 *
 * @example
 * ```ts
 * import { bearerAuth, hashToken, MemoryUserProvider, multiAuth, sessionAuth } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada", tokenHash: hashToken("a token") }]);
 * const backend = multiAuth([bearerAuth({ users }), sessionAuth({ users })]);
 * ```
 */
export function multiAuth(backends: readonly AuthBackend[]): AuthBackend {
  if (!Array.isArray(backends) || backends.length === 0) {
    throw new TypeError("multiAuth() takes a list of backends. Write multiAuth([first, second]).");
  }
  const chain: readonly AuthBackend[] = [...backends];
  for (const backend of chain) checkMethod("multiAuth()", "each backend", backend, "authenticate");
  const cookieReaders = chain.map(readsCookies);

  function ask(connection: HTTPConnection, index: number): Awaitable<AuthResult | undefined> {
    const backend = chain[index];
    if (!backend) return undefined;
    return attempt(
      () => backend.authenticate(connection),
      (error) => {
        throw withChallenge(error, backend.challenge, connection.scope);
      },
      (result) => {
        if (!result) return ask(connection, index + 1);
        const { user, scopes, impersonator, fromCookie = cookieReaders[index] } = result;
        return { user, scopes, impersonator, fromCookie, backend: result.backend ?? backend.name ?? "custom" };
      },
    );
  }

  const combined: AuthBackend = {
    challenge: [...new Set(chain.flatMap(({ challenge }) => challenge ?? []))].join(", ") || undefined,
    schemes: chain.flatMap(({ schemes }) => schemes ?? []),
    authenticate: (connection) => ask(connection, 0),
  };
  return watchWith(combined, chain.flatMap(watchersOf));
}
