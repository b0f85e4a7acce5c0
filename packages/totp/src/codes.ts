import { checkInteger, warnOfOptions, warnOnce } from "@starlace/types";
import { HOTP, TOTP as KeyUri, Secret } from "otpauth";

export interface HOTPOptions {
  /** Default: `"SHA1"`, the only one that every authenticator app has. */
  algorithm?: "SHA1" | "SHA256" | "SHA512";
  /** From 6 to 10. Default: 6. */
  digits?: number;
}

export interface CodeOptions extends HOTPOptions {
  /** The seconds in one step. Default: 30. */
  period?: number;
  /** How many steps before and after the present one are accepted. Default: 1. */
  window?: number;
}

export interface TOTPClock {
  /** A date, or Unix seconds. Default: the present. */
  now?: Date | number;
}

/** As seconds this is the year 5138, and as milliseconds 1973. */
const LIKE_MILLISECONDS = 1e11;

export function withDefaults(options: CodeOptions): Required<CodeOptions> {
  warnOfOptions("A one-time code", options, ["algorithm", "digits", "period", "window", "now"]);
  const { algorithm = "SHA1", digits = 6, period = 30, window = 1 } = options;
  if (!/^SHA(1|256|512)$/i.test(algorithm)) {
    throw new RangeError(`algorithm must be "SHA1", "SHA256" or "SHA512", but is "${algorithm}".`);
  }
  checkInteger("digits", digits, 6, 10);
  checkInteger("period", period, 1, 86_400);
  checkInteger("window", window, 0, 100);
  return { algorithm, digits, period, window };
}

/** Reads base32 in either case, with or without spaces and padding. The error never repeats the secret. */
export function parseSecret(secret: string): Secret {
  const text = typeof secret === "string" ? secret.replace(/\s/g, "") : "";
  if (/^[A-Z2-7]{2,}=*$/i.test(text)) return Secret.fromBase32(text);
  throw new TypeError("A one-time password secret must be base32 text. Make one with generateSecret().");
}

function stepAt(now: Date | number = new Date(), period: number): number {
  const seconds = typeof now === "number" ? now : now.getTime() / 1000;
  if (!(seconds >= 0 && seconds <= Number.MAX_SAFE_INTEGER)) {
    throw new RangeError(`now must be a date or Unix seconds, but is ${now}.`);
  }
  if (seconds >= LIKE_MILLISECONDS) warnOnce("now is a Date or Unix seconds, not milliseconds. Pass new Date().");
  return Math.floor(seconds / period);
}

/**
 * A new secret of 160 random bits, in base32.
 *
 * @example
 * ```ts
 * import { generateSecret } from "@starlace/totp";
 *
 * const secret = generateSecret();
 * ```
 */
export function generateSecret(): string {
  return new Secret({ size: 20 }).base32;
}

/**
 * The code for a counter (RFC 4226).
 *
 * @example
 * ```ts
 * import { generateSecret, hotpCode } from "@starlace/totp";
 *
 * const code = hotpCode(generateSecret(), 0);
 * ```
 */
export function hotpCode(secret: string, counter: number, options: HOTPOptions = {}): string {
  checkInteger("counter", counter, 0, Number.MAX_SAFE_INTEGER);
  return HOTP.generate({ ...withDefaults(options), secret: parseSecret(secret), counter });
}

/**
 * The code that an authenticator app shows (RFC 6238).
 *
 * @example
 * ```ts
 * import { generateSecret, totpCode, verifyCode } from "@starlace/totp";
 *
 * const secret = generateSecret();
 * verifyCode(secret, totpCode(secret)); // true
 * ```
 */
export function totpCode(secret: string, options: Omit<CodeOptions, "window"> & TOTPClock = {}): string {
  return hotpCode(secret, stepAt(options.now, withDefaults(options).period), options);
}

/** The last step of the window that has this code. */
export function findStep(secret: string, code: string, options: CodeOptions & TOTPClock): number | undefined {
  const { window, period, ...settings } = withDefaults(options);
  const key = parseSecret(secret);
  const present = stepAt(options.now, period);
  // Some keyboards type full-width digits. Older otpauth throws on a code that is not ASCII.
  const token = typeof code === "string" ? code.normalize("NFKC") : "";
  if (!/^\d+$/.test(token)) return undefined;
  for (let counter = present + window; counter >= Math.max(0, present - window); counter--) {
    if (HOTP.validate({ ...settings, secret: key, token, counter, window: 0 }) !== null) return counter;
  }
}

/**
 * Whether `code` is right within the window. It remembers nothing: logins need `TOTP`, which accepts a code once.
 *
 * @example
 * ```ts
 * import { generateSecret, totpCode, verifyCode } from "@starlace/totp";
 *
 * const secret = generateSecret();
 * verifyCode(secret, totpCode(secret)); // true
 * ```
 */
export function verifyCode(secret: string, code: string, options: CodeOptions & TOTPClock = {}): boolean {
  return findStep(secret, code, options) !== undefined;
}

export function buildUri(secret: string, issuer: string, account: string, options: CodeOptions): string {
  // A colon would end the issuer's part of the label, and a lone surrogate cannot be percent-encoded.
  const clean = (text: string) => text.replace(/[:\p{Cs}]/gu, " ");
  const names = { issuer: clean(issuer), label: clean(account) };
  return new KeyUri({ ...withDefaults(options), ...names, secret: parseSecret(secret) }).toString();
}
