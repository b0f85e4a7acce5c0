/** What a mapping says about secrets. */
interface Named {
  readonly passwordHash?: unknown;
  readonly hidden?: readonly string[];
}

const SECRET_NAME =
  /(?:password|secret|token|(?:api|private|secret|otp|mfa)_?key|otp(?:_?seed)?|(?:recovery|backup)_?code)s?(?:_?(?:hash|hashes|digest))?$/i;

/** Text of this length within a hash is its salt or its digest, and no coincidence. */
const SHORTEST_PART = 16;
const DEEPEST = 3;
const LIKE_HASH = /^\$?(?:scrypt|argon2|bcrypt|pbkdf2|2[aby]|[56])[\w-]*\$\S{24}/;

/** Whether a value is the hash, a part from which it is put together, or an object that holds one of those. */
function holds(value: unknown, hash: string, depth: number): boolean {
  if (typeof value === "string") {
    if (value === hash) return true;
    return Math.min(value.length, hash.length) >= SHORTEST_PART && (hash.includes(value) || value.includes(hash));
  }
  if (typeof value !== "object" || value === null || depth === 0) return false;
  if (value instanceof Uint8Array) {
    if (value.length > 2 * hash.length) return false;
    const text = String.fromCharCode(...value);
    const hex = Array.from(value, (byte) => byte.toString(16).padStart(2, "0")).join("");
    return [text, hex, btoa(text).replaceAll("=", "")].some((spelling) => holds(spelling, hash, 0));
  }
  if (ArrayBuffer.isView(value)) return false;
  // A getter might load a relation, or throw because it is not loaded.
  return Object.keys(value).some((key) => holds(Object.getOwnPropertyDescriptor(value, key)?.value, hash, depth - 1));
}

/** Whether the mapping names this field, or the field has the password's hash in it. */
export function isMappedSecret(
  name: string,
  value: unknown,
  mapping: Named | undefined,
  hash: string | undefined,
): boolean {
  if (name === mapping?.passwordHash) return true;
  // A function may hold the hash back, as for a locked account.
  if (typeof mapping?.passwordHash === "function" && typeof value === "string" && LIKE_HASH.test(value)) return true;
  // An accessor often keeps its value under the same name with an underscore.
  if (mapping?.hidden?.includes(name) || mapping?.hidden?.includes(name.replace(/^_/, ""))) return true;
  return hash !== undefined && holds(value, hash, DEEPEST);
}

/** Leaves the secrets of `copy` readable, but out of JSON, logs and spreads. With `hash`, it searches for that too. */
export function conceal(copy: Readonly<Record<string, unknown>>, mapping: Named | undefined, hash?: string): object {
  for (const name of Object.keys(copy)) {
    const value = copy[name];
    // `hasPassword` and `maxTokens` are no secrets.
    const isSecret = typeof value !== "boolean" && typeof value !== "number" && SECRET_NAME.test(name);
    if (isSecret || isMappedSecret(name, value, mapping, hash))
      Object.defineProperty(copy, name, { enumerable: false });
  }
  return copy;
}
