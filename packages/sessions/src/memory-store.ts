import type { SessionRecord, SessionStore } from "@starlace/types";
import { warnOfOptions } from "@starlace/types";

export interface MemorySessionStoreOptions {
  /** The most sessions kept. Past it the oldest anonymous session goes, or else the oldest of all. Default: 100,000. */
  maxSize?: number;
}

/**
 * Sessions in this process's memory. They end with it, and other processes do not see them.
 *
 * @example
 * ```ts
 * import { MemorySessionStore, sessions } from "@starlace/sessions";
 *
 * const middleware = sessions({ store: new MemorySessionStore({ maxSize: 10_000 }) });
 * ```
 */
export class MemorySessionStore implements SessionStore {
  // Kept apart so that a flood of anonymous visitors logs nobody out. Both are in the order of their last write.
  readonly #anonymous = new Map<string, SessionRecord>();
  readonly #owned = new Map<string, SessionRecord>();
  readonly #maxSize: number;

  constructor(options: MemorySessionStoreOptions = {}) {
    warnOfOptions("MemorySessionStore", options, ["maxSize"]);
    const { maxSize = 100_000 } = options;
    if (!(maxSize >= 1)) throw new RangeError(`MemorySessionStore needs a maxSize of 1 or more, but got ${maxSize}.`);
    this.#maxSize = maxSize;
  }

  /** How many sessions are held, counting expired ones that the next write will drop. */
  get size(): number {
    return this.#anonymous.size + this.#owned.size;
  }

  get(id: string): SessionRecord | undefined {
    const record = this.#owned.get(id) ?? this.#anonymous.get(id);
    return record && record.expiresAt > Date.now() ? record : undefined;
  }

  create(record: SessionRecord): void {
    this.delete(record.id);
    const now = Date.now();
    for (const records of [this.#anonymous, this.#owned]) {
      for (const { id, expiresAt } of records.values()) {
        if (expiresAt > now) break;
        records.delete(id);
      }
    }
    if (this.size >= this.#maxSize) {
      const [oldest] = (this.#anonymous.size > 0 ? this.#anonymous : this.#owned).keys();
      this.delete(oldest as string);
    }
    (record.owner === null ? this.#anonymous : this.#owned).set(record.id, { ...record });
  }

  update(id: string, record: SessionRecord): boolean {
    if (!this.get(id)) return false;
    this.delete(id);
    this.create(record);
    return true;
  }

  delete(id: string): void {
    this.#anonymous.delete(id);
    this.#owned.delete(id);
  }

  deleteAll(owner: string): void {
    for (const record of this.#owned.values()) if (record.owner === owner) this.#owned.delete(record.id);
  }

  list(owner: string): SessionRecord[] {
    return [...this.#owned.values()].filter((record) => record.owner === owner && this.get(record.id));
  }
}
