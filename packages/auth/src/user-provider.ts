import type { Awaitable } from "@starlace/types";
import type { UserMapping } from "./user.ts";

/**
 * Finds users wherever they are kept. Ids, usernames and tokens come from clients: text that cannot match (not a
 * number for an integer column, a NUL character) finds nobody and is not an error. A provider that cannot be reached
 * throws an `HTTPException` with status 503.
 */
export interface UserProvider<Account extends object = object> {
  /** How to read its records. */
  readonly mapping?: UserMapping<Account>;
  /** `identity` is always text, whatever the type of the column. */
  findById(identity: string): Awaitable<Account | null | undefined>;
  findByUsername(username: string): Awaitable<Account | null | undefined>;
  /** `token` is an API token as the client sent it. Store `hashToken(token)` rather than the token. */
  findByToken?(token: string): Awaitable<Account | null | undefined>;
  /**
   * Saves a stronger hash of the same password. It writes only if the stored hash is still `previous`, in one atomic
   * step, so that a login in flight cannot undo a change of password. Without it, hashes are never upgraded.
   */
  updatePasswordHash?(identity: string, hash: string, previous: string): Awaitable<void>;
}
