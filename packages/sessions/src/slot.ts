import type { HTTPConnection } from "@starlace/requests";
import type { Awaitable, SessionRecord } from "@starlace/types";
import { parseContents } from "./contents.ts";
import { type Companion, stateOf, writableStateOf } from "./state.ts";

/** A value that is saved and cleared with the session, but takes no key in `request.session`. */
export interface SessionSlot<Value> {
  get(request: HTTPConnection<unknown>): Value | undefined;
  /** `undefined` removes it. */
  set(request: HTTPConnection<unknown>, value: Value | undefined): void;
}

/**
 * A place in the session for a library's own data. Start `name` with the library's.
 *
 * @category For package authors
 */
export function sessionSlot<Value>(name: string): SessionSlot<Value> {
  return {
    get: (request) => stateOf(request).slots?.[name] as Value | undefined,
    set(request, value) {
      const state = writableStateOf(request);
      state.slots = { ...state.slots, [name]: value };
    },
  };
}

/**
 * What the slot called `name` holds in a record of a session store.
 *
 * @category For package authors
 */
export function storedSlot(record: SessionRecord, name: string): unknown {
  return parseContents(record.data).slots?.[name];
}

/**
 * Sends another cookie with the response, with the session cookie's attributes. `null` removes it.
 *
 * @category For package authors
 */
export function setCompanionCookie(
  request: HTTPConnection<unknown>,
  name: string,
  value: string | null,
  { maxAge }: { maxAge?: number } = {},
): void {
  addCompanion(request, name, { value, maxAge });
}

/**
 * Like `setCompanionCookie`, for a value that must not be made unless it will be sent. `make` runs once the session has
 * been saved, just before the response starts. If it gives nothing, no cookie is sent.
 *
 * @category For package authors
 */
export function deferCompanionCookie(
  request: HTTPConnection<unknown>,
  name: string,
  make: () => Awaitable<string | undefined>,
  { maxAge }: { maxAge?: number } = {},
): void {
  addCompanion(request, name, { value: make, maxAge });
}

function addCompanion(request: HTTPConnection<unknown>, name: string, companion: Companion): void {
  const state = writableStateOf(request);
  state.companions ??= new Map();
  state.companions.set(name, companion);
}
