import type { Awaitable } from "./awaitable.ts";

/** One remember-me token, used one-time code or the like, as a store keeps it. */
export interface TokenRecord {
  /** Starts with its purpose, such as `remember:`, so that one store serves them all. */
  readonly id: string;
  /** The group that `deleteAll` removes, such as `remember:42` for one user's tokens. It never changes. */
  readonly owner: string;
  /** Text, to be returned exactly as it was given. It holds hashes, never a usable token. */
  readonly value: string;
  /** Milliseconds since the Unix epoch, from which every method treats the record as absent. `null` is never. */
  readonly expiresAt: number | null;
}

/**
 * Small records that must be used or changed only once. Each method is atomic, also among processes, and compares
 * text exactly. A store that cannot be reached throws an `HTTPException` with status 503.
 */
export interface TokenStore {
  get(id: string): Awaitable<TokenRecord | undefined>;
  /** Adds the record unless its id is taken, and tells whether it did. An expired record does not hold its id. */
  create(record: TokenRecord): Awaitable<boolean>;
  /** Replaces the record of the same id only if its value is still `previous`, and tells whether it did. */
  update(record: TokenRecord, previous: string): Awaitable<boolean>;
  /** Removes a record, and tells whether there was one. Of parallel calls, one at most answers true. */
  delete(id: string): Awaitable<boolean>;
  deleteAll(owner: string): Awaitable<void>;
  /** An owner's records, in any order. The features that need it say so when it is missing. */
  list?(owner: string): Awaitable<readonly TokenRecord[]>;
}

/** A write fails only where another has succeeded, so this many failures in a row mean that the store is broken. */
const ATTEMPTS = 200;

/**
 * Sets a record to what `next` makes of its present value, and tells whether `next` gave one. When another request or
 * process gets in between, `next` is asked again with what that one wrote.
 *
 * @category For package authors
 */
export async function changeToken(
  store: TokenStore,
  place: Omit<TokenRecord, "value">,
  next: (value: string | undefined) => string | undefined,
): Promise<boolean> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const current = await store.get(place.id);
    const value = next(current?.value);
    if (value === undefined) return false;
    const record = { ...place, value };
    if (await (current ? store.update(record, current.value) : store.create(record))) return true;
  }
  throw new Error("The token store keeps refusing a write. Its create and update must answer true when they write.");
}

/**
 * The start of the keys of one kind of record: `recovery`, or `recovery@staff` in the namespace `staff`.
 *
 * @category For package authors
 */
export function namespaced(kind: string, namespace: string | undefined): string {
  if (namespace === undefined) return kind;
  if (typeof namespace === "string" && /^[^:\p{C}]{1,64}$/u.test(namespace)) return `${kind}@${namespace}`;
  throw new TypeError(`A namespace is a short name with no colon, such as "staff", but got "${namespace}".`);
}
