import type { HTTPConnection } from "@starlace/requests";
import { serializeCookie } from "@starlace/responses";
import { setCompanionCookie } from "@starlace/sessions";
import { checkInteger, checkOptions, type TokenRecord, type TokenStore } from "@starlace/types";
import { MemoryTokenStore } from "../memory-token-store.ts";
import { checkMethod } from "../options.ts";
import { createToken, hashToken } from "../tokens.ts";
import type { Login, Mark } from "./mark.ts";

export interface RememberMeOptions {
  /** Also keeps sessions valid over an upgrade of the password's hash. Default: this process's memory, which forgets everyone at a restart. */
  store?: TokenStore;
  /** Seconds from the login. Default: 30 days. */
  maxAge?: number;
  /** The cookie's name. Its other attributes are the session cookie's. Default: `"remember"`. */
  cookie?: string;
  /** Seconds for which a replaced token still serves the requests that were sent alongside. Default: 30. */
  grace?: number;
}

/** A record's value. */
interface Series extends Mark {
  readonly hash: string;
  readonly previous?: string;
  readonly rotatedAt?: number;
}

/** A cookie that is good. */
export interface Remembered {
  readonly login: Login;
  /** Replaces the cookie's secret, unless a request sent alongside has. */
  rotate(): Promise<void>;
}

const COOKIE = /^([\w-]{43})\.([\w-]{43})$/;

const idOf = (series: string) => `remember:${hashToken(series)}`;
const ownerOf = (identity: string) => `remember:${identity}`;

/** The cookie is `series.secret`. The series names one browser's login, and the secret changes at each use. */
export class RememberMe {
  readonly #store: TokenStore;
  readonly #maxAge: number;
  readonly #cookie: string;
  readonly #grace: number;

  constructor(options: RememberMeOptions = {}) {
    checkOptions("rememberMe", options, ["store", "maxAge", "cookie", "grace"]);
    const { store = new MemoryTokenStore(), maxAge = 30 * 24 * 60 * 60, cookie = "remember", grace = 30 } = options;
    if (!(grace >= 0)) throw new RangeError(`rememberMe.grace is a number of seconds, but got ${grace}.`);
    checkMethod("rememberMe", "store", store, "update");
    serializeCookie(cookie, "");
    this.#store = store;
    this.#maxAge = checkInteger("rememberMe.maxAge", maxAge, 1);
    this.#cookie = cookie;
    this.#grace = grace;
  }

  isOffered(request: HTTPConnection<unknown>): boolean {
    return request.cookies[this.#cookie] !== undefined;
  }

  async issue(request: HTTPConnection<unknown>, { identity, stamp }: Mark): Promise<void> {
    const [series, secret] = [createToken(), createToken()];
    const value = JSON.stringify({ identity, stamp, hash: hashToken(secret) } satisfies Series);
    const expiresAt = Date.now() + this.#maxAge * 1000;
    await this.#store.create({ id: idOf(series), owner: ownerOf(identity), value, expiresAt });
    setCompanionCookie(request, this.#cookie, `${series}.${secret}`, { maxAge: this.#maxAge });
  }

  async recall(request: HTTPConnection<unknown>): Promise<Remembered | undefined> {
    const [series, secret] = this.#read(request);
    const record = series && (await this.#store.get(idOf(series)));
    if (!record || !secret) return undefined;
    // These are hashes of random secrets, so the time that a comparison takes gives nothing away.
    const given = hashToken(secret);
    const state: Series = JSON.parse(record.value);
    const login = { identity: state.identity, stamp: state.stamp, series: record.id };
    if (given === state.hash) return { login, rotate: () => this.#rotate(request, series, record, state) };
    const isAlongside = given === state.previous && Date.now() - (state.rotatedAt ?? 0) < this.#grace * 1000;
    return isAlongside ? { login, rotate: async () => {} } : undefined;
  }

  async isLive(id: string): Promise<boolean> {
    return Boolean(await this.#store.get(id));
  }

  /** Ends this browser's series. After a wrong secret that is what locks out whoever has copied the cookie. */
  async revoke(request: HTTPConnection<unknown>): Promise<void> {
    if (this.isOffered(request)) setCompanionCookie(request, this.#cookie, null);
    const [series] = this.#read(request);
    if (series) await this.#store.delete(idOf(series));
  }

  async revokeAll(identity: string): Promise<void> {
    await this.#store.deleteAll(ownerOf(identity));
  }

  #read(request: HTTPConnection<unknown>): [series?: string, secret?: string] {
    const match = COOKIE.exec(request.cookies[this.#cookie] ?? "");
    return [match?.[1], match?.[2]];
  }

  async #rotate(request: HTTPConnection<unknown>, series: string, record: TokenRecord, state: Series) {
    const secret = createToken();
    const now = Date.now();
    const next: Series = { ...state, hash: hashToken(secret), previous: state.hash, rotatedAt: now };
    if (!(await this.#store.update({ ...record, value: JSON.stringify(next) }, record.value))) return;
    const maxAge = Math.ceil(((record.expiresAt ?? now) - now) / 1000);
    setCompanionCookie(request, this.#cookie, `${series}.${secret}`, { maxAge });
  }
}
