export { migrate } from "./migrate.ts";
export { KyselySessionStore } from "./session-store.ts";
export type { KyselyStoreOptions } from "./table.ts";
export { KyselyTokenStore } from "./token-store.ts";
export { KyselyUserProvider, type KyselyUserProviderOptions, type UserColumns } from "./user-provider.ts";
