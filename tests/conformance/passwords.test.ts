import {
  Argon2Hasher,
  BcryptHasher,
  MultiHasher,
  PBKDF2Hasher,
  ScryptHasher,
  ShaCryptHasher,
} from "starlace/passwords";
import { expect, test } from "vitest";
import { expected, loadVectors } from "./vectors.ts";

const hasher = new MultiHasher([
  new ScryptHasher(),
  new PBKDF2Hasher(),
  new ShaCryptHasher(),
  new BcryptHasher(),
  new Argon2Hasher(),
]);

for (const vector of loadVectors("passwords").cases) {
  test(vector.id, async () => {
    expect({ valid: await hasher.verify(vector.password, vector.hash) }).toEqual(expected(vector));
    expect({ valid: hasher.verifySync(vector.password, vector.hash) }).toEqual(expected(vector));
  });
}
