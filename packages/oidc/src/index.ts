export { oidcLogin } from "./oidc-login.ts";
export type { OAuthEndpoints, OIDCLoginOptions, Person } from "./options.ts";
