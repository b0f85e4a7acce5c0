import type { Awaitable } from "./awaitable.ts";

/** A key's window, just after a hit was counted. */
export interface RateLimitCount {
  /** The hits in this window, including this one. */
  readonly count: number;
  /** The seconds until the window ends, not rounded. Being relative, it needs no shared clock. */
  readonly resetIn: number;
}

/** Counts hits in fixed windows. A store that cannot be reached throws an `HTTPException` with status 503. */
export interface RateLimitStore {
  /**
   * Counts one hit, atomically: concurrent calls each get a different count. A key's first hit opens a window of
   * `window` seconds (perhaps a fraction), which later hits do not extend.
   */
  increment(key: string, window: number): Awaitable<RateLimitCount>;
  /** Forgets a key's hits. */
  reset(key: string): Awaitable<void>;
}
