import { kindOf } from "@starlace/types";
import { hashToken, secretsEqual } from "./tokens.ts";
import { checkMapping, hashFieldOf, identityOf, passwordHashOf, type UserMapping } from "./user.ts";
import type { UserProvider } from "./user-provider.ts";

export interface MemoryUserMapping<Account> extends UserMapping<Account> {
  /** The field that people log in with. Default: `"username"`. */
  username?: keyof Account & string;
}

type Fields = Record<string, unknown>;

/**
 * Users in an array, for tests and small tools. It reads the array as it is now, so push to it or edit its records.
 *
 * @example
 * ```ts
 * import { MemoryUserProvider } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, email: "ada@example.com" }], { username: "email" });
 * ```
 */
export class MemoryUserProvider<Account extends object> implements UserProvider<Account> {
  readonly mapping: MemoryUserMapping<Account>;
  readonly #accounts: readonly Account[];

  constructor(accounts: readonly Account[], mapping: MemoryUserMapping<NoInfer<Account>> = {}) {
    if (!Array.isArray(accounts)) {
      throw new TypeError(`MemoryUserProvider takes an array of records, but got ${kindOf(accounts)}.`);
    }
    checkMapping(mapping);
    this.#accounts = accounts;
    this.mapping = mapping;
  }

  findById(identity: string): Account | undefined {
    return this.#accounts.find((account) => identityOf(account, this.mapping) === identity);
  }

  findByUsername(username: string): Account | undefined {
    if (!username) return undefined;
    return this.#accounts.find((account) => (account as Fields)[this.mapping.username ?? "username"] === username);
  }

  /** Looks at the fields `tokenHash` and `token`. */
  findByToken(given: string): Account | undefined {
    if (!given) return undefined;
    const hash = hashToken(given);
    return this.#accounts.find((account) => {
      const { token, tokenHash } = account as Fields;
      return tokenHash === hash || (typeof token === "string" && secretsEqual(given, token));
    });
  }

  updatePasswordHash(identity: string, hash: string, previous: string): void {
    const account = this.findById(identity);
    if (!account || passwordHashOf(account, this.mapping) !== previous) return;
    const field = hashFieldOf(account, this.mapping);
    if (field) Reflect.set(account, field, hash);
  }
}
