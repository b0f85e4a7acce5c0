import type { HTTPConnection } from "@starlace/requests";
import type { SessionStore } from "@starlace/types";
import { type Awaitable, type ConnectionScope, kindOf, warnOnce } from "@starlace/types";
import type { Contents } from "./contents.ts";

export const STATE: unique symbol = Symbol.for("starlace.session");

export interface Companion {
  readonly value: string | null | (() => Awaitable<string | undefined>);
  readonly maxAge: number | undefined;
}

/** One connection's session, as the middleware and the functions of the request share it. */
export interface SessionState extends Contents {
  /** The JSON that was loaded. */
  readonly loaded: string;
  readonly store: SessionStore | undefined;
  /** The id of the record that was loaded. */
  readonly loadedId: string | undefined;
  /** The secret whose hash is the record's id. It is dropped when the session needs a new one. */
  token: string | undefined;
  /** `regenerate` moves the record that was loaded, if it still exists. `replace` ends it and starts another. */
  renewal: "regenerate" | "replace" | undefined;
  /** Cookies to send beside the session's, by name. */
  companions: Map<string, Companion> | undefined;
  /** Whether the response has started. */
  saved: boolean;
}

export type ScopeWithSession = ConnectionScope & { [STATE]?: SessionState };

export function stateOf(connection: HTTPConnection<unknown>): SessionState {
  // Reading it explains a missing middleware, and makes the response vary by cookie.
  const state = connection.session && (connection.scope as ScopeWithSession)[STATE];
  if (state) return state;
  throw new TypeError("Session functions take a request that has passed through the sessions() middleware.");
}

export function writableStateOf(connection: HTTPConnection<unknown>): SessionState {
  const state = stateOf(connection);
  if (!state.saved) return state;
  throw new Error("The session was saved when the response started. Change it before that, or before accept().");
}

/** A number is taken as its text. A record or nothing would give all users one owner. */
export function ownerText(caller: string, owner: unknown): string {
  const text = `${owner}`;
  if (owner === undefined || owner === null || text === "[object Object]") {
    warnOnce(`${caller}() takes the user's identity second, but got ${kindOf(owner)}. Pass user.identity.`);
  }
  return text;
}
