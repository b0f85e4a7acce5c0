export { Argon2Hasher, type Argon2Options } from "./argon2.ts";
export { BcryptHasher, type BcryptOptions } from "./bcrypt.ts";
export type { Hasher } from "./hasher.ts";
export { MultiHasher } from "./multi-hasher.ts";
export { PBKDF2Hasher, type PBKDF2Options } from "./pbkdf2.ts";
export { maxConcurrentHashes, setMaxConcurrentHashes } from "./queue.ts";
export { isSafeToRehash } from "./rehash.ts";
export { ScryptHasher, type ScryptOptions } from "./scrypt.ts";
export { ShaCryptHasher, type ShaCryptOptions } from "./sha-crypt.ts";
