const PLAIN_BCRYPT = /^(?:bcrypt\$)?\$2[abxy]?\$/;
const BCRYPT_BYTES = 72;

/**
 * Whether a password that matches `hash` is certainly the one that it was made from, so that it may be hashed anew.
 * bcrypt reads only 72 bytes, so a typo after them matches too, and would become the password. Several algorithms take
 * NUL characters for padding, with the same effect.
 *
 * @example
 * ```ts
 * import { type Hasher, isSafeToRehash } from "@starlace/passwords";
 *
 * async function upgraded(hasher: Hasher, password: string, hash: string) {
 *   return hasher.needsUpdate(hash) && isSafeToRehash(password, hash) ? hasher.make(password) : hash;
 * }
 * ```
 */
export function isSafeToRehash(password: string, hash: string): boolean {
  if (password.includes("\0")) return false;
  return !PLAIN_BCRYPT.test(hash) || new TextEncoder().encode(password).length < BCRYPT_BYTES;
}
