import type { HTTPConnection } from "@starlace/requests";
import { clearSession } from "@starlace/sessions";
import { type Awaitable, andThen, type TokenStore } from "@starlace/types";
import type { AuthResult } from "../backend.ts";
import { resultFrom } from "../source.ts";
import type { UserProvider } from "../user-provider.ts";
import { isRevoked, readEpoch } from "./epoch.ts";
import { findMarked } from "./mark.ts";
import { loginSlot } from "./slots.ts";

/** The user who is logged in to the session. A login that no longer holds ends the session. */
export function readLogin<Account extends object>(
  connection: HTTPConnection<unknown>,
  users: UserProvider<Account>,
  namespace: string | undefined,
  epochs: TokenStore | undefined,
): Awaitable<AuthResult | undefined> {
  const login = loginSlot.get(connection);
  if (!login || login.namespace !== namespace) return undefined;
  const finding = andThen(readEpoch(epochs, login), (epoch) =>
    isRevoked(login, epoch) ? undefined : findMarked(users, login),
  );
  return andThen(finding, (found) => {
    if (!found) return void clearSession(connection);
    // The hash has been upgraded.
    if (found.mark.stamp !== login.stamp) loginSlot.set(connection, { ...login, stamp: found.mark.stamp });
    return resultFrom(users, found.account);
  });
}
