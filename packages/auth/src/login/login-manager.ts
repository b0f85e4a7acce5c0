import { HTTPException } from "@starlace/exceptions";
import { type Hasher, ScryptHasher } from "@starlace/passwords";
import type { HTTPConnection } from "@starlace/requests";
import { isSessionSaved } from "@starlace/sessions";
import { checkOptions, handled, kindOf, type User, warnOfOptions } from "@starlace/types";
import type { AuthBackend } from "../backend.ts";
import { sessionAuth } from "../backends/session.ts";
import { type AuthEventInit, report } from "../events.ts";
import type { Denial } from "../guards.ts";
import { resultFrom } from "../source.ts";
import { identityOf } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";
import { watchWith } from "../watchers.ts";
import { Admission, type LoginRefusal } from "./admission.ts";
import { browsersOf, describeBrowser, endBrowser, type SessionInfo } from "./devices.ts";
import { Logins, type Parts } from "./logins.ts";
import { checkCredentials, checkLoginOptions, type LoginManagerOptions } from "./options.ts";
import { PasswordCheck } from "./password-check.ts";
import { presentUser, sessionUser } from "./present-user.ts";
import { claimKeys, joinRealm, realmOf } from "./realm.ts";
import { RememberMe } from "./remember-me.ts";
import { Revocations } from "./revocations.ts";
import { loginSlot } from "./slots.ts";
import { Throttle } from "./throttle.ts";
import { isAllowed, type LoginCredentials, type LoginMethod, type Outcome, WaysIn } from "./ways-in.ts";

/** Only `"ok"` means that someone is logged in. */
export type LoginResult<Account> =
  { readonly status: "ok"; readonly user: Account & User } | { readonly status: "second-factor" } | LoginRefusal;

type Connection = HTTPConnection<unknown>;

/** Marks the credentials of `basicAuth`, which come with every request and so are no login to report. */
export const BASIC: unique symbol = Symbol.for("starlace.basic");

function throwIfThrottled(outcome: { status: string; retryAfter?: number } | undefined): void {
  if (outcome?.status !== "throttled") return;
  const headers = { "retry-after": `${outcome.retryAfter}` };
  throw new HTTPException(429, { detail: "Too many failed attempts", headers });
}

/**
 * Checks passwords, and logs users in to the session and out of it.
 *
 * @example
 * ```ts
 * import { authentication, LoginManager, MemoryUserProvider } from "@starlace/auth";
 * import type { Request } from "@starlace/requests";
 * import { JSONResponse } from "@starlace/responses";
 * import { MemorySessionStore, sessions } from "@starlace/sessions";
 *
 * const accounts: { id: number; username: string; passwordHash: string }[] = [];
 * const login = new LoginManager({ users: new MemoryUserProvider(accounts) });
 * const middleware = [sessions({ store: new MemorySessionStore() }), authentication({ backend: login.backend })];
 *
 * async function logIn(request: Request) {
 *   const form = await request.form();
 *   const { status } = await login.login(request, { username: form.get("username"), password: form.get("password") });
 *   return new JSONResponse({ status }, { status: status === "ok" ? 200 : 400 });
 * }
 * ```
 */
export class LoginManager<Account extends object = object> {
  readonly users: UserProvider<Account>;
  /** For making the hashes of new passwords. */
  readonly hasher: Hasher;
  /** For `authentication()`: knows the session's user, or else a remembered one. */
  readonly backend: AuthBackend;
  readonly namespace: string | undefined;
  readonly #parts: Parts<Account>;
  readonly #ways: WaysIn<Account>;
  readonly #logins: Logins<Account>;

  constructor(options: LoginManagerOptions<Account>) {
    checkLoginOptions(options);
    const { users, hasher = new ScryptHasher(), guards = [], maxWaiting = 100 } = options;
    const { secondFactor, sessionCookie, sessionStore, namespace, onEvent } = options;
    const throttle = options.throttle === false ? undefined : new Throttle(options.throttle, namespace);
    const rememberMe = new RememberMe(options.rememberMe, namespace);
    const tokenStore = options.rememberMe?.store;
    const emit: Parts<Account>["emit"] = (event, request) =>
      report(onEvent ?? realmOf(users).onEvent, { ...event, namespace }, request);
    const admission = new Admission({ users, guards, secondFactor, throttle, maxWaiting });
    const revocations = new Revocations({ users, namespace, rememberMe, tokenStore, sessionStore, emit });

    this.users = users;
    this.hasher = hasher;
    this.namespace = namespace;
    this.#parts = { users, namespace, admission, rememberMe, revocations, emit };
    this.#ways = new WaysIn(this.#parts, new PasswordCheck(users, hasher, throttle, maxWaiting), throttle, maxWaiting);
    this.#logins = new Logins(this.#parts);
    const authenticate = (connection: Connection) => this.#logins.resume(connection);
    const backend = { ...sessionAuth({ users, sessionCookie }), authenticate };
    this.backend = watchWith(backend, [(scope) => revocations.watch(scope)]);

    joinRealm(users, { store: tokenStore, namespace, secondFactor, onEvent });
    claimKeys("LoginManager", tokenStore, namespace, users);
    claimKeys("LoginManager", (options.throttle || undefined)?.store, namespace, users);
    claimKeys("TOTP", secondFactor?.storage?.store, secondFactor?.storage?.namespace, users);
  }

  /**
   * The user whose credentials these are, or nothing, without touching the session. A user with a second factor needs
   * `code` too. Throws a 429 after too many failures.
   */
  authenticate(request: Connection, credentials: LoginCredentials): Promise<(Account & User) | undefined> {
    return handled(async () => {
      checkCredentials("authenticate", credentials);
      const method = Object(credentials)[BASIC] ? "basic" : "password";
      const outcome = await this.#ways.byPassword(request, credentials, { method, mayOwe: false });
      throwIfThrottled(outcome);
      if (!isAllowed(outcome)) return undefined;
      if (method !== "basic") this.emit({ type: "login", method, identity: outcome.mark.identity }, request);
      return resultFrom(this.users, outcome.account).user as Account & User;
    });
  }

  /** Whether this is the present user's password, as before changing it. Throws a 429 after too many failures. */
  confirmPassword(request: Connection, password: unknown): Promise<boolean> {
    return handled(async () => {
      const user = presentUser(request, this);
      if (!user || typeof password !== "string") return false;
      const refusal = await this.#ways.confirm(request, user.identity, password);
      throwIfThrottled(refusal);
      return !refusal;
    });
  }

  /** Logs in by password. A user with a second factor needs `code`, here or in `verifySecondFactor`. */
  login(request: Connection, given: LoginCredentials & { remember?: boolean }): Promise<LoginResult<Account>> {
    return handled(async () => {
      checkCredentials("login", given);
      const outcome = await this.#ways.byPassword(request, given, { method: "password", mayOwe: true });
      return this.#conclude(request, outcome, "password", given.remember);
    });
  }

  /**
   * Logs in by another proof, such as an emailed link. Like `login`, it passes the throttle and the guards, starts a
   * new session and asks for the second factor.
   */
  loginWith(request: Connection, given: LoginMethod<Account>): Promise<LoginResult<Account>> {
    return handled(async () => {
      const { method, verify, remember } = checkOptions("loginWith", given, ["method", "verify", "key", "remember"]);
      if (typeof method !== "string" || typeof verify !== "function") {
        throw new TypeError(
          'loginWith() needs a name and a check. Write { method: "link", verify: () => ({ user }) }.',
        );
      }
      return this.#conclude(request, await this.#ways.byMethod(request, given), method, remember);
    });
  }

  /** Whether this session has given a right password and now owes a code. */
  needsSecondFactor(request: Connection): boolean {
    return this.#logins.pending(request) !== undefined;
  }

  /** Finishes a login that answered `"second-factor"`. */
  verifySecondFactor(request: Connection, code: unknown): Promise<LoginResult<Account>> {
    return handled(async () => {
      const pending = this.#logins.pending(request);
      if (!pending) return { status: "invalid" } as const;
      const { identity, method = "password", remember } = pending;
      const outcome = await this.#ways.byCode(request, method, identity, () => this.#logins.findPending(pending), code);
      return this.#conclude(request, outcome, method, remember);
    });
  }

  /**
   * Logs in a user whom the application vouches for, as after registration or a change of password. The guards are
   * asked, and the second factor only with `secondFactor: true`.
   */
  loginUser(
    request: Connection,
    user: Account | User,
    options: { remember?: boolean; secondFactor?: boolean } = {},
  ): Promise<LoginResult<Account>> {
    return handled(async () => {
      warnOfOptions("loginUser", options, ["remember", "secondFactor"]);
      const { remember = false, secondFactor = false } = options;
      const identity = identityOf(user as Account, this.users.mapping);
      if (request.scope.auth?.impersonator && request.user.identity === identity) {
        throw new HTTPException(403, { detail: "An impersonator cannot log in as the user" });
      }
      const outcome = await this.#ways.byTrust(request, user as Account, secondFactor);
      return this.#conclude(request, outcome, "loginUser", remember);
    });
  }

  /** Ends the session, and this browser's remember-me token. */
  logout(request: Connection): Promise<void> {
    return handled(this.#logins.leave(request, "logout"));
  }

  /** Ends every session and remember-me token of a user, by default the present one. */
  logoutEverywhere(request: Connection, identity: string = presentUser(request, this)?.identity ?? ""): Promise<void> {
    return handled(async () => {
      const login = loginSlot.get(request);
      const isOwn = !login || login.namespace === this.namespace;
      const present = isOwn ? (login ?? request.scope.user)?.identity : undefined;
      this.#parts.revocations.watch(request.scope);
      const whose = typeof identity === "object" ? identityOf(identity, this.users.mapping) : `${identity}`;
      if (whose !== "") await this.#parts.revocations.revoke(whose, "logoutEverywhere", request);
      if (present === whose && !isSessionSaved(request)) await this.#logins.leave(request);
    });
  }

  /** Ends every session and remember-me token of a user. It needs no request, so a script or a job can call it. */
  revoke(identity: string | number | bigint): Promise<void> {
    return handled(async () => {
      if (!["string", "number", "bigint"].includes(typeof identity)) {
        throw new TypeError(
          `revoke() takes an identity, but got ${kindOf(identity)}. Write login.revoke(user.identity).`,
        );
      }
      await this.#parts.revocations.revoke(`${identity}`, "revoke");
    });
  }

  /** The browsers in which the present user is logged in or remembered, this one first. It needs a session store. */
  listSessions(request: Connection): Promise<SessionInfo[]> {
    return handled(async () => (await browsersOf(this.#parts, request)).map(describeBrowser));
  }

  /** Logs one of `listSessions` out and forgets it. Tells whether `id` was one of the present user's. */
  endSession(request: Connection, id: unknown): Promise<boolean> {
    return handled(async () => {
      const browsers = await browsersOf(this.#parts, request);
      const browser = browsers.find(({ ids }) => ids.includes(id as string));
      if (browser) await endBrowser(this.#parts, request, browser, browsers);
      if (browser?.current) await this.#logins.leave(request);
      return browser !== undefined;
    });
  }

  /** Asks the guards about a record, for a way in that has no session. Gives their refusal, or nothing. */
  checkGuards(request: Connection, account: Account): Promise<Denial | undefined> {
    return handled(async () => this.#parts.admission.guards(request, account));
  }

  /** Text that stands for a record's second factor, and changes when it is replaced. It is empty if they have none. */
  secondFactorStamp(account: Account): Promise<string> {
    return handled(this.#parts.admission.factorOf(account));
  }

  /**
   * The user who may add a way in to their account: one of `users`, logged in to the session in person. For an API key
   * or an impersonator, a passkey would be a lasting step up, so they give nothing.
   */
  sessionUser(request: Connection): (Account & User) | undefined {
    return sessionUser(request, this.users) as (Account & User) | undefined;
  }

  /** Reports an event to `onEvent`, with the time and the request's origin added. */
  emit(event: AuthEventInit, request?: Connection): void {
    this.#parts.emit(event, request);
  }

  /** Has `revoke`, `logoutEverywhere` and `revokeSessions` wait for `listener`, which ends what else the user holds. */
  onRevoke(listener: (identity: string) => unknown): void {
    this.#parts.revocations.listeners.push(listener);
  }

  async #conclude(
    request: Connection,
    outcome: Outcome<Account>,
    method: string,
    remember = false,
  ): Promise<LoginResult<Account>> {
    if (!isAllowed(outcome)) return outcome;
    if (outcome.status === "owes-code") {
      await this.#logins.awaitCode(request, outcome.mark, Boolean(remember), method);
      return { status: "second-factor" };
    }
    const { user } = await this.#logins.enter(request, outcome, remember);
    this.emit({ type: "login", method, identity: user.identity }, request);
    return { status: "ok", user: user as Account & User };
  }
}
