import type { Awaitable } from "./awaitable.ts";

/** One server-side session, as a store keeps it. */
export interface SessionRecord {
  /** The SHA-256 of the cookie's value, in 43 base64url characters. The cookie itself is never stored. */
  readonly id: string;
  /** JSON text, to be returned exactly as it was given. */
  readonly data: string;
  /** The identity of the user who is logged in, or `null`. It can change from one write to the next. */
  readonly owner: string | null;
  /** Milliseconds since the Unix epoch. From this instant on, every method treats the record as absent. */
  readonly expiresAt: number;
}

/**
 * Where server-side sessions live. Each method is atomic, also among processes, and compares ids and owners exactly.
 * A store that cannot be reached throws an `HTTPException` with status 503.
 */
export interface SessionStore {
  get(id: string): Awaitable<SessionRecord | undefined>;
  /** Adds a record under a new random id. */
  create(record: SessionRecord): Awaitable<void>;
  /**
   * Replaces the record `id` with `record`, and tells whether there was one. If there is none it writes nothing, which
   * is what stops a request in flight from bringing a destroyed session back. When `record.id` differs from `id`, the
   * session moves to the new id in the same step.
   */
  update(id: string, record: SessionRecord): Awaitable<boolean>;
  /** Ends one session. An unknown id is not an error. */
  delete(id: string): Awaitable<void>;
  /** Ends every session whose owner is now `owner`. */
  deleteAll(owner: string): Awaitable<void>;
  /** The sessions whose owner is now `owner`, in any order. Only listing a user's sessions needs it. */
  list?(owner: string): Awaitable<readonly SessionRecord[]>;
}
