import { hotpCode, totpCode, verifyCode } from "starlace/totp";
import { expect, test } from "vitest";
import { expected, loadVectors } from "./vectors.ts";

for (const vector of loadVectors("otp").cases) {
  test(vector.id, () => {
    const { kind, secret, algorithm, digits, period, time: now, counter, code, window } = vector;
    const answers = {
      hotp: () => ({ code: hotpCode(secret, counter, { algorithm, digits }) }),
      totp: () => ({ code: totpCode(secret, { algorithm, digits, period, now }) }),
      verify: () => ({ valid: verifyCode(secret, code, { algorithm, digits, period, now, window }) }),
    };
    expect(answers[kind]()).toEqual(expected(vector));
  });
}
