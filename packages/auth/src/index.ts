export { AuthenticationError, type AuthenticationErrorOptions } from "./authentication-error.ts";
export { readAuthorization } from "./authorization.ts";
export type { AuthBackend, AuthResult } from "./backend.ts";
export type { SecondFactor } from "./second-factor.ts";
export { MemoryTokenStore, type TokenRecord, type TokenStore } from "./token-store.ts";
export { createToken, hashToken } from "./tokens.ts";
export { toAuthResult, toUser, type UserField, type UserMapping } from "./user.ts";
export type { UserProvider } from "./user-provider.ts";
