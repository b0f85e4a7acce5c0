import type { Awaitable } from "@starlace/types";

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
}

/** Tokens in this process's memory. They end with it, and other processes do not see them. */
export class MemoryTokenStore implements TokenStore {
  readonly #records = new Map<string, TokenRecord>();
  #sweepAt = 64;

  get(id: string): TokenRecord | undefined {
    const record = this.#records.get(id);
    if (!record || record.expiresAt === null || record.expiresAt > Date.now()) return record;
    this.#records.delete(id);
  }

  create(record: TokenRecord): boolean {
    if (this.get(record.id)) return false;
    // Only expired records go: to forget a used code would let it be used again.
    if (this.#records.size >= this.#sweepAt) {
      for (const id of this.#records.keys()) this.get(id);
      this.#sweepAt = 2 * this.#records.size + 64;
    }
    this.#records.set(record.id, { ...record });
    return true;
  }

  update(record: TokenRecord, previous: string): boolean {
    if (this.get(record.id)?.value !== previous) return false;
    this.#records.set(record.id, { ...record });
    return true;
  }

  delete(id: string): boolean {
    return this.get(id) !== undefined && this.#records.delete(id);
  }

  deleteAll(owner: string): void {
    for (const record of this.#records.values()) if (record.owner === owner) this.#records.delete(record.id);
  }
}
