import { AuthenticationError } from "@starlace/auth";
import { errors } from "jose";

/** Why a token was refused. `claim` is a wrong or missing audience, issuer or required claim. */
export type JWTErrorReason =
  "malformed" | "algorithm" | "signature" | "expired" | "not-yet-valid" | "claim" | "revoked";

const MESSAGES: Record<JWTErrorReason, string> = {
  malformed: "The token is malformed",
  algorithm: "The token's algorithm is not allowed",
  signature: "The token's signature is wrong",
  expired: "The token has expired",
  "not-yet-valid": "The token is not valid yet",
  claim: "The token has a wrong or missing claim",
  revoked: "The token has been revoked",
};

/**
 * A token was refused. Left uncaught, it is a 401.
 *
 * @example
 * ```ts
 * import { JWT, JWTError } from "@starlace/jwt";
 *
 * const jwt = new JWT({ secret: "at least 32 random bytes, kept secret" });
 * await jwt.verify("nonsense").catch((error) => error instanceof JWTError && error.reason); // "malformed"
 * ```
 */
export class JWTError extends AuthenticationError {
  override readonly name: string = "JWTError";
  readonly reason: JWTErrorReason;

  constructor(reason: JWTErrorReason, { claim, ...options }: { claim?: string; cause?: unknown } = {}) {
    super(claim ? `${MESSAGES[reason]}: ${claim}` : MESSAGES[reason], options);
    this.reason = reason;
  }
}

/** What jose threw, as a `JWTError` if the token is to blame. */
export function fromJose(cause: unknown): unknown {
  return cause instanceof errors.JOSEError ? new JWTError(reasonOf(cause), { cause }) : cause;
}

function reasonOf(error: errors.JOSEError): JWTErrorReason {
  if (error instanceof errors.JWTExpired) return "expired";
  if (error instanceof errors.JOSEAlgNotAllowed) return "algorithm";
  if (error instanceof errors.JWSSignatureVerificationFailed) return "signature";
  if (error instanceof errors.JWKSNoMatchingKey) return "signature";
  const isEarly =
    error instanceof errors.JWTClaimValidationFailed && error.claim === "nbf" && error.reason === "check_failed";
  return isEarly ? "not-yet-valid" : "malformed";
}
