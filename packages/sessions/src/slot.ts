import type { HTTPConnection } from "@starlace/requests";
import { stateOf, writableStateOf } from "./state.ts";

/** A value that is saved and cleared with the session, but takes no key in `request.session`. */
export interface SessionSlot<Value> {
  get(request: HTTPConnection<unknown>): Value | undefined;
  /** `undefined` removes it. */
  set(request: HTTPConnection<unknown>, value: Value | undefined): void;
}

/** A place in the session for a library's own data. Start `name` with the library's. */
export function sessionSlot<Value>(name: string): SessionSlot<Value> {
  return {
    get: (request) => stateOf(request).slots?.[name] as Value | undefined,
    set(request, value) {
      const state = writableStateOf(request);
      state.slots = { ...state.slots, [name]: value };
    },
  };
}

/** Sends another cookie with the response, with the session cookie's attributes. `null` removes it. */
export function setCompanionCookie(
  request: HTTPConnection<unknown>,
  name: string,
  value: string | null,
  { maxAge }: { maxAge?: number } = {},
): void {
  const state = writableStateOf(request);
  state.companions ??= new Map();
  state.companions.set(name, { value, maxAge });
}
