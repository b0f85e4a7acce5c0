// Loaded on first use, so that the backends that need no cryptography run where there is no Node.
const nodeCrypto = () => process.getBuiltinModule("node:crypto");

/** A new secret of 256 random bits, in 43 base64url characters. */
export function createToken(): string {
  return nodeCrypto().randomBytes(32).toString("base64url");
}

/** What to store in place of a random token: its SHA-256, in hex. Not for passwords. */
export function hashToken(token: string): string {
  return nodeCrypto().createHash("sha256").update(token).digest("hex");
}

/** Whether two secrets are the same, in a time that tells nothing about either. For API keys, not for passwords. */
export function secretsEqual(given: string, expected: string): boolean {
  return nodeCrypto().timingSafeEqual(Buffer.from(hashToken(given)), Buffer.from(hashToken(expected)));
}
