import { HTTPException } from "@starlace/exceptions";
import type { ConnectionScope } from "@starlace/types";

export interface AuthenticationErrorOptions {
  /** The `WWW-Authenticate` value. Default: the challenge of the backend that threw. */
  challenge?: string;
  cause?: unknown;
}

const BRAND = Symbol.for("starlace.AuthenticationError");

/**
 * Credentials are wrong, malformed or missing. It is a 401, and the client sees its message.
 *
 * @example
 * ```ts
 * import { AuthenticationError, bearerAuth } from "@starlace/auth";
 *
 * const backend = bearerAuth({
 *   verify() {
 *     throw new AuthenticationError("This token has expired");
 *   },
 * });
 * ```
 */
export class AuthenticationError extends HTTPException {
  override name = "AuthenticationError";

  constructor(message = "Invalid credentials", { challenge, ...options }: AuthenticationErrorOptions = {}) {
    super(401, { ...options, detail: message, headers: challengeHeaders(challenge) });
    Object.defineProperty(this, BRAND, { value: true });
  }

  /** Also recognises the errors of another copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: subclasses inherit this method, and keep the usual check.
    if (this !== AuthenticationError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

export function challengeHeaders(challenge: string | undefined): Record<string, string> {
  return challenge ? { "www-authenticate": challenge } : {};
}

const BEARER_CHALLENGE = /^bearer(?: +realm="(?:[^"\\]|\\.)*")?$/i;
const BEARER_TOKEN = /^\s*bearer[ \t]+[!-~]+\s*$/i;

/** RFC 6750 tells a client whose token was refused from one that sent none. */
function withBearerError(challenge: string, { headers }: ConnectionScope): string {
  const sent = headers.filter(([name]) => name === "authorization");
  if (!BEARER_CHALLENGE.test(challenge) || sent.length !== 1 || !BEARER_TOKEN.test(`${sent[0]?.[1]}`)) return challenge;
  return `${challenge}${challenge.includes("=") ? "," : ""} error="invalid_token"`;
}

/** Gives an `AuthenticationError` that has no challenge of its own that of its backend. */
export function withChallenge<Thrown>(error: Thrown, challenge: string | undefined, scope: ConnectionScope): Thrown {
  if (!challenge || !(error instanceof AuthenticationError) || error.headers.has("www-authenticate")) return error;
  const headers = error.headers.mutableCopy();
  headers.set("www-authenticate", withBearerError(challenge, scope));
  return Object.assign(error, { headers });
}
