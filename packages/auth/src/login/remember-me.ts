import { HTTPException } from "@starlace/exceptions";
import { cookieValues, type HTTPConnection } from "@starlace/requests";
import { serializeCookie } from "@starlace/responses";
import { deferCompanionCookie, setCompanionCookie } from "@starlace/sessions";
import {
  changeToken,
  checkInteger,
  checkOptions,
  Exchange,
  namespaced,
  type TokenRecord,
  type TokenStore,
  warnOnce,
} from "@starlace/types";
import { MemoryTokenStore } from "../memory-token-store.ts";
import { checkMethod } from "../options.ts";
import { createToken, hashToken } from "../tokens.ts";
import type { UserMark } from "./mark.ts";
import type { Device } from "./slots.ts";

type Connection = HTTPConnection<unknown>;

export interface RememberMeOptions {
  /**
   * Also holds what `revoke` and upgrades of password hashes leave behind. Default: this process's memory, which forgets
   * everyone at a restart.
   */
  store?: TokenStore;
  /** Seconds from the login. Default: 30 days. */
  maxAge?: number;
  /** The cookie's name. Its other attributes are the session cookie's. Default: `"remember"`. */
  cookie?: string;
  /** Seconds for which a replaced token still serves the requests that were sent alongside. Default: 30. */
  grace?: number;
}

/** A record's value. */
export interface Series extends UserMark {
  readonly hash: string;
  readonly previous?: string;
  readonly rotatedAt?: number;
  readonly namespace?: string;
  /** The second factor that the user had at the login, or empty for none. Version 0.1 did not write it. */
  readonly factor?: string;
  readonly device?: Device;
  /** The hash of the secret that last started a session, and how many it has started. */
  readonly started?: readonly [hash: string, count: number];
}

/** A cookie whose series exists. */
export interface Offer {
  /** `copied` has a secret that was replaced a while ago, and `foreign` belongs to another namespace. */
  readonly status: "good" | "copied" | "foreign";
  readonly record: TokenRecord;
  readonly state: Series;
  readonly series: string;
  /** The hash of the cookie's secret. */
  readonly given: string;
}

const COOKIE = /^([\w-]{43})\.([\w-]{43})$/;
/** Tabs that open together each start a session. Past this many, a request is served without one. */
const SESSIONS_PER_SECRET = 3;
const LONGEST_COOKIE = 400 * 24 * 60 * 60;

const idOf = (series: string) => `remember:${hashToken(series)}`;

/** Whether a token is as strong as a login would have to be now, for a user whose second factor is `factor`. */
export function coversFactor(state: Series, factor: string): boolean {
  return factor === "" || (state.factor ?? factor) === factor;
}

/** The cookie is `series.secret`. The series names one browser's login, and the secret changes at each use. */
export class RememberMe {
  readonly #store: TokenStore;
  readonly #maxAge: number;
  readonly #cookie: string;
  readonly #grace: number;
  readonly #namespace: string | undefined;

  constructor(options: RememberMeOptions = {}, namespace?: string) {
    checkOptions("rememberMe", options, ["store", "maxAge", "cookie", "grace"]);
    const { store = new MemoryTokenStore(), maxAge = 30 * 24 * 60 * 60, cookie = "remember", grace = 30 } = options;
    if (!(grace >= 0)) throw new RangeError(`rememberMe.grace is a number of seconds, but got ${grace}.`);
    if (maxAge > LONGEST_COOKIE) {
      warnOnce(`rememberMe.maxAge is in seconds, and ${maxAge} is over the 400 days that browsers allow. Lower it.`);
    }
    checkMethod("rememberMe", "store", store, "update");
    serializeCookie(cookie, "");
    this.#store = store;
    this.#maxAge = checkInteger("rememberMe.maxAge", maxAge, 1);
    this.#cookie = cookie;
    this.#grace = grace;
    this.#namespace = namespace;
  }

  isOffered(request: Connection): boolean {
    return cookieValues(request.scope, this.#cookie).length > 0;
  }

  /** Gives the new record's id. */
  async issue(request: Connection, login: UserMark & Pick<Series, "factor" | "device">): Promise<string> {
    const [series, secret] = [createToken(), createToken()];
    const value = JSON.stringify({ ...login, namespace: this.#namespace, hash: hashToken(secret) } satisfies Series);
    const expiresAt = Date.now() + this.#maxAge * 1000;
    await this.#store.create({ id: idOf(series), owner: this.#ownerOf(login.identity), value, expiresAt });
    setCompanionCookie(request, this.#cookie, `${series}.${secret}`, { maxAge: this.#maxAge });
    return idOf(series);
  }

  /** The good one of the browser's cookies, or else one that says why there is none. */
  async recall(request: Connection): Promise<Offer | undefined> {
    let refused: Offer | undefined;
    for (const { series, secret } of this.#read(request)) {
      const record = await this.#store.get(idOf(series));
      if (!record) continue;
      const state: Series = JSON.parse(record.value);
      const given = hashToken(secret);
      const offer = { status: this.#judge(state, given), record, state, series, given };
      if (offer.status === "good") return offer;
      refused ??= offer;
    }
    return refused;
  }

  /** Counts a session against the cookie's secret, and tells whether it may have one more. */
  mayStartSession({ record, given }: Offer): Promise<boolean> {
    return this.#change(record, (state) => {
      const count = state.started?.[0] === given ? state.started[1] : 0;
      return count < SESSIONS_PER_SECRET ? { ...state, started: [given, count + 1] } : undefined;
    });
  }

  /**
   * Replaces the cookie's secret, unless a request sent alongside does. That waits until the response is sure to carry
   * the new secret: a browser that missed it would later look like a thief.
   */
  rotate(request: Connection, { record, series, given }: Offer): void {
    const replace = async () => {
      if (Exchange.of(request.scope).disconnected) return undefined;
      const secret = createToken();
      const next = { hash: hashToken(secret), previous: given, rotatedAt: Date.now() };
      const changing = this.#change(record, (state) => (state.hash === given ? { ...state, ...next } : undefined));
      return (await changing.catch(keepOldSecret)) ? `${series}.${secret}` : undefined;
    };
    const maxAge = Math.ceil(((record.expiresAt ?? Date.now()) - Date.now()) / 1000);
    deferCompanionCookie(request, this.#cookie, replace, { maxAge });
  }

  async isLive(id: string): Promise<boolean> {
    return Boolean(await this.#store.get(id));
  }

  /** A user's series by the ids of their records, or nothing if the store cannot list them. */
  async list(identity: string): Promise<Map<string, Series> | undefined> {
    const records = await this.#store.list?.(this.#ownerOf(identity));
    return records && new Map(records.map(({ id, value }) => [id, JSON.parse(value)]));
  }

  /** Ends this browser's series. After a wrong secret that is what locks out whoever has copied the cookie. */
  async revoke(request: Connection): Promise<void> {
    if (this.isOffered(request)) setCompanionCookie(request, this.#cookie, null);
    for (const id of this.offeredIds(request)) await this.#store.delete(id);
  }

  async revokeById(id: string): Promise<void> {
    await this.#store.delete(id);
  }

  async revokeAll(identity: string): Promise<void> {
    await this.#store.deleteAll(this.#ownerOf(identity));
  }

  /** The ids of the records that this browser's cookies name. */
  offeredIds(request: Connection): string[] {
    return this.#read(request).map(({ series }) => idOf(series));
  }

  #ownerOf(identity: string): string {
    return `${namespaced("remember", this.#namespace)}:${identity}`;
  }

  #read(request: Connection): { series: string; secret: string }[] {
    return cookieValues(request.scope, this.#cookie).flatMap((value) => {
      const [, series, secret] = COOKIE.exec(value) ?? [];
      return series && secret ? { series, secret } : [];
    });
  }

  /** These are hashes of random secrets, so the time that a comparison takes gives nothing away. */
  #judge(state: Series, given: string): Offer["status"] {
    if (state.namespace !== this.#namespace) return "foreign";
    const isAlongside = given === state.previous && Date.now() - (state.rotatedAt ?? 0) < this.#grace * 1000;
    return given === state.hash || isAlongside ? "good" : "copied";
  }

  #change(record: TokenRecord, next: (state: Series) => Series | undefined): Promise<boolean> {
    return changeToken(this.#store, record, (value) => {
      const state = value === undefined ? undefined : next(JSON.parse(value));
      return state && JSON.stringify(state);
    });
  }
}

/** The endpoint has done its work by then, so a store that is down must not turn its answer into an error. */
function keepOldSecret(error: unknown): false {
  if (error instanceof HTTPException && error.status === 503) return false;
  throw error;
}
