import { expect, test, vi } from "vitest";
import { MultiHasher, PBKDF2Hasher, ScryptHasher } from "./index.ts";

const [scrypt, pbkdf2] = [new ScryptHasher({ ln: 4 }), new PBKDF2Hasher({ rounds: 9 })];

test("hashes with the first, verifies with any, and wants the others' hashes updated", async () => {
  const hasher = new MultiHasher([scrypt, pbkdf2]);
  const [fresh, old] = [await hasher.make("a"), pbkdf2.makeSync("a")];
  expect(fresh).toMatch(/^\$scrypt/);
  expect([await hasher.verify("a", old), await hasher.verify("b", old)]).toEqual([true, false]);
  expect([hasher.needsUpdate(fresh), hasher.needsUpdate(old)]).toEqual([false, true]);
});

test("a wrong password is hashed once, however many hashers know the format", async () => {
  const second = new ScryptHasher({ ln: 3 });
  const verify = vi.spyOn(second, "verify");
  expect(await new MultiHasher([scrypt, second]).verify("b", scrypt.makeSync("a"))).toBe(false);
  expect(verify).not.toHaveBeenCalled();
});

test("a hasher of one's own needs no identify", async () => {
  const legacy = { verify: async (password, hash) => hash === `plain:${password}` };
  expect(await new MultiHasher([scrypt, legacy]).verify("a", "plain:a")).toBe(true);
});

test("it needs a list of hashers", () => {
  for (const wrong of [[], undefined, scrypt, [ScryptHasher]]) expect(() => new MultiHasher(wrong)).toThrow("a list");
});

test("it tells which hashes it can read, so that a login spends a hash on the others too", () => {
  const hasher = new MultiHasher([scrypt, pbkdf2]);
  expect([hasher.identify(pbkdf2.makeSync("a")), hasher.identify("!disabled")]).toEqual([true, false]);
  expect(new MultiHasher([scrypt, { verify: async () => false }]).identify).toBeUndefined();
});
