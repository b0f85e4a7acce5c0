// Loaded on first use, so that the backends that need no cryptography run where there is no Node.
const nodeCrypto = () => process.getBuiltinModule("node:crypto");

/**
 * A new secret of 256 random bits, in 43 base64url characters.
 *
 * @example
 * ```ts
 * import { createToken, hashToken } from "@starlace/auth";
 *
 * const token = createToken(); // show this once
 * const tokenHash = hashToken(token); // and store this
 * ```
 */
export function createToken(): string {
  return nodeCrypto().randomBytes(32).toString("base64url");
}

/**
 * What to store in place of a random token: its SHA-256, in hex. Not for passwords.
 *
 * @example
 * ```ts
 * import { createToken, hashToken } from "@starlace/auth";
 *
 * const token = createToken(); // show this once
 * const tokenHash = hashToken(token); // and store this
 * ```
 */
export function hashToken(token: string): string {
  return nodeCrypto().createHash("sha256").update(token).digest("hex");
}

/**
 * Whether two secrets are the same, in a time that tells nothing about either. For API keys, not for passwords.
 *
 * @example
 * ```ts
 * import { apiKeyAuth, createToken, SimpleUser, secretsEqual } from "@starlace/auth";
 *
 * const key = process.env.METRICS_KEY ?? createToken();
 * const backend = apiKeyAuth({ verify: (given) => secretsEqual(given, key) && new SimpleUser("monitor") });
 * ```
 */
export function secretsEqual(given: string, expected: string): boolean {
  return nodeCrypto().timingSafeEqual(Buffer.from(hashToken(given)), Buffer.from(hashToken(expected)));
}
