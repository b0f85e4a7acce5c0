import type { Awaitable, User } from "@starlace/types";

/** A second proof that a password must come with. Whoever calls it throttles the attempts. */
export interface SecondFactor<Account extends object = object> {
  /** Whether this user has turned it on. */
  isEnabled(user: Account & User): Awaitable<boolean>;
  /**
   * Whether `code`, which is any text that the client sent, is right. A right code is used up: of all the calls that
   * give it, also in parallel, one at most answers true.
   */
  verify(user: Account & User, code: string): Awaitable<boolean>;
}
