import { type SessionSlot, sessionSlot } from "@starlace/sessions";
import { type Awaitable, andThen, type TokenStore } from "@starlace/types";
import { MemoryTokenStore } from "../memory-token-store.ts";
import { hashToken } from "../tokens.ts";
import { identityOf, passwordHashOf } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";

/** Who logged in, and with which password. */
export interface Mark {
  readonly identity: string;
  /** A digest of the password's hash. That hash's salt is secret, so it gives nothing to guess against. */
  readonly stamp: string;
}

/** A login that waits for its second factor. */
export interface Pending extends Mark {
  readonly expiresAt: number;
  readonly remember: boolean;
}

export interface Login extends Mark {
  /** The id of the remember-me record that the session came from, and with which it ends. */
  readonly series?: string;
}

export const loginSlot: SessionSlot<Login> = /* @__PURE__ */ sessionSlot("auth.login");
export const pendingSlot: SessionSlot<Pending> = /* @__PURE__ */ sessionSlot("auth.pending");
export const impersonationSlot: SessionSlot<{ readonly by: string; readonly identity: string }> =
  /* @__PURE__ */ sessionSlot("auth.impersonation");

/** Where each provider's upgrades are noted. Every manager and backend of one provider must see the same notes. */
export const upgradeStores: WeakMap<object, TokenStore> = new WeakMap();

const stampOf = (identity: string, hash = "") => hashToken(`${identity}\n${hash}`).slice(0, 32);

export function markOf<Account extends object>({ mapping }: UserProvider<Account>, account: Account): Mark {
  const identity = identityOf(account, mapping);
  return { identity, stamp: stampOf(identity, passwordHashOf(account, mapping)) };
}

/** The stamps that the same password had before its hash was upgraded. */
async function earlierStamps(users: object, stamp: string): Promise<string[]> {
  return JSON.parse((await upgradeStores.get(users)?.get(`rehash:${stamp}`))?.value ?? "[]");
}

/** Notes that `hash` is of the same password as `previous`, and gives a function that takes the note back. */
export async function noteUpgrade(
  users: object,
  identity: string,
  hash: string,
  previous: string,
): Promise<() => Awaitable<boolean>> {
  const store = upgradeStores.get(users) ?? new MemoryTokenStore();
  upgradeStores.set(users, store);
  const old = stampOf(identity, previous);
  const id = `rehash:${stampOf(identity, hash)}`;
  const value = JSON.stringify([...(await earlierStamps(users, old)), old]);
  await store.create({ id, owner: `rehash:${identity}`, value, expiresAt: null });
  return () => store.delete(id);
}

/** The user of a mark, unless they are gone or their password has changed. `restamp` is told of an upgraded hash. */
export function findMarked<Account extends object>(
  users: UserProvider<Account>,
  mark: Mark,
  restamp?: (stamp: string) => void,
): Awaitable<Account | undefined> {
  if (typeof mark.identity !== "string") return undefined;
  return andThen(users.findById(mark.identity), (account) => {
    if (!account) return undefined;
    const { stamp } = markOf(users, account);
    if (stamp === mark.stamp) return account;
    return earlierStamps(users, stamp).then((earlier) => {
      if (!earlier.includes(mark.stamp)) return undefined;
      restamp?.(stamp);
      return account;
    });
  });
}
