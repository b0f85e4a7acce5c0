/** Turns passwords into hashes that can be stored, and checks passwords against them. */
export interface Hasher {
  /** Hashes with a new random salt, off the event loop. */
  make(password: string): Promise<string>;
  makeSync(password: string): string;
  /** Whether `hash` was made from `password`. A malformed hash, or one of an absurd cost, is `false` at once. */
  verify(password: string, hash: string): Promise<boolean>;
  verifySync(password: string, hash: string): boolean;
  /** Whether `hash` has another format, or a lower cost, than `make` would give it now. */
  needsUpdate(hash: string): boolean;
  /** Whether `hash` is one that this hasher can verify. Lets a `MultiHasher` ask only the right one. */
  identify?(hash: string): boolean;
}
