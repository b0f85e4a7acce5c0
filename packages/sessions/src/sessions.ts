import type { MutableHeaders } from "@starlace/datastructures";
import { catchErrors, onResponseStart } from "@starlace/dispatch";
import { cookieValues } from "@starlace/requests";
import { type CookieOptions, serializeCookie } from "@starlace/responses";
import type { SessionStore } from "@starlace/types";
import {
  type Awaitable,
  andThen,
  checkInteger,
  checkOptions,
  Exchange,
  kindOf,
  type Middleware,
  warnOnce,
} from "@starlace/types";
import { checkPlain, parseContents, serializeContents } from "./contents.ts";
import { SessionSigner, type SessionSignerOptions } from "./signer.ts";
import { type Companion, type ScopeWithSession, type SessionState, STATE } from "./state.ts";
import { cookieStorage, type Storage, serverStorage } from "./storage.ts";

export interface SessionsOptions
  extends Partial<SessionSignerOptions>,
    Pick<CookieOptions, "path" | "domain" | "sameSite" | "partitioned"> {
  /** Keeps the data on the server, and a random id in the cookie. With a store, `secret` is optional. */
  store?: SessionStore;
  /** The cookie's name. Default: `"session"`. */
  sessionCookie?: string;
  /** Seconds from the last change. `null` makes a cookie that ends with the browser. Default: 14 days. */
  maxAge?: number | null;
  /** Whether the cookie is marked `Secure`. Default: it is when the request came over https. */
  httpsOnly?: boolean;
}

const TWO_WEEKS = 14 * 24 * 60 * 60;
/** What every browser must keep of one cookie, by RFC 6265. */
const LARGEST_COOKIE = 4096;

const OPTIONS = "secret algorithm store sessionCookie maxAge httpsOnly sameSite path domain partitioned".split(" ");

/** The largest `Max-Age` that browsers keep to. A number above it is more likely milliseconds, as Express takes. */
const LONGEST_COOKIE = 400 * 24 * 60 * 60;

function storageFor(options: SessionsOptions): Storage {
  const { secret, algorithm, store, maxAge = TWO_WEEKS } = checkOptions("sessions", options, OPTIONS);
  if (maxAge !== null) checkInteger("A session's maxAge, in seconds,", maxAge, 1);
  if (maxAge !== null && maxAge > LONGEST_COOKIE) {
    warnOnce(`A session's maxAge is in seconds, and ${maxAge} is over the 400 days that browsers allow. Lower it.`);
  }
  if (typeof options.httpsOnly === "string") {
    warnOnce(`httpsOnly is true or false, and the text "${options.httpsOnly}" is neither. Convert it to a boolean.`);
  }
  if (store && typeof store.update !== "function") {
    throw new TypeError(`store must be a SessionStore, such as new MemorySessionStore(), but got ${kindOf(store)}.`);
  }
  const signer = secret === undefined ? undefined : new SessionSigner({ secret, algorithm });
  if (store) return serverStorage(store, signer, maxAge ?? TWO_WEEKS);
  if (signer) return cookieStorage(signer, maxAge);
  throw new TypeError("sessions() needs a secret of at least 32 characters, or a store. Write sessions({ secret }).");
}

function hasChanged({ loaded, renewal }: SessionState, text: string): boolean {
  // Python spaces its JSON differently, so other text may yet be the same data.
  return renewal !== undefined || (text !== loaded && text !== serializeContents(parseContents(loaded)));
}

/**
 * Gives `request.session`, kept in a signed cookie or in a store, and saves it when it has changed.
 *
 * @example
 * ```ts
 * import { MemorySessionStore, sessions } from "@starlace/sessions";
 *
 * const middleware = sessions({ store: new MemorySessionStore(), maxAge: 3600 });
 * ```
 */
export function sessions(options: SessionsOptions): Middleware {
  const storage = storageFor(typeof options === "object" ? options : {});
  const { sessionCookie = "session", maxAge = TWO_WEEKS, path, domain, sameSite, partitioned, httpsOnly } = options;

  function cookieHeader(scheme: string, name: string, value: string | null, maxAge?: number | null): string {
    const secure = httpsOnly ?? (scheme === "https" || scheme === "wss" || undefined);
    const lifetime = value === null ? { expires: new Date(0) } : { maxAge };
    const attributes = { path, domain, sameSite, partitioned, secure, httpOnly: true, ...lifetime };
    // Starlette reads the session's base64 as it is.
    return serializeCookie(name, value ?? "", attributes, name === sessionCookie ? String : undefined);
  }
  // Refuses a bad name or attribute now, and not at the first login.
  cookieHeader("https", sessionCookie, null);

  function sendSession(scheme: string, value: string | null, headers: MutableHeaders): void {
    const header = cookieHeader(scheme, sessionCookie, value, maxAge);
    if (header.length > LARGEST_COOKIE) {
      throw new RangeError(
        `The session cookie would take ${header.length} bytes, and browsers drop one over ${LARGEST_COOKIE}. ` +
          "Keep less in the session, or keep it on the server with sessions({ store }).",
      );
    }
    headers.append("set-cookie", header);
  }

  function sendCompanions(scheme: string, companions: [string, Companion][], headers: MutableHeaders): Awaitable<void> {
    const [first, ...others] = companions;
    if (!first) return;
    const [name, { value, maxAge }] = first;
    return andThen(typeof value === "function" ? value() : value, (text) => {
      if (text !== undefined) headers.append("set-cookie", cookieHeader(scheme, name, text, maxAge));
      return sendCompanions(scheme, others, headers);
    });
  }

  function save(scope: ScopeWithSession, state: SessionState, headers: MutableHeaders): Awaitable<void> {
    if (state.saved) return;
    state.saved = true;
    if (scope[STATE] === state) state.data = scope.session ?? {};
    const text = serializeContents(state);
    const changed = hasChanged(state, text);
    if (changed || Exchange.of(scope).sessionRead) headers.addVaryHeader("Cookie");
    if (!changed && !state.companions) return;
    if (changed) checkPlain(state);
    return andThen(changed ? storage.save(state, text) : undefined, (value) => {
      if (value !== undefined) sendSession(scope.scheme, value, headers);
      return sendCompanions(scope.scheme, [...(state.companions ?? [])], headers);
    });
  }

  return (app) => {
    const inner = catchErrors(app);
    return catchErrors((scope, receive, send) => {
      if (scope.type === "lifespan") return inner(scope, receive, send);
      // This also completes a scope that was written by hand.
      Exchange.of(scope);
      return andThen(storage.load(cookieValues(scope, sessionCookie)), (state) => {
        scope.session = state.data;
        (scope as ScopeWithSession)[STATE] = state;
        const saveFirst = onResponseStart(send, (headers) => save(scope, state, headers));
        return inner(scope, receive, saveFirst);
      });
    });
  };
}
