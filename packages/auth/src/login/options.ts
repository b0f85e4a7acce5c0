import type { Hasher } from "@starlace/passwords";
import type { SessionStore } from "@starlace/sessions";
import { checkInteger, checkOptions, type SecondFactor, warnOnce } from "@starlace/types";
import { type AuthEventListener, checkListener } from "../events.ts";
import { checkGuards, type LoginGuard } from "../guards.ts";
import { checkMethod } from "../options.ts";
import type { UserProvider } from "../user-provider.ts";
import type { RememberMeOptions } from "./remember-me.ts";
import type { ThrottleOptions } from "./throttle.ts";

export interface PasswordOptions<Account extends object> {
  users: UserProvider<Account>;
  /** Default: `new ScryptHasher()`. */
  hasher?: Hasher;
  secondFactor?: SecondFactor<NoInfer<Account>>;
  /** Asked in turn, once the password is known to be right. */
  guards?: readonly LoginGuard<NoInfer<Account>>[];
  /** `false` turns it off. */
  throttle?: ThrottleOptions | false;
  /** How many attempts may wait for their turn at the hasher. One more gets a 503. Default: 100. */
  maxWaiting?: number;
}

export interface LoginManagerOptions<Account extends object> extends PasswordOptions<Account> {
  rememberMe?: RememberMeOptions;
  /** The session cookie's name, for OpenAPI. Default: `"session"`. */
  sessionCookie?: string;
  /** The store that `sessions()` has, so that `revoke` can delete from it in a process that serves no requests. */
  sessionStore?: SessionStore;
  /** Keeps these users apart from other users in the same stores, such as `"staff"`. */
  namespace?: string;
  /** Told of each login, failure, throttled attempt, logout, impersonation and stolen token. */
  onEvent?: AuthEventListener;
}

export const PASSWORD_OPTIONS: readonly string[] = [
  "users",
  "hasher",
  "secondFactor",
  "guards",
  "throttle",
  "maxWaiting",
];

export function checkLoginOptions<Account extends object>(options: LoginManagerOptions<Account>): void {
  const known = [...PASSWORD_OPTIONS, "rememberMe", "sessionCookie", "sessionStore", "namespace", "onEvent"];
  const { users, hasher, secondFactor, guards, maxWaiting, sessionStore } = checkOptions(
    "LoginManager",
    options,
    known,
  );
  for (const method of ["findByUsername", "findById"]) checkMethod("A login", "users", users, method);
  if (hasher !== undefined) checkMethod("A login", "hasher", hasher, "verify");
  if (secondFactor !== undefined) checkMethod("A login", "secondFactor", secondFactor, "isEnabled");
  if (sessionStore !== undefined) checkMethod("A login", "sessionStore", sessionStore, "deleteAll");
  if (guards !== undefined) checkGuards(guards);
  if (maxWaiting !== undefined) checkInteger("maxWaiting", maxWaiting, 0);
  checkListener(options.onEvent);
}

/** Credentials under other names, such as `{ email, password }`, could never be right. */
export function checkCredentials(caller: string, given: object): void {
  const usage = `Write login.${caller}(request, { username, password }).`;
  if (given === undefined || given === null) throw new TypeError(`${caller}() takes the credentials second. ${usage}`);
  if (typeof given !== "object" || Symbol.iterator in given || "then" in given) {
    warnOnce(`${caller}() takes a plain object of credentials second, not a form, a promise or text. ${usage}`);
  } else if (!("username" in given)) {
    warnOnce(`${caller}() got no "username". An email address goes under that name too. ${usage}`);
  }
}
