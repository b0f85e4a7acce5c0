import { kindOf, type User } from "@starlace/types";
import type { AuthResult, BaseUser } from "./backend.ts";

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

type Fields = Readonly<Record<string, unknown>>;

function read<Account>(account: Account, mapping: UserMapping<Account> | undefined, key: keyof typeof DEFAULT_FIELDS) {
  const field = mapping?.[key];
  if (typeof field === "function") return field(account);
  if (field !== undefined) return account[field];
  for (const name of DEFAULT_FIELDS[key]) {
    const value = (account as Fields)[name];
    if (value !== undefined && value !== null) return value;
  }
}

export function identityOf<Account extends object>(account: Account, mapping?: UserMapping<Account>): string {
  const identity = isUser(account) ? account.identity : read(account, mapping, "identity");
  // Objects such as MongoDB's ids have a text of their own.
  const text = identity === undefined || identity === null ? "" : `${identity}`;
  if (text !== "" && text !== "[object Object]") return text;
  throw new TypeError(
    `A user is an object with an "id", "identity" or "username", but got ${kindOf(account)} with none. ` +
      'Name the field in a mapping: { identity: "userId" }.',
  );
}

export function passwordHashOf<Account>(account: Account, mapping?: UserMapping<Account>): string | undefined {
  const hash = read(account, mapping, "passwordHash");
  return typeof hash === "string" && hash !== "" ? hash : undefined;
}

/** The field that holds the record's password hash, unless a function works that out. */
export function hashFieldOf<Account>(account: Account, mapping?: UserMapping<Account>): string | undefined {
  const field = mapping?.passwordHash;
  if (typeof field === "string") return field;
  return DEFAULT_FIELDS.passwordHash.find((name) => (account as Fields)[name]);
}

function scopesOf<Account>(account: Account, mapping?: UserMapping<Account>): readonly string[] {
  const own = read(account, mapping, "scopes") ?? [];
  if (Array.isArray(own)) return own;
  if (typeof own === "string") return /^\s*\[/.test(own) ? JSON.parse(own) : own.split(/[\s,]+/).filter(Boolean);
  if (own instanceof Set) return [...own];
  throw new TypeError(`A user's scopes are a list or text, but got ${kindOf(own)}. Convert them in a mapping.`);
}

function isUser(account: object): account is BaseUser {
  const { isAuthenticated, identity, displayName } = account as Fields;
  return typeof isAuthenticated === "boolean" && typeof identity === "string" && typeof displayName === "string";
}

/** An ORM's model cannot be copied without losing its methods and private fields. */
function overlay(instance: object, fields: BaseUser): object {
  return new Proxy(instance, {
    has: (target, key) => Object.hasOwn(fields, key) || key in target,
    set: (target, key, value) => Reflect.set(target, key, value),
    get(target, key) {
      const value: unknown = Reflect.get(Object.hasOwn(fields, key) ? fields : target, key);
      const isMethod = typeof value === "function" && key !== "constructor" && !Object.hasOwn(target, key);
      return isMethod ? value.bind(target) : value;
    },
  });
}

/**
 * A record as a user: its own fields, with `isAuthenticated`, `identity` and `displayName`. The record is not changed,
 * and a plain record's password hash stays out of the user's JSON and logs. What is a user already is left as it is.
 */
export function toUser<Account extends object>(account: Account, mapping?: UserMapping<Account>): Account & User {
  if (isUser(account)) return account as Account & User;
  const identity = identityOf(account, mapping);
  const fields = {
    isAuthenticated: (account as Fields).isAuthenticated !== false,
    identity,
    displayName: `${read(account, mapping, "displayName") ?? identity}`,
  };
  const prototype = Object.getPrototypeOf(account);
  if (prototype !== null && prototype !== Object.prototype) return overlay(account, fields) as Account & User;

  const user = { ...account, ...fields };
  const hidden = hashFieldOf(account, mapping);
  if (hidden && hidden in user) Object.defineProperty(user, hidden, { enumerable: false });
  return user as Account & User;
}

/** A backend's answer for a record: the user, with `authenticated` and the user's own scopes. */
export function toAuthResult<Account extends object>(account: Account, mapping?: UserMapping<Account>): AuthResult {
  return grant(toUser(account, mapping), scopesOf(account, mapping));
}

export function grant(user: BaseUser, own: readonly string[]): AuthResult {
  if (!user.isAuthenticated) return { user, scopes: [] };
  return { user, scopes: own.includes("authenticated") ? [...own] : ["authenticated", ...own] };
}
