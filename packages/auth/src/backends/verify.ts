import type { HTTPConnection } from "@starlace/requests";
import { type Awaitable, andThen } from "@starlace/types";
import { AuthenticationError } from "../authentication-error.ts";
import type { AuthResult } from "../backend.ts";
import { checkMethod } from "../options.ts";
import { resultFrom } from "../source.ts";
import { checkMapping, toAuthResult, type UserMapping } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";

/** A user or a plain record, or nothing for wrong credentials. */
export type Verdict<Account> = Awaitable<Account | null | undefined | false>;

export interface BackendOptions<Account> {
  /** What `request.auth.backend` is when it answers, and its scheme's name in OpenAPI. */
  name?: string;
  /** How to read the records that `verify` returns. */
  mapping?: UserMapping<Account>;
}

export interface TokenOptions<Account extends object> extends BackendOptions<Account> {
  verify?: (token: string, connection: HTTPConnection) => Verdict<Account>;
  /** In place of `verify`: a provider with `findByToken`. */
  users?: UserProvider<Account>;
}

export function accept<Account extends object>(
  verdict: Verdict<Account>,
  mapping: UserMapping<Account> | undefined,
  users?: UserProvider<Account>,
): Awaitable<AuthResult> {
  return andThen(verdict, (account) => {
    if ((account as unknown) === true) {
      throw new TypeError("verify returns the user, not true. Write: isRight && new SimpleUser(name).");
    }
    if (!account) throw new AuthenticationError();
    const result = users ? resultFrom(users, account, mapping) : toAuthResult(account, mapping);
    if (result.user.isAuthenticated) return result;
    throw new AuthenticationError();
  });
}

export function tokenVerifier<Account extends object>(
  owner: string,
  { verify, users, mapping = users?.mapping }: TokenOptions<Account>,
): (token: string, connection: HTTPConnection) => Awaitable<AuthResult> {
  checkMapping(mapping);
  if (users && !verify) {
    checkMethod(owner, "users", users, "findByToken");
    return (token) => accept(users.findByToken?.(token), mapping, users);
  }
  if (users || typeof verify !== "function") throw new TypeError(`${owner} needs either a verify function or users.`);
  return (token, connection) => accept(verify(token, connection), mapping);
}

export function checkToken(option: string, value: string): void {
  if (typeof value === "string" && /^[!#$%&'*+.^`|~\w-]+$/.test(value)) return;
  throw new TypeError(`${option} is one word of ASCII, but got ${JSON.stringify(value)}.`);
}

export function challengeFor(scheme: string, realm: string | undefined): string {
  checkToken("A scheme", scheme);
  if (realm === undefined) return scheme;
  if (!/^[ -~]*$/.test(realm)) throw new TypeError(`A realm is printable ASCII, but got ${JSON.stringify(realm)}.`);
  return `${scheme} realm="${realm.replace(/["\\]/g, "\\$&")}"`;
}
