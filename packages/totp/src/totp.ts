import { hashToken, type SecondFactor, type TokenStore, type UserField } from "@starlace/auth";
import { type Awaitable, checkInteger, checkOptions, type User } from "@starlace/types";
import { change } from "./change.ts";
import { buildUri, type CodeOptions, findStep, parseSecret, withDefaults } from "./codes.ts";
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
}

type Identified = Pick<User, "identity">;

const OPTIONS = ["issuer", "secret", "store", "recoveryCodes", "window", "period", "digits", "algorithm"];
const MAX_CODE_LENGTH = 100;
/** How long a used code is remembered beyond its window, for processes whose clocks are behind. */
const CLOCK_MARGIN = 3600;

function identityOf(user: Identified): string {
  if (typeof user?.identity === "string" && user.identity) return user.identity;
  throw new TypeError("TOTP needs a user with an identity. Pass request.user, or toUser(record) for a plain record.");
}

/** Two-factor authentication by an authenticator app, with recovery codes. Give it to `LoginManager` as `secondFactor`. */
export class TOTP<Account extends object = Record<string, unknown>> implements SecondFactor<Account> {
  readonly #issuer: string;
  readonly #secretOf: (user: Account & User) => unknown;
  readonly #store: TokenStore;
  readonly #recoveryCodes: number;
  readonly #settings: Required<CodeOptions>;

  constructor(options: TOTPOptions<Account>) {
    const { issuer, secret, store, recoveryCodes = 10, ...settings } = checkOptions("TOTP", options, OPTIONS);
    if (!issuer) throw new TypeError("TOTP needs an issuer: your site's name, as authenticator apps will show it.");
    if (!secret)
      throw new TypeError(`TOTP needs to know the user's field for the secret, such as secret: "totpSecret".`);
    if (typeof store?.update !== "function") {
      throw new TypeError("TOTP needs a token store, such as new MemoryTokenStore() or new KyselyTokenStore({ db }).");
    }
    checkInteger("recoveryCodes", recoveryCodes, 1, 100);
    this.#issuer = issuer;
    this.#secretOf = typeof secret === "function" ? secret : (user) => user[secret];
    this.#store = store;
    this.#recoveryCodes = recoveryCodes;
    this.#settings = withDefaults(settings);
  }

  /** The `otpauth://` URI to show as a QR code. `account` is the name that the app lists, such as an email address. */
  uri(secret: string, account: string): string {
    return buildUri(secret, this.#issuer, account, this.#settings);
  }

  /** Checks a code against a secret that is not saved yet, and uses it up. Save the secret only if it is right. */
  async confirm(user: Identified, secret: string, code: unknown): Promise<boolean> {
    const identity = identityOf(user);
    if (typeof code !== "string" || code.length > MAX_CODE_LENGTH) return false;
    const step = findStep(secret, code.replace(/\s/g, ""), this.#settings);
    if (step === undefined) return false;
    const { period, window } = this.#settings;
    const place = {
      id: `totp:${hashToken(`${identity}:${parseSecret(secret).hex}`)}`,
      owner: `totp:${identity}`,
      expiresAt: ((step + window + 1) * period + CLOCK_MARGIN) * 1000,
    };
    // Earlier codes go with it: one that was seen and never sent is no use once a later one has been.
    return change(this.#store, place, (last = "-1") => (step * period > Number(last) ? `${step * period}` : undefined));
  }

  async isEnabled(user: Account & User): Promise<boolean> {
    return Boolean(await this.#secretOf(user));
  }

  /** Accepts a code from the app or a recovery code, each once. It does not limit attempts: `LoginManager` does. */
  async verify(user: Account & User, code: unknown): Promise<boolean> {
    const secret = await this.#secretOf(user);
    if (!secret || typeof code !== "string" || code.length > MAX_CODE_LENGTH) return false;
    if (code.replace(/\s/g, "").length <= this.#settings.digits) return this.confirm(user, secret as string, code);
    return spendRecoveryCode(this.#store, identityOf(user), code);
  }

  /** New recovery codes, which replace the old. Show them now: only their hashes are kept. */
  async createRecoveryCodes(user: Identified): Promise<string[]> {
    return replaceRecoveryCodes(this.#store, identityOf(user), this.#recoveryCodes);
  }

  /** How many recovery codes are unused. */
  async countRecoveryCodes(user: Identified): Promise<number> {
    return countRecoveryCodes(this.#store, identityOf(user));
  }

  /** Forgets the recovery codes and the used codes. Call it after removing the user's secret. */
  async reset(user: Identified): Promise<void> {
    await this.#store.deleteAll(`totp:${identityOf(user)}`);
  }
}
