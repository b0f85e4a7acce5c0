import type { HTTPConnection } from "@starlace/requests";
import type { Awaitable, SecondFactor } from "@starlace/types";
import { askGuards, type Denial, type LoginGuard } from "../guards.ts";
import { toUser } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";
import type { Found } from "./mark.ts";
import type { Throttle, Throttled } from "./throttle.ts";
import { Turns } from "./turns.ts";

type Connection = HTTPConnection<unknown>;

/** Why a login did not happen. */
export type LoginRefusal =
  { readonly status: "invalid" } | { readonly status: "denied"; readonly reason: string | undefined } | Throttled;

export const INVALID: LoginRefusal = { status: "invalid" };
/** Reads like `INVALID`, so that only the audit trail learns that the password was right. */
export const WRONG_CODE: LoginRefusal = { status: "invalid" };

/** Reads the user again, and gives nothing if what they proved no longer holds. */
export type Reload<Account> = () => Awaitable<Found<Account> | undefined>;

/** Someone whom the guards allow. `factor` stands for their second factor, and is empty if they have none. */
export interface Allowed<Account> extends Found<Account> {
  readonly status: "admitted" | "owes-code";
  readonly factor: string;
}

export interface AdmissionOptions<Account extends object> {
  users: UserProvider<Account>;
  guards: readonly LoginGuard<Account>[];
  secondFactor: SecondFactor<Account> | undefined;
  throttle: Throttle | undefined;
  maxWaiting: number;
}

/**
 * What every way in goes through after its own proof: the guards and the second factor. The user is read again after
 * each wait, so that a decision rests on them as they are when it is made.
 */
export class Admission<Account extends object> {
  readonly #options: AdmissionOptions<Account>;
  readonly #turns: Turns;

  constructor(options: AdmissionOptions<Account>) {
    this.#options = options;
    this.#turns = new Turns(options.maxWaiting);
  }

  async admit(request: Connection, reload: Reload<Account>, ask: boolean): Promise<Allowed<Account> | LoginRefusal> {
    const before = await reload();
    if (!before) return INVALID;
    const denial = await this.guards(request, before.account);
    if (denial) return denial;
    const found = this.#options.guards.length > 0 ? await reload() : before;
    if (!found) return INVALID;
    const factor = await this.factorOf(found.account);
    return { ...found, factor, status: ask && factor ? "owes-code" : "admitted" };
  }

  async admitByCode(
    request: Connection,
    reload: Reload<Account>,
    identity: string,
    code: unknown,
  ): Promise<Allowed<Account> | LoginRefusal> {
    if (typeof code !== "string" || code === "") return WRONG_CODE;
    const { secondFactor, throttle } = this.#options;
    const verdict = await this.#turns.take(request, throttle && identity, async () => {
      const found = await reload();
      if (!found) return false;
      const verify = async () => (await secondFactor?.verify(this.#userOf(found.account), code)) === true;
      return throttle?.code(identity, verify) ?? verify();
    });
    return verdict === true ? this.admit(request, reload, false) : verdict || WRONG_CODE;
  }

  guards(request: Connection, account: Account): Awaitable<Denial | undefined> {
    return askGuards(this.#options.guards, request, this.#userOf(account));
  }

  async factorOf(account: Account): Promise<string> {
    const { secondFactor } = this.#options;
    if (!secondFactor) return "";
    const user = this.#userOf(account);
    return (await secondFactor.isEnabled(user)) ? (await secondFactor.stamp?.(user)) || "on" : "";
  }

  #userOf(account: Account) {
    return toUser(account, this.#options.users.mapping);
  }
}
