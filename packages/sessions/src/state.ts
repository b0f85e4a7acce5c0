import type { HTTPConnection } from "@starlace/requests";
import type { ConnectionScope } from "@starlace/types";
import type { Contents } from "./contents.ts";
import type { SessionStore } from "./store.ts";

export const STATE: unique symbol = Symbol.for("starlace.session");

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
  companions: Map<string, { value: string | null; maxAge: number | undefined }> | undefined;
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
