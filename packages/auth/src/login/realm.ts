import { type SecondFactor, type TokenStore, warnOnce } from "@starlace/types";
import type { AuthEventListener } from "../events.ts";
import { MemoryTokenStore } from "../memory-token-store.ts";

/**
 * What a provider's `LoginManager` tells everything else that is built on that provider. It is why `basicAuth({ users })`
 * is no way round a second factor, and `sessionAuth({ users })` none round a revocation.
 */
export interface Realm {
  store?: TokenStore;
  namespace?: string;
  secondFactor?: SecondFactor<never>;
  onEvent?: AuthEventListener;
}

const realms = /* @__PURE__ */ new WeakMap<object, Realm>();

export function realmOf(users: object): Realm {
  let realm = realms.get(users);
  if (!realm) {
    realm = {};
    realms.set(users, realm);
  }
  return realm;
}

/** Adds the settings that are given, and leaves the others as an earlier manager set them. */
export function joinRealm(users: object, settings: Realm): void {
  Object.assign(realmOf(users), Object.fromEntries(Object.entries(settings).filter(([, value]) => value)));
}

/** The realm's store. Where none was given, one is made at the first write, so that until then nothing is read. */
export function writableStoreOf(users: object): TokenStore {
  const realm = realmOf(users);
  realm.store ??= new MemoryTokenStore();
  return realm.store;
}

const tenants = /* @__PURE__ */ new WeakMap<object, Map<string, object>>();

/**
 * Warns when two providers keep records in one store under the same keys, since their identities may be the same.
 * `owner` is the class that takes the namespace, and `part` is whatever else keeps its records apart.
 *
 * @category For package authors
 */
export function claimKeys(
  owner: string,
  store: object | undefined,
  namespace: string | undefined,
  users: object,
  part = "",
): void {
  if (!store) return;
  const claims = tenants.get(store) ?? new Map<string, object>();
  tenants.set(store, claims);
  const key = `${owner}:${namespace ?? ""}:${part}`;
  if ((claims.get(key) ?? users) !== users) {
    warnOnce(
      `Two user providers share one ${store.constructor?.name ?? "store"}, each through a ${owner} with ` +
        `${namespace ? `the namespace "${namespace}"` : "no namespace"}. Users with the same id would share records. ` +
        `Give each ${owner} its own namespace, such as namespace: "staff".`,
    );
  }
  claims.set(key, users);
}
