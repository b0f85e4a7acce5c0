import type { HTTPConnection } from "@starlace/requests";
import { ownerText, stateOf, writableStateOf } from "./state.ts";
import { recordIdOf } from "./storage.ts";

/**
 * Ends the session. Whatever is put in it afterwards, such as a flash message, starts a new one.
 *
 * @example
 * ```ts
 * import { clearSession } from "@starlace/sessions";
 * import type { Request } from "@starlace/requests";
 *
 * const logOut = (request: Request) => clearSession(request);
 * ```
 */
export function clearSession(request: HTTPConnection<unknown>): void {
  const state = writableStateOf(request);
  const { session } = request;
  for (const key of Object.keys(session)) delete session[key];
  state.slots = undefined;
  state.token = undefined;
  state.renewal = "replace";
}

/**
 * Moves the session to a new id, so that the old one is worth nothing. A session that has ended stays ended.
 *
 * @example
 * ```ts
 * import { regenerateSession } from "@starlace/sessions";
 * import type { Request } from "@starlace/requests";
 *
 * function elevate(request: Request) {
 *   regenerateSession(request);
 *   request.session.isElevated = true;
 * }
 * ```
 */
export function regenerateSession(request: HTTPConnection<unknown>): void {
  const state = writableStateOf(request);
  state.token = undefined;
  state.renewal ??= "regenerate";
}

/**
 * Starts a session, with a new id, for a user who has just proved who they are. It takes over the present session's
 * data, unless that belongs to someone else.
 *
 * @example
 * ```ts
 * import { startSession } from "@starlace/sessions";
 * import type { Request } from "@starlace/requests";
 *
 * function logIn(request: Request, userId: string) {
 *   startSession(request, userId);
 *   request.session.userId = userId;
 * }
 * ```
 */
export function startSession(request: HTTPConnection<unknown>, owner: string): void {
  const state = writableStateOf(request);
  const identity = ownerText("startSession", owner);
  if ((state.slots?.owner ?? identity) !== identity) clearSession(request);
  state.slots = { ...state.slots, owner: identity };
  state.token = undefined;
  state.renewal = "replace";
}

/**
 * The id that `store.delete` takes to end this session. It is no secret. A cookie session has none.
 *
 * @example
 * ```ts
 * import { sessionId } from "@starlace/sessions";
 * import type { Request } from "@starlace/requests";
 *
 * const logLine = (request: Request) => `${request.url.path} in session ${sessionId(request)}`;
 * ```
 */
export function sessionId(request: HTTPConnection<unknown>): string | undefined {
  const state = stateOf(request);
  return state.store && recordIdOf(state);
}

/**
 * Whether the response has started, after which the session cannot be changed.
 *
 * @category For package authors
 */
export function isSessionSaved(request: HTTPConnection<unknown>): boolean {
  return stateOf(request).saved;
}
