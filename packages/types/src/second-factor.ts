import type { Awaitable } from "./awaitable.ts";
import type { User } from "./scope.ts";

/** The name of a record's field, or a function that works the value out. */
export type UserField<Account, Value> = (keyof Account & string) | ((account: Account) => Value);

/** A second proof that a password must come with. Whoever calls it throttles the attempts. */
export interface SecondFactor<Account extends object = object> {
  /** Whether this user has turned it on. */
  isEnabled(user: Account & User): Awaitable<boolean>;
  /**
   * Whether `code`, which is any text that the client sent, is right. A right code is used up: of all the calls that
   * give it, also in parallel, one at most answers true.
   */
  verify(user: Account & User, code: string): Awaitable<boolean>;
  /**
   * Text that changes when the user replaces their second factor, and gives no secret away. With it, a browser that was
   * remembered under the old factor has to log in again.
   */
  stamp?(user: Account & User): Awaitable<string>;
  /** Where it keeps its records, so that a `LoginManager` can warn when two kinds of user share them. */
  readonly storage?: { readonly store: object; readonly namespace: string | undefined };
}
