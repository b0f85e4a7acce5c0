import { clientKey } from "@starlace/datastructures";
import type { HTTPConnection } from "@starlace/requests";
import type { Awaitable, User } from "@starlace/types";
import { identityOf } from "../user.ts";
import { type Allowed, INVALID, type LoginRefusal, type Reload, WRONG_CODE } from "./admission.ts";
import type { Parts } from "./logins.ts";
import { type Found, findMarked, markUser, provenUser } from "./mark.ts";
import type { PasswordCheck } from "./password-check.ts";
import type { Throttle } from "./throttle.ts";
import { Turns } from "./turns.ts";

type Connection = HTTPConnection<unknown>;

/** What a client sent. Pass a form's or a JSON body's values as they are: anything but text is wrong. */
export interface LoginCredentials {
  username: unknown;
  password: unknown;
  /** The second factor's code, where it comes with the password. */
  code?: unknown;
}

/** Whom a proof has shown the client to be. */
export interface LoginProof<Account> {
  readonly user: Account | User;
  /** The proof counts as both factors, as a passkey with user verification does, so no code is asked for. */
  readonly multiFactor?: boolean;
}

/** A way of logging in other than by password. */
export interface LoginMethod<Account> {
  /** Its name in events, such as `"magicLink"`. */
  method: string;
  /** Checks what the client sent. It gives nothing when that is wrong, which counts as a failure. */
  verify(): Awaitable<LoginProof<Account> | null | undefined | false>;
  /** Failures are counted for each method and client address. A key, such as a credential's id, divides the count. */
  key?: string;
  remember?: boolean;
}

export type Outcome<Account> = Allowed<Account> | LoginRefusal;

export const isAllowed = <Account>(outcome: Outcome<Account>): outcome is Allowed<Account> => "account" in outcome;

/** Takes each kind of proof as far as a decision, and reports the refusals. It does not touch the session. */
export class WaysIn<Account extends object> {
  readonly #parts: Parts<Account>;
  readonly #passwords: PasswordCheck<Account>;
  readonly #throttle: Throttle | undefined;
  readonly #turns: Turns;

  constructor(
    parts: Parts<Account>,
    passwords: PasswordCheck<Account>,
    throttle: Throttle | undefined,
    maxWaiting: number,
  ) {
    this.#parts = parts;
    this.#passwords = passwords;
    this.#throttle = throttle;
    this.#turns = new Turns(maxWaiting);
  }

  /** Without `mayOwe`, a missing code is a wrong one. */
  async byPassword(
    request: Connection,
    { username, password, code }: LoginCredentials,
    { method, mayOwe }: { method: string; mayOwe: boolean },
  ): Promise<Outcome<Account>> {
    const { users, admission } = this.#parts;
    if (typeof username !== "string" || typeof password !== "string" || username === "") {
      return this.#decide(request, method, undefined, INVALID);
    }
    const find = () => users.findByUsername(username);
    const { verdict, identity, reload } = await this.#passwords.check(request, username, find, password);
    if (!reload) return this.#decide(request, method, identity, typeof verdict === "object" ? verdict : INVALID);
    let outcome = await admission.admit(request, reload, true);
    if (outcome.status === "owes-code" && (code || !mayOwe)) {
      outcome = await admission.admitByCode(request, reload, outcome.mark.identity, code);
    }
    return this.#decide(request, method, identity, outcome);
  }

  /** Gives nothing if it is the user's password. */
  async confirm(request: Connection, identity: string, password: string): Promise<LoginRefusal | undefined> {
    const find = () => this.#parts.users.findById(identity);
    const { verdict, reload } = await this.#passwords.check(request, `\0${identity}`, find, password);
    if (await reload?.()) return undefined;
    return this.#refuse(request, "confirmPassword", identity, typeof verdict === "object" ? verdict : INVALID);
  }

  async byCode(request: Connection, method: string, identity: string, reload: Reload<Account>, code: unknown) {
    const outcome = await this.#parts.admission.admitByCode(request, reload, identity, code);
    return this.#decide(request, method, identity, outcome);
  }

  /** A user whom the provider cannot find yet, as inside the transaction that registers them, is taken as given. */
  async byTrust(request: Connection, user: Account, ask: boolean): Promise<Outcome<Account>> {
    const { users, admission } = this.#parts;
    const identity = identityOf(user, users.mapping);
    const reload = async () => this.#found((await users.findById(identity)) ?? user);
    return this.#decide(request, "loginUser", identity, await admission.admit(request, reload, ask));
  }

  async byMethod(request: Connection, given: LoginMethod<Account>): Promise<Outcome<Account>> {
    const { users, admission } = this.#parts;
    const { method, key } = given;
    const { client } = request.scope;
    let proof: LoginProof<Account> | undefined;
    const verify = async () => {
      proof = (await given.verify()) || undefined;
      if (proof && !proof.user) throw new TypeError("loginWith's verify returns { user }, or nothing for a failure.");
      return proof !== undefined;
    };
    const turn = this.#throttle && JSON.stringify([method, key, clientKey(client)]);
    const attempt = () => this.#throttle?.other(method, key, client, verify) ?? verify();
    const verdict = await this.#turns.take(request, turn, attempt);
    if (!proof) return this.#decide(request, method, undefined, typeof verdict === "object" ? verdict : INVALID);

    const identity = identityOf(proof.user as Account, users.mapping);
    const mark = (await provenUser(users, proof.user))?.mark;
    const ask = proof.multiFactor !== true;
    const outcome = mark ? await admission.admit(request, () => findMarked(users, mark), ask) : INVALID;
    return this.#decide(request, method, identity, outcome);
  }

  #found(account: Account): Found<Account> {
    return { account, mark: markUser(this.#parts.users, account) };
  }

  #decide(request: Connection, method: string, identity: string | undefined, outcome: Outcome<Account>) {
    return isAllowed(outcome) ? outcome : this.#refuse(request, method, identity, outcome);
  }

  #refuse(request: Connection, method: string, identity: string | undefined, refusal: LoginRefusal): LoginRefusal {
    const reason = refusal === WRONG_CODE ? "second-factor" : refusal.status;
    if (reason === "throttled") this.#parts.emit({ type: "throttle", method, identity }, request);
    else this.#parts.emit({ type: "failure", method, identity, reason }, request);
    return { ...refusal };
  }
}
