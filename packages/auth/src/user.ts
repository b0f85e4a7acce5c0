import { kindOf, type User } from "@starlace/types";
import type { AuthResult } from "./backend.ts";

/** The name of a record's field, or a function that works the value out. */
export type UserField<Account, Value> = (keyof Account & string) | ((account: Account) => Value);

/** How to read a user from a plain record, such as a database row. */
export interface UserMapping<Account> {
  /** What a provider's `findById` takes, as text. Default: the field `identity`, `id` or `username`. */
  identity?: UserField<Account, string | number | bigint>;
  /** Default: the field `displayName`, `name`, `username` or `email`, or else the identity. */
  displayName?: UserField<Account, string | null | undefined>;
  /** A list, or text that is a JSON list or has spaces or commas between scopes. Default: the field `scopes`. */
  scopes?: UserField<Account, readonly string[] | string | null | undefined>;
  /** Without one, no password is right. Default: the field `passwordHash`, `password_hash` or `password`. */
  passwordHash?: UserField<Account, string | null | undefined>;
}

const DEFAULT_FIELDS = {
  identity: ["identity", "id", "username"],
  displayName: ["displayName", "name", "username", "email"],
  scopes: ["scopes"],
  passwordHash: ["passwordHash", "password_hash", "password"],
} as const;

function read<Account>(account: Account, mapping: UserMapping<Account> | undefined, key: keyof typeof DEFAULT_FIELDS) {
  const field = mapping?.[key];
  if (typeof field === "function") return field(account);
  if (field !== undefined) return account[field];
  for (const name of DEFAULT_FIELDS[key]) {
    const value = (account as Record<string, unknown>)[name];
    if (value !== undefined && value !== null) return value;
  }
}

/** A record as a user: its own fields, with `isAuthenticated`, `identity` and `displayName`. */
export function toUser<Account extends object>(account: Account, mapping?: UserMapping<Account>): Account & User {
  const identity = read(account, mapping, "identity");
  if (identity === undefined || identity === null) throw new TypeError(`A user needs an identity: ${kindOf(account)}.`);
  const displayName = `${read(account, mapping, "displayName") ?? identity}`;
  return { ...account, isAuthenticated: true, identity: `${identity}`, displayName } as Account & User;
}

/** A backend's answer for a record: the user, with `authenticated` and the user's own scopes. */
export function toAuthResult<Account extends object>(account: Account, mapping?: UserMapping<Account>): AuthResult {
  const own = read(account, mapping, "scopes") ?? [];
  const scopes = typeof own === "string" ? own.split(/[\s,]+/).filter(Boolean) : (own as string[]);
  return { user: toUser(account, mapping), scopes: [...new Set(["authenticated", ...scopes])] };
}
