import type { HTTPConnection } from "@starlace/requests";
import type { SessionStore } from "@starlace/types";
import { type Awaitable, type ConnectionScope, handled } from "@starlace/types";
import { clearSession } from "./lifecycle.ts";
import { ownerText, type ScopeWithSession, STATE, stateOf } from "./state.ts";

type Listener = (owner: string, request: HTTPConnection<unknown>) => Awaitable<void>;

const LISTENERS = Symbol.for("starlace.sessions.revocation");

function listenersOf(store: SessionStore): Listener[] {
  const shared = globalThis as { [LISTENERS]?: WeakMap<SessionStore, Listener[]> };
  shared[LISTENERS] ??= new WeakMap();
  const listeners = shared[LISTENERS].get(store) ?? [];
  shared[LISTENERS].set(store, listeners);
  return listeners;
}

/**
 * Ends all of one user's sessions, this one too if it is theirs. A `LoginManager` of the same application also forgets
 * their remember-me tokens. It needs a session store.
 *
 * @example
 * ```ts
 * import type { Request } from "@starlace/requests";
 * import { revokeSessions } from "@starlace/sessions";
 *
 * const logOutEverywhere = (request: Request) => revokeSessions(request, request.user.identity);
 * ```
 */
export function revokeSessions(request: HTTPConnection<unknown>, owner: string): Promise<void> {
  return handled(async () => {
    const state = stateOf(request);
    if (!state.store) throw new Error("A cookie session cannot be revoked. Use sessions({ store }).");
    const identity = ownerText("revokeSessions", owner);
    for (const listener of listenersOf(state.store)) await listener(identity, request);
    await state.store.deleteAll(identity);
    if (state.slots?.owner === identity && !state.saved) clearSession(request);
  });
}

/**
 * Has `revokeSessions` wait for `listener` first, so that whatever could start a new session ends with the sessions.
 *
 * @category For package authors
 */
export function onRevokeSessions(store: SessionStore, listener: Listener): void {
  listenersOf(store).push(listener);
}

/**
 * The store of a connection's session, or nothing when it has no session or keeps it in the cookie.
 *
 * @category For package authors
 */
export function sessionStoreOf(scope: ConnectionScope): SessionStore | undefined {
  return (scope as ScopeWithSession)[STATE]?.store;
}
