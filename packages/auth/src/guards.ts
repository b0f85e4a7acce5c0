import { HTTPException } from "@starlace/exceptions";
import type { HTTPConnection } from "@starlace/requests";
import { type Awaitable, andThen, attempt, type User } from "@starlace/types";

/** Answers `true` to let a user log in, and `false` or the reason to refuse. */
export type LoginGuard<Account> = (
  request: HTTPConnection<unknown>,
  user: Account & User,
) => Awaitable<boolean | string>;

/** A guard's refusal. */
export interface Denial {
  readonly status: "denied";
  readonly reason: string | undefined;
}

export function checkGuards(guards: unknown): void {
  if (Array.isArray(guards) && guards.every((guard) => typeof guard === "function")) return;
  throw new TypeError("guards is a list of functions of (request, user). Write guards: [(request, user) => …].");
}

/** Asks the guards in turn, and gives the first refusal. */
export function askGuards<Account>(
  guards: readonly LoginGuard<Account>[],
  request: HTTPConnection<unknown>,
  user: Account & User,
  index = 0,
): Awaitable<Denial | undefined> {
  const guard = guards[index];
  if (!guard) return undefined;
  return andThen(guard(request, user), (verdict): Awaitable<Denial | undefined> => {
    if (typeof verdict === "string") return { status: "denied", reason: verdict };
    return verdict ? askGuards(guards, request, user, index + 1) : { status: "denied", reason: undefined };
  });
}

/** Whether the guards refuse a cookie. One may refuse by throwing, and that must not keep the login page from opening. */
export function isBarred(ask: () => Awaitable<Denial | undefined>): Awaitable<boolean> {
  const refuse = (error: unknown) => {
    if (error instanceof HTTPException && error.status < 500) return true;
    throw error;
  };
  return attempt(ask, refuse, Boolean);
}
