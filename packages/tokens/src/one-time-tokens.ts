import {
  claimKeys,
  createToken,
  findMarkedUser,
  hashToken,
  identityOf,
  markUser,
  namespaced,
  type TokenStore,
  toUser,
  type UserProvider,
} from "@starlace/auth";
import { checkInteger, checkOptions, handled, kindOf, type User } from "@starlace/types";
import { checkStore, currentRecord } from "./checks.ts";

export interface OneTimeTokensOptions<Account extends object> {
  /** What the tokens are for, such as `"reset"`. A token works for no other purpose. */
  purpose: string;
  users: UserProvider<Account>;
  /** Keeps the tokens' hashes. All processes must share it. */
  store: TokenStore;
  /** The seconds for which a token works. Default: 3600. */
  maxAge?: number;
  /** Separates these users from others with the same ids in the same store, as on `LoginManager`. */
  namespace?: string;
}

/** What a good token stands for. */
export interface Redeemed<Account, Data> {
  /** The user as they are now. */
  readonly user: Account & User;
  /** What `create` was given, after a round trip through JSON. */
  readonly data: Data;
}

const TOKEN = /^[\w-]{43}$/;

/**
 * Secrets for links that work once: to reset a password, confirm an address or log in. A token also ends when its
 * user's password changes.
 *
 * @example
 * ```ts
 * import { MemoryTokenStore, MemoryUserProvider } from "@starlace/auth";
 * import { OneTimeTokens } from "@starlace/tokens";
 *
 * const ada = { id: 1, username: "ada" };
 * const users = new MemoryUserProvider([ada]);
 * const resets = new OneTimeTokens({ purpose: "reset", users, store: new MemoryTokenStore() });
 *
 * const token = await resets.create(ada);
 * await resets.consume(token); // { user, data }
 * await resets.consume(token); // undefined
 * ```
 */
export class OneTimeTokens<Account extends object = object, Data = unknown> {
  readonly #users: UserProvider<Account>;
  readonly #store: TokenStore;
  readonly #maxAge: number;
  readonly #prefix: string;

  constructor(options: OneTimeTokensOptions<Account>) {
    checkOptions("OneTimeTokens", options, ["purpose", "users", "store", "maxAge", "namespace"]);
    const { purpose, users, store, maxAge = 3600, namespace } = options;
    if (typeof purpose !== "string" || purpose === "") {
      throw new TypeError('OneTimeTokens needs a purpose, such as purpose: "reset".');
    }
    if (typeof users?.findById !== "function") {
      throw new TypeError(
        `OneTimeTokens needs "users", a user provider such as login.users, but got ${kindOf(users)}.`,
      );
    }
    this.#users = users;
    this.#store = checkStore("OneTimeTokens", store);
    this.#maxAge = checkInteger("maxAge, in seconds,", maxAge, 1);
    this.#prefix = `${namespaced("once", namespace)}:${encodeURIComponent(purpose)}:`;
    claimKeys("OneTimeTokens", store, namespace, users, purpose);
  }

  /** A new token, which is safe in a URL as it is. Only its hash is kept. `data` is any JSON. */
  create(user: Account | User, data?: Data): Promise<string> {
    return handled(async () => {
      const mark = markUser(this.#users, await currentRecord(this.#users, user));
      const token = createToken();
      await this.#store.create({
        id: this.#prefix + hashToken(token),
        owner: this.#prefix + mark.identity,
        value: JSON.stringify({ mark, data }),
        expiresAt: Date.now() + this.#maxAge * 1000,
      });
      return token;
    });
  }

  /** Reads a token without using it up. Call this for the link's GET, which mail scanners send too. */
  peek(token: unknown): Promise<Redeemed<Account, Data> | undefined> {
    return handled(async () => {
      const id = this.#idOf(token);
      const record = id && (await this.#store.get(id));
      if (!record) return undefined;
      const { mark, data } = JSON.parse(record.value);
      const account = await findMarkedUser(this.#users, mark);
      return account && { user: toUser(account, this.#users.mapping), data };
    });
  }

  /** Uses a token up. Of all the calls that give it, in any number of processes, one at most gets an answer. */
  consume(token: unknown): Promise<Redeemed<Account, Data> | undefined> {
    return handled(async () => {
      const redeemed = await this.peek(token);
      return redeemed && (await this.#store.delete(this.#idOf(token) as string)) ? redeemed : undefined;
    });
  }

  /** Ends all of a user's tokens for this purpose. */
  revokeAll(user: Account | User): Promise<void> {
    return handled(async () => {
      await this.#store.deleteAll(this.#prefix + identityOf(user as Account, this.#users.mapping));
    });
  }

  #idOf(token: unknown): string | undefined {
    return typeof token === "string" && TOKEN.test(token) ? this.#prefix + hashToken(token) : undefined;
  }
}
