import { HTTPException } from "@starlace/exceptions";

export interface AuthenticationErrorOptions {
  /** The `WWW-Authenticate` value. Default: the challenge of the backend that threw. */
  challenge?: string;
  cause?: unknown;
}

const BRAND = Symbol.for("starlace.AuthenticationError");

/** Credentials are wrong, malformed or missing. It is a 401, and the client sees its message. */
export class AuthenticationError extends HTTPException {
  static {
    Object.defineProperty(AuthenticationError.prototype, BRAND, { value: true });
    Object.defineProperty(AuthenticationError.prototype, "name", {
      value: "AuthenticationError",
      writable: true,
      configurable: true,
    });
  }

  constructor(message = "Invalid credentials", { challenge, ...options }: AuthenticationErrorOptions = {}) {
    super(401, { ...options, detail: message, headers: challenge ? { "www-authenticate": challenge } : undefined });
  }
}
