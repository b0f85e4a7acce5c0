export { RedisBroadcastBackend, type RedisBroadcastOptions } from "./broadcast-backend.ts";
export { RedisConnection, type RedisConnectionOptions, type RedisStoreOptions } from "./connection.ts";
export { RedisRateLimitStore } from "./rate-limit-store.ts";
export { RedisSessionStore } from "./session-store.ts";
export { RedisTokenStore } from "./token-store.ts";
