import type { HTTPConnection } from "@starlace/requests";
import { onRevokeSessions, type SessionStore, sessionStoreOf } from "@starlace/sessions";
import { type Awaitable, type ConnectionScope, type TokenStore, warnOnce } from "@starlace/types";
import type { AuthEventInit } from "../events.ts";
import { readEpoch, startEpoch } from "./epoch.ts";
import { claimKeys, realmOf, writableStoreOf } from "./realm.ts";
import type { RememberMe } from "./remember-me.ts";
import { sessionOwner } from "./slots.ts";

type Connection = HTTPConnection<unknown>;

export interface RevocationsOptions {
  users: object;
  namespace: string | undefined;
  rememberMe: RememberMe;
  /** The stores that the manager was given, if it was. */
  tokenStore: TokenStore | undefined;
  sessionStore: SessionStore | undefined;
  emit(event: AuthEventInit, request?: Connection): void;
}

/** Ends all of a user's logins at once, wherever they are kept. */
export class Revocations {
  /** Further things to end, such as refresh tokens. */
  readonly listeners: ((identity: string) => unknown)[] = [];
  readonly #options: RevocationsOptions;
  /** The session stores that requests have come through. `undefined` stands for sessions in cookies. */
  readonly #seen = new Set<SessionStore | undefined>();

  constructor(options: RevocationsOptions) {
    this.#options = options;
    if (options.sessionStore) this.#adopt(options.sessionStore);
  }

  /** Notes where a connection's session is kept. */
  watch(scope: ConnectionScope): void {
    if (scope.session) this.#adopt(sessionStoreOf(scope));
  }

  /** Where to look for the epoch of a connection's login. A session that `revoke` is sure to delete needs none. */
  epochsFor(scope: ConnectionScope): TokenStore | undefined {
    const { sessionStore } = this.#options;
    return sessionStore && sessionStore === sessionStoreOf(scope) ? undefined : this.#epochs;
  }

  epochOf(identity: string): Awaitable<string | undefined> {
    return readEpoch(this.#epochs, { identity, namespace: this.#options.namespace });
  }

  async revoke(identity: string, method: string, request?: Connection): Promise<void> {
    const { users, namespace, rememberMe, tokenStore, emit } = this.#options;
    // The tokens go first, so that none starts a session in place of one that has just ended.
    await rememberMe.revokeAll(identity);
    const isOutOfReach = this.#seen.size === 0 || this.#seen.has(undefined);
    if (isOutOfReach && !tokenStore) {
      warnOnce(
        "login.revoke() cannot reach these sessions, so it holds only in this process and until a restart. " +
          "Give the LoginManager its sessionStore, or a rememberMe.store that all processes share.",
      );
    }
    // With a request's own store at hand, the sessions are deleted and nothing need be kept.
    if (isOutOfReach || (tokenStore && !request)) {
      await startEpoch(tokenStore ?? writableStoreOf(users), { identity, namespace });
    }
    for (const store of this.#seen) await store?.deleteAll(sessionOwner(identity, namespace));
    emit({ type: "logout", method, identity }, request);
    for (const listener of this.listeners) await listener(identity);
  }

  get #epochs(): TokenStore | undefined {
    return this.#options.tokenStore ?? realmOf(this.#options.users).store;
  }

  #adopt(store: SessionStore | undefined): void {
    if (this.#seen.has(store)) return;
    this.#seen.add(store);
    if (!store) return;
    claimKeys("LoginManager", store, this.#options.namespace, this.#options.users);
    onRevokeSessions(store, (identity, request) => this.revoke(identity, "revokeSessions", request));
  }
}
