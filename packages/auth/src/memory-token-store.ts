import type { TokenRecord, TokenStore } from "@starlace/types";

/**
 * Tokens in this process's memory. They end with it, and other processes do not see them.
 *
 * @example
 * ```ts
 * import { LoginManager, MemoryTokenStore, MemoryUserProvider } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada" }]);
 * const login = new LoginManager({ users, rememberMe: { store: new MemoryTokenStore() } });
 * ```
 */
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

  list(owner: string): TokenRecord[] {
    return [...this.#records.values()].filter((record) => record.owner === owner && this.get(record.id));
  }
}
