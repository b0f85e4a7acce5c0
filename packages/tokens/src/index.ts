export { type ApiKey, ApiKeys, type ApiKeysOptions, type NewApiKey } from "./api-keys.ts";
export { OneTimeTokens, type OneTimeTokensOptions, type Redeemed } from "./one-time-tokens.ts";
export { type Refreshed, RefreshTokens, type RefreshTokensOptions } from "./refresh-tokens.ts";
