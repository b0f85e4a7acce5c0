import { HTTPException } from "@starlace/exceptions";

export interface AuthenticationErrorOptions {
  /** The `WWW-Authenticate` value. Default: the challenge of the backend that threw. */
  challenge?: string;
  cause?: unknown;
}

const BRAND = Symbol.for("starlace.AuthenticationError");

/** Credentials are wrong, malformed or missing. It is a 401, and the client sees its message. */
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

/** Gives an `AuthenticationError` that has no challenge of its own that of its backend. */
export function withChallenge<Thrown>(error: Thrown, challenge: string | undefined): Thrown {
  if (!challenge || !(error instanceof AuthenticationError) || error.headers.has("www-authenticate")) return error;
  const headers = error.headers.mutableCopy();
  headers.set("www-authenticate", challenge);
  return Object.assign(error, { headers });
}
