import type { AuthResult } from "./backend.ts";
import { toAuthResult, type UserMapping } from "./user.ts";
import type { UserProvider } from "./user-provider.ts";

/** The provider that found a user, and the record as it gave it. */
export interface Source {
  readonly users: object;
  readonly record: object;
  /** All of the user's scopes, of which an API key or a JWT may grant only some. */
  readonly scopes: readonly string[];
}

const sources = /* @__PURE__ */ new WeakMap<object, Source>();

/**
 * `toAuthResult` for a record that a provider has just found. `currentUser` then needs no second query.
 *
 * @category For package authors
 */
export function resultFrom<Account extends object>(
  users: UserProvider<Account>,
  record: Account,
  mapping: UserMapping<Account> | undefined = users.mapping,
): AuthResult {
  const result = toAuthResult(record, mapping);
  sources.set(result.user, { users, record, scopes: result.scopes });
  return result;
}

/** Where the user of a connection, or of a backend's answer, came from, if that was a provider. */
export function sourceOf({ user }: { readonly user?: object }): Source | undefined {
  return user && sources.get(user);
}
