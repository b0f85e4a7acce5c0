import fc from "fast-check";
import { CompactSign } from "jose";
import { HTTPConnection } from "starlace";
import { expect, test } from "vitest";
import { JWT, JWTError, jwtAuth } from "./index.ts";

const secret = "0123456789abcdef0123456789abcdef";
const jwt = new JWT({ secret });
const record = (...keys) => fc.dictionary(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 1 }));

test("any change to a token is a JWTError", async () => {
  const token = await jwt.issue({ sub: "7" });
  await fc.assert(
    fc.asyncProperty(
      fc.nat(token.length),
      fc.nat(3),
      fc.string({ unit: "binary", maxLength: 2 }),
      async (at, cut, text) => {
        const changed = token.slice(0, at) + text + token.slice(at + cut);
        fc.pre(changed !== token);
        await expect(jwt.verify(changed)).rejects.toBeInstanceOf(JWTError);
      },
    ),
  );
});

test("any header is a JWTError, for a secret and for a key set", async () => {
  const verifiers = fc.constantFrom(jwt, new JWT({ jwks: { keys: [] }, algorithms: ["ES256"] }));
  const algorithms = fc.constantFrom("HS256", "ES256");
  await fc.assert(
    fc.asyncProperty(
      verifiers,
      algorithms,
      record("alg", "kid", "crit", "b64", "typ"),
      async (verifier, alg, header) => {
        const encoded = Buffer.from(JSON.stringify({ alg, ...header })).toString("base64url");
        await expect(verifier.verify(`${encoded}.e30.AAAA`)).rejects.toBeInstanceOf(JWTError);
      },
    ),
  );
});

test("signed claims of any shape give a user with text for a name and scopes, or a JWTError", async () => {
  const backend = jwtAuth({ jwt });
  await fc.assert(
    fc.asyncProperty(record("sub", "name", "scope", "scp", "aud", "exp", "password", "identity"), async (claims) => {
      const payload = Buffer.from(JSON.stringify({ sub: "7", ...claims }));
      const token = await new CompactSign(payload).setProtectedHeader({ alg: "HS256" }).sign(Buffer.from(secret));
      const connection = new HTTPConnection({ type: "http", headers: [["authorization", `Bearer ${token}`]] });
      const result = await backend.authenticate(connection).catch((error) => error);
      if (result instanceof Error) return void expect(result).toBeInstanceOf(JWTError);
      for (const text of [result.user.identity, result.user.displayName, ...result.scopes])
        expect(text).toBeTypeOf("string");
    }),
  );
});
