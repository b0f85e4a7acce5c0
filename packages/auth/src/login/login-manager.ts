import { HTTPException } from "@starlace/exceptions";
import type { Hasher } from "@starlace/passwords";
import type { HTTPConnection } from "@starlace/requests";
import { clearSession, revokeSessions, startSession } from "@starlace/sessions";
import type { SecondFactor } from "@starlace/types";
import { type Awaitable, andThen, checkOptions, type User } from "@starlace/types";
import type { AuthBackend, AuthResult } from "../backend.ts";
import { sessionAuth } from "../backends/session.ts";
import { challengeOf, setAnonymous, setUser } from "../credentials.ts";
import { identityOf, toAuthResult, toUser } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";
import {
  findMarked,
  impersonationSlot,
  type Login,
  loginSlot,
  type Mark,
  markOf,
  pendingSlot,
  upgradeStores,
} from "./mark.ts";
import { INVALID, type LoginRefusal, PasswordCheck, type PasswordOptions } from "./password-check.ts";
import { RememberMe, type RememberMeOptions } from "./remember-me.ts";

export interface LoginManagerOptions<Account extends object> extends PasswordOptions<Account> {
  rememberMe?: RememberMeOptions;
  /** The session cookie's name, for OpenAPI. Default: `"session"`. */
  sessionCookie?: string;
}

/** What a client sent. Pass a form's or a JSON body's values as they are: anything but text is wrong. */
export interface LoginCredentials {
  username: unknown;
  password: unknown;
  /** The second factor's code, where it comes with the password. */
  code?: unknown;
}

/** Only `"ok"` means that someone is logged in. */
export type LoginResult<Account> =
  { readonly status: "ok"; readonly user: Account & User } | { readonly status: "second-factor" } | LoginRefusal;

type Connection = HTTPConnection<unknown>;

const SECOND_FACTOR_TIME = 10 * 60 * 1000;

/** Each provider's second factor, so that to leave it out of `basicAuth({ users })` is no way round it. */
export const secondFactors: WeakMap<object, SecondFactor<never>> = new WeakMap();

function throwIfThrottled(outcome: { status: string; retryAfter?: number } | undefined): void {
  if (outcome?.status !== "throttled") return;
  const headers = { "retry-after": `${outcome.retryAfter}` };
  throw new HTTPException(429, { detail: "Too many failed attempts", headers });
}

/** Checks passwords, and logs users in to the session and out of it. */
export class LoginManager<Account extends object = object> {
  readonly users: UserProvider<Account>;
  /** For making the hashes of new passwords. */
  readonly hasher: Hasher;
  /** For `authentication()`: knows the session's user, or else a remembered one. */
  readonly backend: AuthBackend;
  readonly #check: PasswordCheck<Account>;
  readonly #rememberMe: RememberMe;

  constructor(options: LoginManagerOptions<Account>) {
    const known = ["users", "hasher", "secondFactor", "guards", "throttle", "rememberMe", "sessionCookie"];
    checkOptions("LoginManager", options, known);
    const { users, secondFactor, sessionCookie } = options;
    this.#check = new PasswordCheck(options);
    this.#rememberMe = new RememberMe(options.rememberMe);
    this.users = users;
    this.hasher = this.#check.hasher;
    if (secondFactor) secondFactors.set(users, secondFactor);
    if (options.rememberMe?.store) upgradeStores.set(users, options.rememberMe.store);

    const session = sessionAuth({ users, sessionCookie });
    this.backend = {
      ...session,
      authenticate: (connection) =>
        andThen(session.authenticate(connection), (known) => this.#resume(connection, known)),
    };
  }

  /**
   * The user whose credentials these are, or nothing, without touching the session. A user with a second factor needs
   * `code` too. Throws a 429 after too many failures.
   */
  async authenticate(request: Connection, credentials: LoginCredentials): Promise<(Account & User) | undefined> {
    const outcome = await this.#check.signIn(request, credentials.username, credentials.password);
    throwIfThrottled(outcome);
    if (outcome.status !== "right") return undefined;
    const { account } = outcome;
    const refusal = (await this.#check.needsCode(account))
      ? await this.#check.code(account, credentials.code)
      : undefined;
    throwIfThrottled(refusal);
    return refusal ? undefined : toUser(account, this.users.mapping);
  }

  /** Whether this is the present user's password, as before changing it. Throws a 429 after too many failures. */
  async confirmPassword(request: Connection, password: unknown): Promise<boolean> {
    const { isAuthenticated, identity } = request.user;
    if (!isAuthenticated || typeof password !== "string") return false;
    const account = (await this.users.findById(identity)) ?? undefined;
    const refusal = await this.#check.password(request, `\0${identity}`, account, password);
    throwIfThrottled(refusal);
    return !refusal;
  }

  /** Logs in by password. A user with a second factor needs `code`, here or in `verifySecondFactor`. */
  async login(request: Connection, given: LoginCredentials & { remember?: boolean }): Promise<LoginResult<Account>> {
    const { username, password, code, remember = false } = given;
    const outcome = await this.#check.signIn(request, username, password);
    if (outcome.status !== "right") return outcome;
    const { account } = outcome;
    const mark = markOf(this.users, account);
    if (!(await this.#check.needsCode(account))) return this.#finish(request, account, mark, remember);
    if (!code) return this.#awaitCode(request, mark, remember);
    return (await this.#check.code(account, code)) ?? this.#finish(request, account, mark, remember);
  }

  /** Whether this session has given a right password and now owes a code. */
  needsSecondFactor(request: Connection): boolean {
    return (pendingSlot.get(request)?.expiresAt ?? 0) > Date.now();
  }

  /** Finishes a login that answered `"second-factor"`. */
  async verifySecondFactor(request: Connection, code: unknown): Promise<LoginResult<Account>> {
    const pending = this.needsSecondFactor(request) ? pendingSlot.get(request) : undefined;
    const account = pending && (await findMarked(this.users, pending));
    if (!pending || !account) return INVALID;
    const refusal = (await this.#check.code(account, code)) ?? (await this.#check.guards(request, account));
    return refusal ?? this.#finish(request, account, pending, pending.remember);
  }

  /**
   * Logs in a user whom the application vouches for, as after registration or a change of password. The guards are
   * asked, and the second factor only with `secondFactor: true`.
   */
  async loginUser(
    request: Connection,
    user: Account | User,
    { remember = false, secondFactor = false }: { remember?: boolean; secondFactor?: boolean } = {},
  ): Promise<LoginResult<Account>> {
    const identity = identityOf(user as Account, this.users.mapping);
    if (request.scope.auth?.impersonator && request.user.identity === identity) {
      throw new HTTPException(403, { detail: "An impersonator cannot log in as the user" });
    }
    // The given record may still have the old password's hash.
    const account = (await this.users.findById(identity)) ?? (user as Account);
    const denial = await this.#check.guards(request, account);
    if (denial) return denial;
    const mark = markOf(this.users, account);
    if (secondFactor && (await this.#check.needsCode(account))) return this.#awaitCode(request, mark, remember);
    return this.#finish(request, account, mark, remember);
  }

  /** Ends the session, and this browser's remember-me token. */
  async logout(request: Connection): Promise<void> {
    clearSession(request);
    setAnonymous(request.scope, challengeOf(request.scope));
    await this.#rememberMe.revoke(request);
  }

  /** Ends every session and remember-me token of a user, by default the present one. It needs a session store. */
  async logoutEverywhere(request: Connection, identity: string = request.user.identity): Promise<void> {
    await this.#rememberMe.revokeAll(identity);
    await revokeSessions(request, identity);
    if (!loginSlot.get(request) && request.scope.user?.identity === identity) await this.logout(request);
  }

  #restartSession(request: Connection, identity: string): void {
    startSession(request, identity);
    for (const slot of [loginSlot, pendingSlot, impersonationSlot]) slot.set(request, undefined);
  }

  async #awaitCode(request: Connection, mark: Mark, remember: boolean): Promise<LoginResult<Account>> {
    await this.#rememberMe.revoke(request);
    this.#restartSession(request, mark.identity);
    pendingSlot.set(request, { ...mark, expiresAt: Date.now() + SECOND_FACTOR_TIME, remember: Boolean(remember) });
    setAnonymous(request.scope, challengeOf(request.scope));
    return { status: "second-factor" };
  }

  async #finish(request: Connection, account: Account, mark: Mark, remember: boolean): Promise<LoginResult<Account>> {
    // The token store goes first, so that nobody is logged in if it is down.
    await this.#rememberMe.revoke(request);
    if (remember) await this.#rememberMe.issue(request, mark);
    this.#enter(request, { identity: mark.identity, stamp: mark.stamp });
    const result = toAuthResult(account, this.users.mapping);
    setUser(request.scope, result, this.backend.name);
    return { status: "ok", user: result.user as Account & User };
  }

  #enter(request: Connection, login: Login): void {
    this.#restartSession(request, login.identity);
    loginSlot.set(request, login);
  }

  /** A session ends with the token that it came from, be that by a logout elsewhere or by the sight of a copy. */
  #resume(connection: Connection, known: AuthResult | null | undefined): Awaitable<AuthResult | undefined> {
    if (!known) return this.#rememberMe.isOffered(connection) ? this.#recall(connection) : undefined;
    const series = loginSlot.get(connection)?.series;
    if (series === undefined) return known;
    return this.#rememberMe.isLive(series).then((isLive) => {
      if (isLive) return known;
      clearSession(connection);
      return this.#resume(connection, undefined);
    });
  }

  /** A guard may refuse by throwing, and that must not keep the login page from opening. */
  #isBarred(connection: Connection, account: Account): Promise<boolean> {
    return this.#check.guards(connection, account).then(Boolean, (error: unknown) => {
      if (error instanceof HTTPException && error.status < 500) return true;
      throw error;
    });
  }

  async #recall(connection: Connection): Promise<AuthResult | undefined> {
    const remembered = await this.#rememberMe.recall(connection);
    const account = remembered && (await findMarked(this.users, remembered.login));
    if (!remembered || !account || (await this.#isBarred(connection, account))) {
      await this.#rememberMe.revoke(connection);
      return undefined;
    }
    // A refused handshake carries no cookie, so a WebSocket could lose the new token.
    if (connection.scope.type === "http") {
      await remembered.rotate();
      this.#enter(connection, remembered.login);
    }
    return { ...toAuthResult(account, this.users.mapping), backend: "rememberMe" };
  }
}
