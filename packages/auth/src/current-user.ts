import type { HTTPConnection } from "@starlace/requests";
import { type Awaitable, andThen, annotate, type Credentials, kindOf } from "@starlace/types";
import { annotationFor, isMet, type Requirement, refusal, toRule } from "./requires.ts";
import { sourceOf } from "./source.ts";
import type { UserProvider } from "./user-provider.ts";

/** A dependency for `starlace/api`, whose value is the user's record. */
export interface CurrentUser<Account, Refuses extends number = 401 | 403> {
  readonly "~dependency": {
    readonly resolve: (connection: HTTPConnection<unknown>) => Awaitable<Account>;
    readonly isGuard: true;
    readonly types?: { readonly value: Account; readonly needs: { readonly refuses: Refuses } };
  };
}

type RefusalsOf<Given> = Given extends { readonly redirect: string }
  ? 303
  : Given extends { readonly status: infer Status extends number }
    ? Status extends 403
      ? 401 | 403
      : number extends Status
        ? 401 | 403
        : Status
    : 401 | 403;

/** What is kept for one provider. */
interface Shared<Account> {
  /** By rule, so that equal calls give the same dependency, which `override` can then replace. */
  readonly made: Map<string, CurrentUser<Account>>;
  /** By `request.auth`, which is new for each request and after each login. */
  readonly records: WeakMap<Credentials, Awaitable<Account | null | undefined>>;
}

const providers = /* @__PURE__ */ new WeakMap<object, Shared<object>>();

/**
 * A dependency that refuses a request as `requires` does, and otherwise gives the user's record from `users`. It runs
 * before the endpoint's other dependencies, and before the body is read. A user whom another provider found is refused.
 *
 * @example
 * ```ts
 * import { endpoint } from "@starlace/api";
 * import { currentUser, MemoryUserProvider } from "@starlace/auth";
 *
 * const users = new MemoryUserProvider([{ id: 1, username: "ada", team: "engines", scopes: ["editor"] }]);
 *
 * export const team = endpoint({ use: { user: currentUser(users, "editor") } }, (_request, { user }) => user.team);
 * ```
 */
export function currentUser<Account extends object, const Given extends Requirement = string>(
  users: UserProvider<Account>,
  requirement?: Given,
): CurrentUser<Account, RefusalsOf<Given>>;
export function currentUser<Account extends object>(
  users: UserProvider<Account>,
  requirement: Requirement = "authenticated",
): CurrentUser<Account, number> {
  if (typeof users?.findById !== "function") {
    throw new TypeError(`currentUser takes a user provider first, but got ${kindOf(users)}. Write currentUser(users).`);
  }
  const rule = toRule("currentUser", requirement);
  if (!providers.has(users)) providers.set(users, { made: new Map(), records: new WeakMap() });
  const { made, records } = providers.get(users) as Shared<Account>;

  function resolve(connection: HTTPConnection<unknown>): Awaitable<Account> {
    const { user, auth } = connection;
    if (!user.isAuthenticated || !isMet(rule, connection)) throw refusal(rule, connection);
    const source = sourceOf(connection.scope);
    if (source?.users === users) return source.record as Account;
    // Another provider's user may have the same id as one of these.
    if (source) throw refusal(rule, connection);
    if (!records.has(auth)) records.set(auth, users.findById(user.identity));
    return andThen(records.get(auth), (record) => {
      if (!record) throw refusal(rule, connection);
      return record;
    });
  }

  const key = JSON.stringify(rule);
  if (!made.has(key)) made.set(key, annotate({ "~dependency": { resolve, isGuard: true } }, annotationFor(rule)));
  return made.get(key) as CurrentUser<Account>;
}
