import type { MutableHeaders } from "@starlace/datastructures";
import { catchErrors, onResponseStart } from "@starlace/dispatch";
import { HTTPConnection } from "@starlace/requests";
import { type CookieOptions, serializeCookie } from "@starlace/responses";
import {
  type Awaitable,
  andThen,
  checkInteger,
  checkOptions,
  Exchange,
  kindOf,
  type Middleware,
} from "@starlace/types";
import { checkPlain, parseContents, serializeContents } from "./contents.ts";
import { SessionSigner, type SessionSignerOptions } from "./signer.ts";
import { type ScopeWithSession, type SessionState, STATE } from "./state.ts";
import { cookieStorage, type Storage, serverStorage } from "./storage.ts";
import type { SessionStore } from "./store.ts";

export interface SessionsOptions
  extends Partial<SessionSignerOptions>,
    Pick<CookieOptions, "path" | "domain" | "sameSite" | "partitioned"> {
  /** Keeps the data on the server, and a random id in the cookie. With a store, `secret` is optional. */
  store?: SessionStore;
  /** The cookie's name. Default: `"session"`. */
  sessionCookie?: string;
  /** Seconds from the last change. `null` makes a cookie that ends with the browser. Default: 14 days. */
  maxAge?: number | null;
  /** Marks the cookie `Secure`. Default: `false`. */
  httpsOnly?: boolean;
}

const TWO_WEEKS = 14 * 24 * 60 * 60;
/** What every browser must keep of one cookie, by RFC 6265. */
const LARGEST_COOKIE = 4096;

const OPTIONS = "secret algorithm store sessionCookie maxAge httpsOnly sameSite path domain partitioned".split(" ");

function storageFor(options: SessionsOptions): Storage {
  const { secret, algorithm, store, maxAge = TWO_WEEKS } = checkOptions("sessions", options, OPTIONS);
  if (maxAge !== null) checkInteger("A session's maxAge, in seconds,", maxAge, 1);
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

/** Gives `request.session`, kept in a signed cookie or in a store, and saves it when it has changed. */
export function sessions(options: SessionsOptions): Middleware {
  const storage = storageFor(typeof options === "object" ? options : {});
  const { sessionCookie = "session", maxAge = TWO_WEEKS, path, domain, sameSite, partitioned } = options;
  const attributes = { path, domain, sameSite, partitioned, secure: options.httpsOnly, httpOnly: true };

  function cookieHeader(name: string, value: string | null, maxAge?: number | null, encode?: typeof String): string {
    const lifetime = value === null ? { expires: new Date(0) } : { maxAge };
    return serializeCookie(name, value ?? "", { ...attributes, ...lifetime }, encode);
  }
  // Also refuses a bad name or attribute now, and not at the first login.
  const removal = cookieHeader(sessionCookie, null);

  function sessionHeader(value: string): string {
    const header = cookieHeader(sessionCookie, value, maxAge, String);
    if (header.length <= LARGEST_COOKIE) return header;
    throw new RangeError(
      `The session cookie would take ${header.length} bytes, and browsers drop one over ${LARGEST_COOKIE}. ` +
        "Keep less in the session, or keep it on the server with sessions({ store }).",
    );
  }

  function save(scope: ScopeWithSession, state: SessionState, headers: MutableHeaders): Awaitable<void> {
    if (state.saved) return;
    state.saved = true;
    if (scope[STATE] === state) state.data = scope.session ?? {};
    const text = serializeContents(state);
    const changed = hasChanged(state, text);
    if (changed || Exchange.of(scope).sessionRead) headers.addVaryHeader("Cookie");
    for (const [name, { value, maxAge }] of state.companions ?? []) {
      headers.append("set-cookie", cookieHeader(name, value, maxAge));
    }
    if (!changed) return;
    checkPlain(state);
    return andThen(storage.save(state, text), (value) => {
      if (value !== undefined) headers.append("set-cookie", value === null ? removal : sessionHeader(value));
    });
  }

  return (app) => {
    const inner = catchErrors(app);
    return catchErrors((scope, receive, send) => {
      if (scope.type === "lifespan") return inner(scope, receive, send);
      return andThen(storage.load(new HTTPConnection(scope).cookies[sessionCookie]), (state) => {
        scope.session = state.data;
        (scope as ScopeWithSession)[STATE] = state;
        const saveFirst = onResponseStart(send, (headers) => save(scope, state, headers));
        return inner(scope, receive, saveFirst);
      });
    });
  };
}
