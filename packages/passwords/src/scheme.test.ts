import { describe, expect, test, vi } from "vitest";
import { Argon2Hasher, BcryptHasher, PBKDF2Hasher, ScryptHasher, ShaCryptHasher } from "./index.ts";

describe.each([
  [ScryptHasher, { ln: 4 }, { ln: 5 }, /^\$scrypt\$ln=4,r=8,p=1\$[\w+/]{22}\$[\w+/]{43}$/],
  [PBKDF2Hasher, { rounds: 9 }, { rounds: 10 }, /^\$pbkdf2-sha256\$9\$[\w./]{22}\$[\w./]{43}$/],
  [PBKDF2Hasher, { algorithm: "sha512", rounds: 9 }, { rounds: 10 }, /^\$pbkdf2-sha512\$9\$[\w./]{22}\$[\w./]{86}$/],
  [PBKDF2Hasher, { format: "django", rounds: 9 }, { rounds: 10 }, /^pbkdf2_sha256\$9\$\w{32}\$[\w+/]{43}=$/],
  [ShaCryptHasher, { rounds: 1000 }, { rounds: 1001 }, /^\$6\$rounds=1000\$[\w./]{16}\$[\w./]{86}$/],
  [
    ShaCryptHasher,
    { algorithm: "sha256", rounds: 1000 },
    { rounds: 1001 },
    /^\$5\$rounds=1000\$[\w./]{16}\$[\w./]{43}$/,
  ],
  [BcryptHasher, { rounds: 4 }, { rounds: 5 }, /^\$2b\$04\$[\w./]{53}$/],
  [Argon2Hasher, { memoryCost: 64 }, { timeCost: 3 }, /^\$argon2id\$v=19\$m=64,t=2,p=1\$[\w+/]{22}\$[\w+/]{43}$/],
  [Argon2Hasher, { algorithm: "argon2i", memoryCost: 64 }, { memoryCost: 128 }, /^\$argon2i\$v=19\$m=64,t=3,p=1\$/],
])("%o with %j", (Hasher, options, costlier, format) => {
  const hasher = new Hasher(options);

  test("writes Python's format with a new salt each time", async () => {
    const hashes = [await hasher.make("pässword"), hasher.makeSync("pässword")];
    expect(hashes).toEqual([expect.stringMatching(format), expect.stringMatching(format)]);
    expect(hashes[0]).not.toBe(hashes[1]);
    expect([hasher.verifySync("pässword", hashes[0]), await hasher.verify("pässword", hashes[1])]).toEqual([
      true,
      true,
    ]);
  });

  test("a NUL does not end a password", async () => {
    const hash = hasher.makeSync("a\0b");
    expect(["a\0b", "a\0c", "a"].map((password) => hasher.verifySync(password, hash))).toEqual([true, false, false]);
  });

  test("only a weaker or foreign hash needs an update", () => {
    const stronger = new Hasher({ ...options, ...costlier });
    const hash = hasher.makeSync("a");
    expect([hasher.needsUpdate(hash), hasher.needsUpdate(stronger.makeSync("a"))]).toEqual([false, false]);
    expect([stronger.needsUpdate(hash), hasher.needsUpdate("md5$x")]).toEqual([true, true]);
  });

  test("a missing password or hash is wrong, and a column's padding is ignored", async () => {
    const hash = hasher.makeSync("null");
    expect(await hasher.verify(null, hash)).toBe(false);
    for (const missing of [null, "", "!", hash.slice(0, -2)]) expect(await hasher.verify("null", missing)).toBe(false);
    expect(await hasher.verify("null", `${hash}   `)).toBe(true);
    await expect(hasher.make(undefined)).rejects.toThrow("must be a string");
  });
});

test("the default costs are OWASP's, and scrypt's works despite Node's memory cap", async () => {
  expect(await new ScryptHasher().make("a")).toMatch(/^\$scrypt\$ln=17,r=8,p=1\$/);
  expect(await new PBKDF2Hasher().make("a")).toContain("$600000$");
  expect(await new PBKDF2Hasher({ algorithm: "sha512" }).make("a")).toContain("$220000$");
  expect(await new Argon2Hasher().make("a")).toContain("m=19456,t=2,p=1");
  expect(await new BcryptHasher().make("a")).toContain("$12$");
});

test.each([
  [ScryptHasher, { ln: 4 }, "ln=4", ["ln=24", "ln=99", "ln=0"]],
  [ScryptHasher, { ln: 4 }, "ln=4,r=8,p=1", ["ln=17,r=8,p=999", "ln=16,r=1,p=1", "ln=1,r=9999,p=800"]],
  [PBKDF2Hasher, { rounds: 9 }, "$9$", ["$4000000000$", "$0$", "$-1$", "$1e9$"]],
  [ShaCryptHasher, { rounds: 1000 }, "=1000", ["=999999999", "=999"]],
  [BcryptHasher, { rounds: 4 }, "$04$", ["$31$", "$03$"]],
  [Argon2Hasher, { memoryCost: 64 }, "m=64,t=2", ["m=4294967295,t=2", "m=64,t=99999999", "m=1,t=1", "m=1048576,t=99"]],
])("%o refuses an absurd cost without running it", (Hasher, options, cost, absurd) => {
  const hasher = new Hasher(options);
  for (const hash of absurd.map((each) => hasher.makeSync("a").replace(cost, () => each))) {
    expect([hasher.identify(hash), hasher.verifySync("a", hash)]).toEqual([false, false]);
  }
});

test("SHA-crypt takes a password of 4,096 bytes and refuses a longer one with 400", async () => {
  const hasher = new ShaCryptHasher({ rounds: 1000 });
  const hash = await hasher.make("é".repeat(2048));
  expect(await hasher.verify("é".repeat(2048), hash)).toBe(true);
  expect(await hasher.verify("a".repeat(1_000_000), hash)).toBe(false);
  await expect(hasher.make("a".repeat(4097))).rejects.toMatchObject({ status: 400 });
});

test("a wrong option throws at construction", () => {
  expect(() => new ScryptHasher({ N: 16384 })).toThrow("ln, r, p");
  expect(() => new ScryptHasher({ ln: 16384 })).toThrow("logarithm");
  expect(() => new ScryptHasher({ ln: 22 })).toThrow("Lower ln");
  expect(() => new PBKDF2Hasher({ format: "django", algorithm: "sha512" })).toThrow("sha256");
  expect(() => new BcryptHasher({ rounds: 4096 })).toThrow("from 4 to 16");
  expect(() => new Argon2Hasher({ memoryCost: 4 })).toThrow("KiB");
});

test("swapped arguments, and a hash that was not awaited, are pointed out", async () => {
  using warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const hasher = new ScryptHasher({ ln: 4 });
  expect([await hasher.verify(hasher.makeSync("a"), "a"), await hasher.verify("a", hasher.make("a"))]).toEqual([
    false,
    false,
  ]);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining("verify(password, hash)"),
    expect.stringContaining("await"),
  ]);
});
