import { type Hasher, ScryptHasher } from "@starlace/passwords";
import type { HTTPConnection } from "@starlace/requests";
import type { Awaitable, SecondFactor, User } from "@starlace/types";
import { checkMethod } from "../options.ts";
import { createToken } from "../tokens.ts";
import { identityOf, passwordHashOf, toUser } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";
import { noteUpgrade } from "./mark.ts";
import { Throttle, type Throttled, type ThrottleOptions } from "./throttle.ts";

/** Answers `true` to let a user log in, and `false` or the reason to refuse. */
export type LoginGuard<Account> = (
  request: HTTPConnection<unknown>,
  user: Account & User,
) => Awaitable<boolean | string>;

export interface PasswordOptions<Account extends object> {
  users: UserProvider<Account>;
  /** Default: `new ScryptHasher()`. */
  hasher?: Hasher;
  secondFactor?: SecondFactor<NoInfer<Account>>;
  /** Asked in turn, once the password is known to be right. */
  guards?: readonly LoginGuard<NoInfer<Account>>[];
  /** `false` turns it off. */
  throttle?: ThrottleOptions | false;
}

/** Why a login did not happen. */
export type LoginRefusal =
  { readonly status: "invalid" } | { readonly status: "denied"; readonly reason: string | undefined } | Throttled;

export const INVALID: LoginRefusal = Object.freeze({ status: "invalid" });

function refusalFor(verdict: boolean | Throttled): LoginRefusal | undefined {
  return verdict === true ? undefined : verdict || INVALID;
}

/** The steps that every way of signing in by password goes through. */
export class PasswordCheck<Account extends object> {
  readonly hasher: Hasher;
  readonly #users: UserProvider<Account>;
  readonly #secondFactor: SecondFactor<Account> | undefined;
  readonly #guards: readonly LoginGuard<Account>[];
  readonly #throttle: Throttle | undefined;
  #decoy: string | undefined;

  constructor({ users, hasher = new ScryptHasher(), secondFactor, guards = [], throttle }: PasswordOptions<Account>) {
    checkMethod("A login", "users", users, "findByUsername");
    checkMethod("A login", "hasher", hasher, "verify");
    if (secondFactor !== undefined) checkMethod("A login", "secondFactor", secondFactor, "isEnabled");
    if (!Array.isArray(guards) || guards.some((guard) => typeof guard !== "function")) {
      throw new TypeError("guards is a list of functions of (request, user).");
    }
    this.hasher = hasher;
    this.#users = users;
    this.#secondFactor = secondFactor;
    this.#guards = guards;
    this.#throttle = throttle === false ? undefined : new Throttle(throttle);
  }

  /** Checks the password, then asks the guards. The account that it gives has its newest hash. */
  async signIn(
    request: HTTPConnection<unknown>,
    username: unknown,
    password: unknown,
  ): Promise<LoginRefusal | { readonly status: "right"; readonly account: Account }> {
    if (typeof username !== "string" || typeof password !== "string" || username === "") return INVALID;
    const found = (await this.#users.findByUsername(username)) ?? undefined;
    // A provider may hand out a record that changes while the hasher works.
    const hash = found && passwordHashOf(found, this.#users.mapping);
    const refusal = await this.password(request, username, found, password);
    if (refusal || !found || !hash) return refusal ?? INVALID;
    const denial = await this.guards(request, found);
    if (denial) return denial;
    const account = await this.#upgrade(found, password, hash);
    return account ? { status: "right", account } : INVALID;
  }

  async password(request: HTTPConnection<unknown>, username: string, account: Account | undefined, password: string) {
    const { mapping } = this.#users;
    const hash = account && passwordHashOf(account, mapping);
    const check = () => this.#verify(password, hash);
    const who = { username, identity: account && identityOf(account, mapping), client: request.scope.client };
    return refusalFor(await (this.#throttle?.password(who, check) ?? check()));
  }

  async guards(request: HTTPConnection<unknown>, account: Account): Promise<LoginRefusal | undefined> {
    for (const guard of this.#guards) {
      const verdict = await guard(request, toUser(account, this.#users.mapping));
      if (typeof verdict === "string") return { status: "denied", reason: verdict };
      if (!verdict) return { status: "denied", reason: undefined };
    }
  }

  async needsCode(account: Account): Promise<boolean> {
    return Boolean(await this.#secondFactor?.isEnabled(toUser(account, this.#users.mapping)));
  }

  async code(account: Account, code: unknown): Promise<LoginRefusal | undefined> {
    if (typeof code !== "string" || code === "") return INVALID;
    const user = toUser(account, this.#users.mapping);
    const check = async () => (await this.#secondFactor?.verify(user, code)) === true;
    return refusalFor(await (this.#throttle?.code(user.identity, check) ?? check()));
  }

  /** Does one hash's work whether or not there is a hash, so that the time does not tell who has an account. */
  async #verify(password: string, hash: string | undefined): Promise<boolean> {
    const { hasher } = this;
    if (hash !== undefined && hasher.identify?.(hash) !== false) return (await hasher.verify(password, hash)) === true;
    if (this.#decoy) await hasher.verify(password, this.#decoy);
    else this.#decoy = await hasher.make(createToken());
    return false;
  }

  /** Gives nothing if the password has been changed since it was checked against `verified`. */
  async #upgrade(account: Account, password: string, verified: string): Promise<Account | undefined> {
    const users = this.#users;
    let current: Account | null | undefined = account;
    let upgraded: string | undefined;
    if (users.updatePasswordHash && this.hasher.needsUpdate(verified)) {
      const identity = identityOf(account, users.mapping);
      // A password that the new hasher refuses, such as one too long for SHA-crypt, keeps its old hash.
      upgraded = await Promise.resolve(this.hasher.make(password)).catch(() => undefined);
      // The note goes first, so that the user's other sessions are valid at every moment.
      const unnote = upgraded && (await noteUpgrade(users, identity, upgraded, verified));
      if (upgraded) await users.updatePasswordHash(identity, upgraded, verified);
      current = await users.findById(identity);
      if (unnote && current && passwordHashOf(current, users.mapping) !== upgraded) await unnote();
    }
    const hash = current && passwordHashOf(current, users.mapping);
    if (!current || !hash) return undefined;
    // A parallel login may have saved its own upgrade first.
    return hash === verified || hash === upgraded || (await this.#verify(password, hash)) ? current : undefined;
  }
}
