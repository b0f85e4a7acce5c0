import { JWT } from "starlace/jwt";
import { expect, test } from "vitest";
import { expected, loadVectors, outcome } from "./vectors.ts";

for (const vector of loadVectors("jwt").cases) {
  test(vector.id, async () => {
    const { token, key, algorithms, now, options } = vector;
    const jwt = new JWT({ secret: key, allowShortSecret: true, algorithms, ...options });
    const verify = async () => ({ claims: await jwt.verify(token, { now }) });
    expect(await outcome(verify, (error) => error.reason)).toEqual(expected(vector));
  });
}
