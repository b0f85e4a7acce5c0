import fc from "fast-check";
import { expect, test } from "vitest";
import { Argon2Hasher, BcryptHasher, MultiHasher, PBKDF2Hasher, ScryptHasher, ShaCryptHasher } from "./index.ts";

const hashers = [
  new ScryptHasher({ ln: 1, r: 1 }),
  new PBKDF2Hasher({ rounds: 1 }),
  new PBKDF2Hasher({ rounds: 1, format: "django" }),
  new ShaCryptHasher({ rounds: 1000 }),
  new BcryptHasher({ rounds: 4 }),
  new Argon2Hasher({ memoryCost: 8, timeCost: 1 }),
];
const all = new MultiHasher(hashers);
const text = fc.string({ unit: "binary", maxLength: 12 });

test("any password verifies against its own hash only", () => {
  fc.assert(
    fc.property(fc.constantFrom(...hashers), text, (hasher, password) => {
      const hash = hasher.makeSync(password);
      expect([all.verifySync(password, hash), all.verifySync(`x${password}`, hash)]).toEqual([true, false]);
    }),
  );
});

test("a damaged hash never throws, and never lets a wrong password in", () => {
  const hashes = hashers.map((hasher) => hasher.makeSync("right"));
  const patch = fc.oneof(text, fc.constantFrom("", "$", ",", "=", "0", "9", ".", "+", "\n"));
  fc.assert(
    fc.property(fc.nat(hashes.length - 1), fc.nat(120), fc.nat(30), patch, (which, at, length, inserted) => {
      const hash = hashes[which].slice(0, at) + inserted + hashes[which].slice(at + length);
      expect(all.verifySync("wrong", hash)).toBe(false);
      expect(all.needsUpdate(hash)).toBeTypeOf("boolean");
    }),
  );
});
