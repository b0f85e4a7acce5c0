import { expect, test } from "vitest";
import { Argon2Hasher, BcryptHasher, isSafeToRehash, PBKDF2Hasher, ScryptHasher } from "./index.ts";

const long = `pässword ${"x".repeat(80)}`;

// Django 5.2 made these, with lowered costs.
test.each([
  [
    new Argon2Hasher({ memoryCost: 64 }),
    long,
    "argon2$argon2id$v=19$m=256,t=2,p=8$Mm1HdEpFSkVNbDRrdWYxOURsNTVTaQ$XtD/qrZuDJmmHklBMHL4JfuLNzVo29fWniWpHvVaZx4",
  ],
  [new BcryptHasher({ rounds: 4 }), long, "bcrypt_sha256$$2b$04$d7xGv.UbTczUzRuAMiCj9.zgxX2W6keLfCk3Lo2JtIPbMbG/NzgZO"],
  [new BcryptHasher({ rounds: 4 }), "pässword", "bcrypt$$2b$04$mCl.FyIZGVCKmgXSd3gxZ.DV16ImGH.hItsATp3pVYHu2Jm8UGZ/y"],
  [
    new ScryptHasher({ ln: 4 }),
    long,
    "scrypt$16$OnRNdIoZIdI9M07vU1vooM$8$5$kDMQkAMEhxYYuFPIy1ak7H5gkTqq/83D0lKuUkRUUigF4+VvAxAVQ/tcNhVeBtYeu5FfYB5ZgxmHjvcM5VE8rA==",
  ],
  [
    new PBKDF2Hasher({ rounds: 10, format: "django" }),
    long,
    "pbkdf2_sha1$10$s7WtjWwdtni58WLe5ZDqMj$jcxaE56M37eFlqFGul0ty+yhxqo=",
  ],
])("%o verifies a hash of Django's, and wants it upgraded", async (hasher, password, hash) => {
  expect([await hasher.verify(password, hash), hasher.verifySync(password, hash)]).toEqual([true, true]);
  expect(await hasher.verify(`${password}x`, hash)).toBe(false);
  expect([hasher.needsUpdate(hash), isSafeToRehash(password, hash)]).toEqual([true, true]);
});

test.each(["1", "15", "16777216"])("Django's scrypt with N=%s is not run", (cost) => {
  expect(new ScryptHasher().identify(`scrypt$${cost}$salt$8$1$${"A".repeat(86)}==`)).toBe(false);
});
