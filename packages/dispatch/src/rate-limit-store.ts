import { type Awaitable, andThen, checkInteger, type RateLimitCount, type RateLimitStore } from "@starlace/types";

export interface MemoryRateLimitStoreOptions {
  /** How many keys are kept. Default: 100,000. */
  maxKeys?: number;
}

const LONGEST_KEY = 256;

/** Keys often come from clients, so a long one is kept as its digest. */
function shorten(key: string): Awaitable<string> {
  if (key.length <= LONGEST_KEY) return key;
  const digest = crypto.subtle.digest("SHA-256", new TextEncoder().encode(key));
  return digest.then((bytes) => String.fromCharCode(...new Uint8Array(bytes)));
}

/**
 * Counts in this process's memory, within a bound and without timers.
 *
 * @example
 * ```ts
 * import { MemoryRateLimitStore, rateLimit } from "starlace";
 *
 * const limit = rateLimit({ limit: 100, store: new MemoryRateLimitStore({ maxKeys: 10_000 }) });
 * ```
 */
export class MemoryRateLimitStore implements RateLimitStore {
  readonly #windows = new Map<string, { count: number; readonly ends: number }>();
  readonly #maxKeys: number;

  constructor({ maxKeys = 100_000 }: MemoryRateLimitStoreOptions = {}) {
    this.#maxKeys = checkInteger("maxKeys", maxKeys, 1);
  }

  /** How many keys are held. */
  get size(): number {
    return this.#windows.size;
  }

  increment(key: string, window: number): Awaitable<RateLimitCount> {
    return andThen(shorten(key), (name) => {
      const now = Date.now();
      let current = this.#windows.get(name);
      if (!current || current.ends <= now) {
        this.#windows.delete(name);
        if (this.#windows.size >= this.#maxKeys) this.#makeRoom(now);
        current = { count: 0, ends: now + window * 1000 };
        this.#windows.set(name, current);
      }
      return { count: ++current.count, resetIn: (current.ends - now) / 1000 };
    });
  }

  reset(key: string): Awaitable<void> {
    return andThen(shorten(key), (name) => void this.#windows.delete(name));
  }

  /** Frees a tenth at once, to spread the cost. The fewest hits go first, so a flood of new keys unblocks nobody. */
  #makeRoom(now: number): void {
    for (const [key, { ends }] of this.#windows) if (ends <= now) this.#windows.delete(key);
    const excess = this.#windows.size - Math.floor(this.#maxKeys * 0.9);
    if (excess <= 0) return;
    const byHits = [...this.#windows].sort(([, a], [, b]) => a.count - b.count);
    for (const [key] of byHits.slice(0, excess)) this.#windows.delete(key);
  }
}
