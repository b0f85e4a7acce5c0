import fc from "fast-check";
import { MemoryTokenStore } from "starlace/auth";
import { expect, test } from "vitest";
import { TOTP, totpCode, verifyCode } from "./index.ts";

const secret = "UWUGRUE237VMJPQDFXKRC7ZVICNROGY7";

test("a code is right in its window only, from the first second of 1970 on", () => {
  fc.assert(
    fc.property(fc.nat(), fc.nat(4), fc.nat(3), (now, steps, window) => {
      const code = totpCode(secret, { now: now + steps * 30, digits: 10 });
      expect(verifyCode(secret, code, { now, window, digits: 10 })).toBe(steps <= window);
    }),
  );
});

test("whatever a client sends as a code is wrong, and no error", async () => {
  const totp = new TOTP({ issuer: "Tasks", secret: () => secret, store: new MemoryTokenStore() });
  await totp.createRecoveryCodes({ identity: "7" });
  const sent = fc.oneof(fc.anything(), fc.string({ unit: "binary", minLength: 6, maxLength: 6 }));
  await fc.assert(
    fc.asyncProperty(sent, async (code) => void expect(await totp.verify({ identity: "7" }, code)).toBe(false)),
  );
});
