export { JWT, type JWTClaims, type JWTClock, type JWTCookieOptions, type JWTOptions } from "./jwt.ts";
export { type JWTAuthOptions, jwtAuth } from "./jwt-auth.ts";
export { JWTError, type JWTErrorReason } from "./jwt-error.ts";
export type { JWTAlgorithm, JWTKey } from "./keys.ts";
