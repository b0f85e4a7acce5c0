export type { SessionRecord, SessionStore } from "@starlace/types";
export { type FlashMessage, flash, getFlashedMessages } from "./flash.ts";
export { clearSession, isSessionSaved, regenerateSession, sessionId, startSession } from "./lifecycle.ts";
export { MemorySessionStore, type MemorySessionStoreOptions } from "./memory-store.ts";
export { onRevokeSessions, revokeSessions, sessionStoreOf } from "./revocation.ts";
export { type SessionsOptions, sessions } from "./sessions.ts";
export { SessionSigner, type SessionSignerOptions } from "./signer.ts";
export { deferCompanionCookie, type SessionSlot, sessionSlot, setCompanionCookie, storedSlot } from "./slot.ts";
