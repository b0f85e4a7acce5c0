import {
  type Awaitable,
  changeToken,
  checkInteger,
  checkOptions,
  handled,
  namespaced,
  type SecondFactor,
  type TokenStore,
  type User,
  type UserField,
} from "@starlace/types";
import { buildUri, type CodeOptions, findStep, parseSecret, withDefaults } from "./codes.ts";
import { groupOf, hashFor, type Owner, placeOf } from "./records.ts";
import { countRecoveryCodes, replaceRecoveryCodes, spendRecoveryCode } from "./recovery-codes.ts";

export interface TOTPOptions<Account> extends CodeOptions {
  /** Your site's name, as authenticator apps show it. */
  issuer: string;
  /** The user's field that holds the secret, or a function that finds it. Without a secret, two-factor is off. */
  secret: UserField<Account & User, Awaitable<string | null | undefined>>;
  /** Keeps the used codes and the recovery codes. All processes must share it. */
  store: TokenStore;
  /** How many recovery codes a user gets. Default: 10. */
  recoveryCodes?: number;
  /** Keeps these users' codes apart from those of other users in the same store, such as `"staff"`. */
  namespace?: string;
}

type Identified = Pick<User, "identity">;

const OPTIONS = ["issuer", "secret", "store", "recoveryCodes", "namespace", "window", "period", "digits", "algorithm"];
const MAX_CODE_LENGTH = 100;
/** How long a used code is remembered beyond its window, for processes whose clocks are behind. */
const CLOCK_MARGIN = 3600;

/**
 * Two-factor authentication by an authenticator app, with recovery codes. Give it to `LoginManager` as `secondFactor`.
 *
 * @example
 * ```ts
 * import { LoginManager, MemoryTokenStore, MemoryUserProvider } from "@starlace/auth";
 * import { generateSecret, TOTP } from "@starlace/totp";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada", totpSecret: generateSecret() }]);
 * const totp = new TOTP({ issuer: "Tasks", secret: "totpSecret", store: new MemoryTokenStore() });
 * const login = new LoginManager({ users, secondFactor: totp });
 * ```
 */
export class TOTP<Account extends object = Record<string, unknown>> implements SecondFactor<Account> {
  /** Where the used codes and the recovery codes are kept. */
  readonly storage: { readonly store: TokenStore; readonly namespace: string | undefined };
  readonly #issuer: string;
  readonly #secretOf: (user: Account & User) => unknown;
  readonly #recoveryCodes: number;
  readonly #settings: Required<CodeOptions>;

  constructor(options: TOTPOptions<Account>) {
    const {
      issuer,
      secret,
      store,
      recoveryCodes = 10,
      namespace,
      ...settings
    } = checkOptions("TOTP", options, OPTIONS);
    if (!issuer) throw new TypeError("TOTP needs an issuer: your site's name, as authenticator apps will show it.");
    if (!secret)
      throw new TypeError(`TOTP needs to know the user's field for the secret, such as secret: "totpSecret".`);
    if (typeof store?.update !== "function") {
      throw new TypeError("TOTP needs a token store, such as new MemoryTokenStore() or new KyselyTokenStore({ db }).");
    }
    checkInteger("recoveryCodes", recoveryCodes, 1, 100);
    namespaced("totp", namespace);
    this.#issuer = issuer;
    this.#secretOf = typeof secret === "function" ? secret : (user) => user[secret];
    this.storage = { store, namespace };
    this.#recoveryCodes = recoveryCodes;
    this.#settings = withDefaults(settings);
  }

  /** The `otpauth://` URI to show as a QR code. `account` is the name that the app lists, such as an email address. */
  uri(secret: string, account: string): string {
    return buildUri(secret, this.#issuer, account, this.#settings);
  }

  /** Checks a code against a secret that is not saved yet, and uses it up. Save the secret only if it is right. */
  confirm(user: Identified, secret: string, code: unknown): Promise<boolean> {
    return handled(async () => {
      const owner = this.#ownerOf(user);
      if (typeof code !== "string" || code.length > MAX_CODE_LENGTH) return false;
      const step = findStep(secret, code.replace(/\s/g, ""), this.#settings);
      if (step === undefined) return false;
      const { period, window } = this.#settings;
      const expiresAt = ((step + window + 1) * period + CLOCK_MARGIN) * 1000;
      const place = placeOf(owner, "totp", hashFor(owner, parseSecret(secret).hex), expiresAt);
      const start = step * period;
      // Earlier codes go with it: one that was seen and never sent is no use once a later one has been.
      return changeToken(this.storage.store, place, (last = "-1") => (start > Number(last) ? `${start}` : undefined));
    });
  }

  /** Whether the user has a secret. */
  isEnabled(user: Account & User): Promise<boolean> {
    return handled(async () => Boolean(await this.#secretOf(user)));
  }

  /** A digest that changes with the user's secret. */
  stamp(user: Account & User): Promise<string> {
    return handled(async () => {
      const secret = `${await this.#secretOf(user)}`.replace(/[\s=]/g, "").toUpperCase();
      return hashFor(this.#ownerOf(user), `stamp:${secret}`).slice(0, 16);
    });
  }

  /** Accepts a code from the app or a recovery code, each once. It does not limit attempts: `LoginManager` does. */
  verify(user: Account & User, code: unknown): Promise<boolean> {
    return handled(async () => {
      const secret = await this.#secretOf(user);
      if (!secret || typeof code !== "string" || code.length > MAX_CODE_LENGTH) return false;
      if (code.replace(/\s/g, "").length <= this.#settings.digits) return this.confirm(user, secret as string, code);
      return spendRecoveryCode(this.storage.store, this.#ownerOf(user), code);
    });
  }

  /** New recovery codes, which replace the old. Show them now: only their hashes are kept. */
  createRecoveryCodes(user: Identified): Promise<string[]> {
    return handled(async () => replaceRecoveryCodes(this.storage.store, this.#ownerOf(user), this.#recoveryCodes));
  }

  /** How many recovery codes are unused. */
  countRecoveryCodes(user: Identified): Promise<number> {
    return handled(async () => countRecoveryCodes(this.storage.store, this.#ownerOf(user)));
  }

  /** Forgets the recovery codes and the used codes. Call it after removing the user's secret. */
  reset(user: Identified): Promise<void> {
    return handled(async () => this.storage.store.deleteAll(groupOf(this.#ownerOf(user))));
  }

  #ownerOf(user: Identified): Owner {
    const identity = user?.identity;
    if (typeof identity === "string" && identity) return { identity, namespace: this.storage.namespace };
    throw new TypeError("TOTP needs a user with an identity. Pass request.user, or toUser(record) for a plain record.");
  }
}
