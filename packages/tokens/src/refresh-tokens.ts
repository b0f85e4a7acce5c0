import {
  claimKeys,
  createToken,
  findMarkedUser,
  hashToken,
  identityOf,
  type LoginManager,
  namespaced,
  provenUser,
  type TokenRecord,
  type TokenStore,
  toAuthResult,
  toUser,
} from "@starlace/auth";
import type { HTTPConnection } from "@starlace/requests";
import { checkInteger, checkOptions, handled, type User } from "@starlace/types";
import { checkLogin, checkStore, refuseUnknown } from "./checks.ts";

export interface RefreshTokensOptions<Account extends object> {
  /** Gives the users and the guards. Its `revoke` and `logoutEverywhere` end refresh tokens too. */
  login: LoginManager<Account>;
  /** Keeps the tokens' hashes. All processes must share it. */
  store: TokenStore;
  /** Seconds from `issue`. Rotation does not prolong it. Default: 30 days. */
  maxAge?: number;
  /** Seconds for which the token that was just replaced is only refused, and does not end its family. Default: 0. */
  grace?: number;
}

/** What a good refresh token is traded for. */
export interface Refreshed<Account, Data> {
  /** The user as they are now. */
  readonly user: Account & User;
  /** The scopes that the user has now. */
  readonly scopes: readonly string[];
  /** The next refresh token, to send to the client. */
  readonly token: string;
  /** What `issue` was given, after a round trip through JSON. */
  readonly data: Data;
}

/** A record's value: one login, and the hash of the only token that continues it. */
interface Family<Data> {
  readonly mark: { readonly identity: string; readonly stamp: string };
  /** The stamp of the second factor that the user had at the login, or empty for none. */
  readonly factor: string;
  readonly data: Data;
  readonly hash: string;
  readonly previous?: string;
  readonly rotatedAt?: number;
}

/** `family.secret`. Only the secret changes, so an old token still names its family. */
const TOKEN = /^([\w-]{43})\.[\w-]{43}$/;

/**
 * Long-lived tokens that a client trades for short-lived JWTs. Each works once and gives the next. One that comes back
 * has been copied, and ends its whole family.
 *
 * @example
 * ```ts
 * import { LoginManager, MemoryTokenStore, MemoryUserProvider } from "@starlace/auth";
 * import { RefreshTokens } from "@starlace/tokens";
 *
 * const ada = { id: 1, username: "ada" };
 * const login = new LoginManager({ users: new MemoryUserProvider([ada]) });
 * const refreshTokens = new RefreshTokens({ login, store: new MemoryTokenStore() });
 *
 * const token = await refreshTokens.issue(ada); // later: await refreshTokens.rotate(request, token)
 * ```
 */
export class RefreshTokens<Account extends object = object, Data = unknown> {
  readonly #login: LoginManager<Account>;
  readonly #store: TokenStore;
  readonly #maxAge: number;
  readonly #grace: number;
  readonly #prefix: string;

  constructor(options: RefreshTokensOptions<Account>) {
    checkOptions("RefreshTokens", options, ["login", "store", "maxAge", "grace"]);
    const { login, store, maxAge = 30 * 24 * 60 * 60, grace = 0 } = options;
    checkLogin("RefreshTokens", login);
    this.#login = login;
    this.#store = checkStore("RefreshTokens", store);
    this.#maxAge = checkInteger("maxAge, in seconds,", maxAge, 1);
    this.#grace = checkInteger("grace, in seconds,", grace, 0);
    this.#prefix = `${namespaced("refresh", login.namespace)}:`;
    claimKeys("LoginManager", store, login.namespace, login.users, "refresh");
    login.onRevoke(async (identity) => store.deleteAll(this.#prefix + identity));
  }

  /** Starts a family for a user who has just proved who they are. `data` is any JSON. */
  issue(user: Account | User, data?: Data): Promise<string> {
    return handled(async () => {
      const { users } = this.#login;
      const { account, mark } = (await provenUser(users, user)) ?? refuseUnknown(users, user);
      const factor = await this.#login.secondFactorStamp(account);
      const name = createToken();
      const token = `${name}.${createToken()}`;
      await this.#store.create({
        id: this.#prefix + hashToken(name),
        owner: this.#prefix + mark.identity,
        value: JSON.stringify({ mark, factor, data, hash: hashToken(token) } satisfies Family<unknown>),
        expiresAt: Date.now() + this.#maxAge * 1000,
      });
      return token;
    });
  }

  /** Trades a token for the next one. Anything that is not the newest token of a user who may log in gives nothing. */
  rotate(request: HTTPConnection<unknown>, token: unknown): Promise<Refreshed<Account, Data> | undefined> {
    return handled(async () => {
      if (typeof request?.scope !== "object") throw new TypeError("Write refreshTokens.rotate(request, token).");
      const name = familyOf(token);
      const record = name && (await this.#store.get(this.#prefix + hashToken(name)));
      if (!record) return undefined;
      const family: Family<Data> = JSON.parse(record.value);
      // These are hashes of random secrets, so the time that a comparison takes gives nothing away.
      const given = hashToken(token as string);
      if (given !== family.hash) {
        const isAlongside = given === family.previous && Date.now() < (family.rotatedAt ?? 0) + this.#grace * 1000;
        if (!isAlongside || this.#grace === 0) await this.#endStolen(request, record, family);
        return undefined;
      }

      const account = await this.#admit(request, family);
      if (!account) return undefined;
      const next = `${name}.${createToken()}`;
      const value = JSON.stringify({ ...family, hash: hashToken(next), previous: given, rotatedAt: Date.now() });
      if (!(await this.#store.update({ ...record, value }, record.value))) {
        // Another request has just used the same token, or ended the family.
        if (this.#grace === 0) await this.#endStolen(request, record, family);
        return undefined;
      }
      const { user, scopes } = toAuthResult(account, this.#login.users.mapping);
      return { user: user as Account & User, scopes, token: next, data: family.data };
    });
  }

  /** Ends a token's family, as at logout, and tells whether there was one. */
  revoke(token: unknown): Promise<boolean> {
    return handled(async () => {
      const name = familyOf(token);
      return name !== undefined && this.#store.delete(this.#prefix + hashToken(name));
    });
  }

  /** Ends all of a user's families. */
  revokeAll(user: Account | User): Promise<void> {
    return handled(async () => {
      await this.#store.deleteAll(this.#prefix + identityOf(user as Account, this.#login.users.mapping));
    });
  }

  async #admit(request: HTTPConnection<unknown>, { mark, factor }: Family<Data>): Promise<Account | undefined> {
    const login = this.#login;
    const refuse = (reason: string) =>
      void login.emit({ type: "failure", method: "refreshToken", identity: mark.identity, reason }, request);
    const before = await findMarkedUser(login.users, mark);
    if (!before) return refuse("invalid");
    if (await login.checkGuards(request, before)) return refuse("denied");
    // A guard can take a while, so the user is read again.
    const account = await findMarkedUser(login.users, mark);
    if (!account || !toUser(account, login.users.mapping).isAuthenticated) return refuse("invalid");
    return ["", factor].includes(await login.secondFactorStamp(account)) ? account : refuse("second-factor");
  }

  async #endStolen(request: HTTPConnection<unknown>, record: TokenRecord, { mark }: Family<Data>): Promise<void> {
    if (!(await this.#store.delete(record.id))) return;
    this.#login.emit({ type: "token-theft", method: "refreshToken", identity: mark.identity }, request);
  }
}

function familyOf(token: unknown): string | undefined {
  return typeof token === "string" ? TOKEN.exec(token)?.[1] : undefined;
}
