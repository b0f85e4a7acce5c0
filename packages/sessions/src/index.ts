export { type FlashMessage, flash, getFlashedMessages } from "./flash.ts";
export { clearSession, regenerateSession, revokeSessions, sessionId, startSession } from "./lifecycle.ts";
export { MemorySessionStore, type MemorySessionStoreOptions } from "./memory-store.ts";
export { type SessionsOptions, sessions } from "./sessions.ts";
export { SessionSigner, type SessionSignerOptions } from "./signer.ts";
export { type SessionSlot, sessionSlot, setCompanionCookie } from "./slot.ts";
export type { SessionRecord, SessionStore } from "./store.ts";
