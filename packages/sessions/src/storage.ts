import type { SessionStore } from "@starlace/types";
import { type Awaitable, andThen } from "@starlace/types";
import { EMPTY, parseContents } from "./contents.ts";
import type { SessionSigner } from "./signer.ts";
import type { SessionState } from "./state.ts";

/** Where a session's JSON lives between requests. */
export interface Storage {
  /** Opens the first of the cookies that is valid, or else an empty session. */
  load(cookies: readonly string[]): Awaitable<SessionState>;
  /** Gives the cookie's new value, `null` to remove the cookie, or nothing to leave it. */
  save(state: SessionState, text: string): Awaitable<string | null | undefined>;
}

function createState(loaded = EMPTY, store?: SessionStore, token?: string, loadedId?: string): SessionState {
  const { data, slots } = parseContents(loaded);
  return { data, slots, loaded, store, token, loadedId, renewal: undefined, companions: undefined, saved: false };
}

export function cookieStorage(signer: SessionSigner, maxAge: number | null): Storage {
  return {
    load(cookies) {
      let text: string | undefined;
      for (const cookie of cookies) text ??= signer.unsign(cookie, maxAge);
      return createState(text);
    },
    save(state, text) {
      if (text !== EMPTY) return signer.sign(text);
      return state.loaded === EMPTY ? undefined : null;
    },
  };
}

const TOKEN = /^[\w-]{43}$/;
const nodeCrypto = () => process.getBuiltinModule("node:crypto");

function hash(token: string): string {
  return nodeCrypto().createHash("sha256").update(token).digest("base64url");
}

/** The id under which the session will be saved. */
export function recordIdOf(state: SessionState): string {
  state.token ??= nodeCrypto().randomBytes(32).toString("base64url");
  return hash(state.token);
}

export function serverStorage(store: SessionStore, signer: SessionSigner | undefined, lifetime: number): Storage {
  function load([cookie, ...others]: readonly string[]): Awaitable<SessionState> {
    if (cookie === undefined) return createState(EMPTY, store);
    const token = signer ? signer.unsign(cookie) : cookie;
    if (!token || !TOKEN.test(token)) return load(others);
    const id = hash(token);
    // An unknown id is never adopted, so nobody can choose another's.
    return andThen(store.get(id), (record) => (record ? createState(record.data, store, token, id) : load(others)));
  }

  return {
    load,
    async save(state, text) {
      const { loadedId, slots } = state;
      const ends = text === EMPTY || state.renewal === "replace";
      if (ends && loadedId) await store.delete(loadedId);
      if (text === EMPTY) return loadedId ? null : undefined;

      const owner = typeof slots?.owner === "string" ? slots.owner : null;
      const record = { id: recordIdOf(state), data: text, owner, expiresAt: Date.now() + lifetime * 1000 };
      if (ends || !loadedId) await store.create(record);
      else if (!(await store.update(loadedId, record))) return undefined;
      return signer ? signer.sign(state.token as string) : state.token;
    },
  };
}
