import { checkOptions, kindOf, type User, type UserField } from "@starlace/types";
import type { AuthResult, BaseUser } from "./backend.ts";
import { conceal, isMappedSecret } from "./secrets.ts";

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
  /** Fields to keep out of the user's JSON and logs, besides the password's hash and those named like a secret. */
  hidden?: readonly (keyof Account & string)[];
}

const DEFAULT_FIELDS = {
  identity: ["identity", "id", "username"],
  displayName: ["displayName", "name", "username", "email"],
  scopes: ["scopes"],
  passwordHash: ["passwordHash", "password_hash", "password"],
} as const;

const INSPECT = Symbol.for("nodejs.util.inspect.custom");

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

/** A misspelt entry would leave the default field in force. `username` lets a memory provider's mapping be passed on. */
export function checkMapping(mapping: object = {}): void {
  checkOptions("mapping", mapping, [...Object.keys(DEFAULT_FIELDS), "hidden", "username"]);
}

/**
 * A record's identity, as text.
 *
 * @category For package authors
 */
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

/**
 * A record's password hash, if it has one.
 *
 * @category For package authors
 */
export function passwordHashOf<Account>(account: Account, mapping?: UserMapping<Account>): string | undefined {
  const hash = read(account, mapping, "passwordHash");
  return typeof hash === "string" && hash !== "" ? hash : undefined;
}

/** The field that holds the record's password hash, unless a function works that out from something else. */
export function hashFieldOf<Account>(account: Account, mapping?: UserMapping<Account>): string | undefined {
  const field = mapping?.passwordHash;
  if (typeof field === "string") return field;
  const hash = passwordHashOf(account, mapping);
  const names = [...DEFAULT_FIELDS.passwordHash, ...Object.keys(account as Fields)];
  return hash && names.find((name) => (account as Fields)[name] === hash);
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

/** A record that was loaded without its password, as for a token, may throw when asked for it. It then has none. */
export function loadedHashOf<Account>(account: Account, mapping: UserMapping<Account> | undefined): string | undefined {
  try {
    return passwordHashOf(account, mapping);
  } catch {
    return undefined;
  }
}

function showsMappedSecret<Account extends object>(account: Account, mapping: UserMapping<Account> | undefined) {
  if (!mapping?.passwordHash && !mapping?.hidden) return false;
  const hash = loadedHashOf(account, mapping);
  return Object.entries(account).some(([name, value]) => isMappedSecret(name, value, mapping, hash));
}

/** An ORM's model cannot be copied without losing its methods and private fields. */
function overlay<Account extends object>(model: Account, fields: BaseUser, mapping?: UserMapping<Account>): object {
  // A getter may keep the hash under any name, so it is looked for by its value.
  const hide = (copy: Fields) => conceal(copy, mapping, loadedHashOf(model, mapping));
  const toJSON = () => hide({ ...((model as { toJSON?(): object }).toJSON?.() ?? model), ...fields });
  const added = { ...fields, toJSON, [INSPECT]: toJSON };
  // Loggers go round a proxy to its target, so that is a copy too.
  const copy = hide({ ...model, ...fields });
  return new Proxy(Object.defineProperty(copy, INSPECT, { value: toJSON }), {
    getPrototypeOf: () => Object.getPrototypeOf(model),
    has: (_, key) => Object.hasOwn(added, key) || key in model,
    set: (_, key, value) => Reflect.set(model, key, value),
    get(_, key) {
      if (Object.hasOwn(added, key)) return Reflect.get(added, key);
      const value: unknown = Reflect.get(model, key);
      const isMethod = typeof value === "function" && key !== "constructor" && !Object.hasOwn(model, key);
      return isMethod ? value.bind(model) : value;
    },
  });
}

/**
 * A record as a user: its own fields, with `isAuthenticated`, `identity` and `displayName`. The record is not changed,
 * and its secrets stay out of the user's JSON and logs. What is a user already is left as it is, unless it shows a
 * secret that the mapping names.
 *
 * @example
 * ```ts
 * import { toUser } from "@starlace/auth";
 *
 * const user = toUser({ id: 7, username: "ada", passwordHash: "…" });
 * user.identity; // "7"
 * ```
 */
export function toUser<Account extends object>(account: Account, mapping?: UserMapping<Account>): Account & User {
  if (isUser(account) && !showsMappedSecret(account, mapping)) return account as Account & User;
  const identity = identityOf(account, mapping);
  const fields = {
    isAuthenticated: (account as Fields).isAuthenticated !== false,
    identity,
    displayName: isUser(account) ? account.displayName : `${read(account, mapping, "displayName") ?? identity}`,
  };
  const prototype = Object.getPrototypeOf(account);
  if (prototype !== null && prototype !== Object.prototype) return overlay(account, fields, mapping) as Account & User;
  // V8 takes twenty times as long over a literal that starts with a spread and then gains keys.
  const copy = { isAuthenticated: true, ...(account as object) };
  const hash = typeof mapping?.passwordHash === "function" ? loadedHashOf(account, mapping) : undefined;
  return conceal(Object.assign(copy, fields), mapping, hash) as Account & User;
}

/**
 * A backend's answer for a record: the user, with `authenticated` and the user's own scopes.
 *
 * @example
 * ```ts
 * import { toAuthResult } from "@starlace/auth";
 *
 * toAuthResult({ id: 7, scopes: ["editor"] }).scopes; // ["authenticated", "editor"]
 * ```
 */
export function toAuthResult<Account extends object>(account: Account, mapping?: UserMapping<Account>): AuthResult {
  return grant(toUser(account, mapping), scopesOf(account, mapping));
}

export function grant(user: BaseUser, own: readonly string[]): AuthResult {
  if (!user.isAuthenticated) return { user, scopes: [] };
  return { user, scopes: own.includes("authenticated") ? [...own] : ["authenticated", ...own] };
}
