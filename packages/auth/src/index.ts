export {
  changeToken,
  namespaced,
  type SecondFactor,
  type TokenRecord,
  type TokenStore,
  type UserField,
} from "@starlace/types";
export {
  AccountRules,
  type AccountRulesOptions,
  type PasswordContext,
  RuleError,
  type RuleReason,
} from "./account-rules.ts";
export { type AuthenticationOptions, authentication } from "./authentication.ts";
export { AuthenticationError, type AuthenticationErrorOptions } from "./authentication-error.ts";
export { readAuthorization } from "./authorization.ts";
export type { AuthBackend, AuthResult, BaseUser } from "./backend.ts";
export { type ApiKeyAuthOptions, apiKeyAuth } from "./backends/api-key.ts";
export { type BasicAuthOptions, basicAuth } from "./backends/basic.ts";
export { type BearerAuthOptions, bearerAuth } from "./backends/bearer.ts";
export { type HeaderAuthOptions, headerAuth } from "./backends/header.ts";
export { multiAuth } from "./backends/multi.ts";
export { type SessionAuthOptions, sessionAuth } from "./backends/session.ts";
export { AuthCredentials, type AuthCredentialsOptions } from "./credentials.ts";
export { type CurrentUser, currentUser } from "./current-user.ts";
export type { AuthEvent, AuthEventInit, AuthEventListener } from "./events.ts";
export type { LoginGuard } from "./guards.ts";
export { Impersonation, type ImpersonationOptions } from "./impersonation.ts";
export type { SessionInfo } from "./login/devices.ts";
export { LoginManager, type LoginResult } from "./login/login-manager.ts";
export { findMarkedUser, markUser, provenUser, type UserMark } from "./login/mark.ts";
export type { LoginManagerOptions } from "./login/options.ts";
export { claimKeys } from "./login/realm.ts";
export type { RememberMeOptions } from "./login/remember-me.ts";
export type { ThrottleOptions } from "./login/throttle.ts";
export type { LoginCredentials, LoginMethod, LoginProof } from "./login/ways-in.ts";
export { MemoryTokenStore } from "./memory-token-store.ts";
export { type MemoryUserMapping, MemoryUserProvider } from "./memory-user-provider.ts";
export { type SafeNextOptions, safeNext } from "./next.ts";
export type { PathPattern } from "./protected-paths.ts";
export { guard, hasRequiredScope, type Requirement, type RequiresOptions, requires } from "./requires.ts";
export { SimpleUser, type SimpleUserOptions, UnauthenticatedUser } from "./simple-user.ts";
export { resultFrom } from "./source.ts";
export { createToken, hashToken, secretsEqual } from "./tokens.ts";
export { identityOf, passwordHashOf, toAuthResult, toUser, type UserMapping } from "./user.ts";
export type { UserProvider } from "./user-provider.ts";
