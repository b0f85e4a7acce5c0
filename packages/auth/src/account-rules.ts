import { HTTPException } from "@starlace/exceptions";
import { type Awaitable, checkInteger, checkOptions, handled } from "@starlace/types";

/** What is known about the account whose password is being chosen. */
export interface PasswordContext {
  /** The password may not be this name, or the part of it before an `@`. */
  username?: string;
}

export interface AccountRulesOptions {
  /** The fewest characters in a password. NIST asks for 15, or 8 where a second factor is required. Default: 15. */
  minLength?: number;
  /** The most characters in a password, from 64 up. Default: 256. */
  maxLength?: number;
  /** Whether a password is common or has been leaked. */
  isBlocked?: (password: string, context: PasswordContext) => Awaitable<boolean>;
  /** The most characters in a username. Default: 254, the length of the longest email address. */
  maxUsernameLength?: number;
}

/** Which rule was broken. */
export type RuleReason = "missing" | "too-short" | "too-long" | "blocked" | "characters";

/**
 * A new password or username breaks a rule. It is a 422, and its message is written for the user to read.
 *
 * @example
 * ```ts
 * import { AccountRules, RuleError } from "@starlace/auth";
 *
 * try {
 *   await new AccountRules().password("short");
 * } catch (error) {
 *   if (error instanceof RuleError) console.log(error.field, error.reason); // password too-short
 * }
 * ```
 */
export class RuleError extends HTTPException {
  override name = "RuleError";
  readonly field: "password" | "username";
  readonly reason: RuleReason;

  constructor(field: "password" | "username", reason: RuleReason, detail: string) {
    super(422, { detail });
    this.field = field;
    this.reason = reason;
  }
}

/** Characters that cannot be seen, or that change how the text around them is shown. */
const INVISIBLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}]/u;
/** No character takes more than two UTF-16 units, so longer text need not be counted. */
const countUpTo = (text: string, most: number) => (text.length > 2 * most ? Infinity : [...text].length);
const canonical = (name: string) => name.normalize("NFKC").toLowerCase().normalize("NFKC").trim().replace(/ +/g, " ");

/**
 * The rules for new passwords and usernames, after NIST SP 800-63B: a length and a blocklist, and no rules about digits
 * or capitals.
 *
 * @example
 * ```ts
 * import { AccountRules } from "@starlace/auth";
 *
 * const common = new Set(["passwordpassword"]);
 * const rules = new AccountRules({ isBlocked: (password) => common.has(password.toLowerCase()) });
 *
 * const username = rules.username(" Ada@Example.com"); // "ada@example.com"
 * const password = await rules.password("correct horse battery", { username });
 * ```
 */
export class AccountRules {
  readonly minLength: number;
  readonly maxLength: number;
  readonly #maxUsernameLength: number;
  readonly #isBlocked: AccountRulesOptions["isBlocked"];

  constructor(options: AccountRulesOptions = {}) {
    checkOptions("AccountRules", options, ["minLength", "maxLength", "isBlocked", "maxUsernameLength"]);
    const { minLength = 15, maxLength = 256, isBlocked, maxUsernameLength = 254 } = options;
    if (isBlocked !== undefined && typeof isBlocked !== "function") {
      throw new TypeError("isBlocked is a function. For a set of passwords, write (password) => set.has(password).");
    }
    this.maxLength = checkInteger("maxLength", maxLength, 64);
    this.minLength = checkInteger("minLength", minLength, 8, maxLength);
    this.#maxUsernameLength = checkInteger("maxUsernameLength", maxUsernameLength, 1);
    this.#isBlocked = isBlocked;
  }

  /** Gives a form's value back unchanged if it will do as a new password. Otherwise throws a `RuleError`. */
  password(value: unknown, context: PasswordContext = {}): Promise<string> {
    return handled(async () => {
      checkOptions("password", context, ["username"]);
      const refuse = (reason: RuleReason, detail: string) => new RuleError("password", reason, detail);
      if (typeof value !== "string" || value === "") throw refuse("missing", "Choose a password");
      const length = countUpTo(value, this.maxLength);
      if (length > this.maxLength) throw refuse("too-long", `A password has at most ${this.maxLength} characters`);
      if (length < this.minLength) throw refuse("too-short", `A password needs at least ${this.minLength} characters`);
      if (/[\p{Cc}\p{Cs}]/u.test(value)) throw refuse("characters", "A password cannot hold control characters");
      const name = canonical(context.username ?? "");
      if (name && [name, name.split("@")[0]].includes(canonical(value))) {
        throw refuse("blocked", "A password cannot be the username");
      }
      if (new Set(value).size === 1 || (await this.#isBlocked?.(value, context))) {
        throw refuse("blocked", "That password is too common or has been leaked. Choose another");
      }
      return value;
    });
  }

  /** Gives the one spelling in which to store a new username, or throws a `RuleError`. */
  username(value: unknown): string {
    const refuse = (reason: RuleReason, detail: string) => new RuleError("username", reason, detail);
    const most = this.#maxUsernameLength;
    const name = this.normalize(value);
    if (name === "") throw refuse("missing", "Choose a username");
    if (countUpTo(name, most) > most) throw refuse("too-long", `A username has at most ${most} characters`);
    if (INVISIBLE.test(name)) throw refuse("characters", "A username cannot hold invisible characters");
    return name;
  }

  /** A typed name as `username` would store it, for looking it up at login. Anything but text gives `""`. */
  normalize(value: unknown): string {
    if (typeof value !== "string") return "";
    // Normalising can make text 18 times longer, and such a name is nobody's.
    return value.length > 4 * this.#maxUsernameLength + 64 ? value : canonical(value);
  }
}
