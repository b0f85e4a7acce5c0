export { MemorySessionStore, type MemorySessionStoreOptions } from "./memory-store.ts";
export type { SessionRecord, SessionStore } from "./store.ts";
