import { type Awaitable, andThen, type User } from "@starlace/types";
import { hashToken } from "../tokens.ts";
import { identityOf, loadedHashOf, passwordHashOf } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";
import { realmOf, writableStoreOf } from "./realm.ts";

/** Who logged in, and with which password. */
export interface UserMark {
  readonly identity: string;
  /** A digest of the password's hash. That hash's salt is secret, so it gives nothing to guess against. */
  readonly stamp: string;
}

/** A record with the mark that it had when it was read. A provider may hand out a record that goes on changing. */
export interface Found<Account> {
  readonly account: Account;
  readonly mark: UserMark;
}

const stampOf = (identity: string, hash = "") => hashToken(`${identity}\n${hash}`).slice(0, 32);

/**
 * What to store with a token that must end when the user's password changes. `findMarkedUser` reads it.
 *
 * @category For package authors
 */
export function markUser<Account extends object>({ mapping }: UserProvider<Account>, account: Account): UserMark {
  const identity = identityOf(account, mapping);
  return { identity, stamp: stampOf(identity, passwordHashOf(account, mapping)) };
}

/**
 * A user's record and mark as they were when they proved who they are, so that a password which has changed since buys
 * nothing. A user who was given without their hash is read from the provider, and gives nothing if they are gone.
 *
 * @category For package authors
 */
export function provenUser<Account extends object>(
  users: UserProvider<Account>,
  user: Account | User,
): Awaitable<{ readonly account: Account; readonly mark: UserMark } | undefined> {
  const given = user as Account;
  const finding = loadedHashOf(given, users.mapping) ? given : users.findById(identityOf(given, users.mapping));
  return andThen(finding, (account) => (account ? { account, mark: markUser(users, account) } : undefined));
}

/**
 * The record of a marked user, unless they are gone or their password has changed. An upgraded hash is no change.
 *
 * @category For package authors
 */
export function findMarkedUser<Account extends object>(
  users: UserProvider<Account>,
  mark: UserMark,
): Awaitable<Account | undefined> {
  return andThen(findMarked(users, mark), (found) => found?.account);
}

export function findMarked<Account extends object>(
  users: UserProvider<Account>,
  mark: UserMark,
): Awaitable<Found<Account> | undefined> {
  if (typeof mark.identity !== "string") return undefined;
  return andThen(users.findById(mark.identity), (account) => {
    if (!account) return undefined;
    const found = { account, mark: markUser(users, account) };
    if (found.mark.stamp === mark.stamp) return found;
    return earlierStamps(users, found.mark.stamp).then((earlier) => (earlier.includes(mark.stamp) ? found : undefined));
  });
}

/** The stamps that the same password had before its hash was upgraded. */
export async function earlierStamps(users: object, stamp: string): Promise<string[]> {
  return JSON.parse((await realmOf(users).store?.get(`rehash:${stamp}`))?.value ?? "[]");
}

/** Notes that `hash` is of the same password as `previous`, and gives a function that takes the note back. */
export async function noteUpgrade(
  users: object,
  identity: string,
  hash: string,
  previous: string,
): Promise<() => Awaitable<boolean>> {
  const store = writableStoreOf(users);
  const old = stampOf(identity, previous);
  const id = `rehash:${stampOf(identity, hash)}`;
  const value = JSON.stringify([...(await earlierStamps(users, old)), old]);
  await store.create({ id, owner: `rehash:${identity}`, value, expiresAt: null });
  return () => store.delete(id);
}
