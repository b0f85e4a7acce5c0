import { type SessionSlot, sessionSlot } from "@starlace/sessions";
import { type Awaitable, andThen } from "@starlace/types";
import { hashToken } from "../tokens.ts";
import { identityOf, passwordHashOf } from "../user.ts";
import type { UserProvider } from "../user-provider.ts";

/** Who logged in, and with which password. */
export interface Mark {
  readonly identity: string;
  /** A digest of the password's hash. That hash's salt is secret, so it gives nothing to guess against. */
  readonly stamp: string;
}

/** A login that waits for its second factor. */
export interface Pending extends Mark {
  readonly expiresAt: number;
  readonly remember: boolean;
}

export interface Login extends Mark {
  /** The id of the remember-me record that the session came from, and with which it ends. */
  readonly series?: string;
}

export const loginSlot: SessionSlot<Login> = /* @__PURE__ */ sessionSlot("auth.login");
export const pendingSlot: SessionSlot<Pending> = /* @__PURE__ */ sessionSlot("auth.pending");
export const impersonationSlot: SessionSlot<{ readonly by: string; readonly identity: string }> =
  /* @__PURE__ */ sessionSlot("auth.impersonation");

export function markOf<Account extends object>({ mapping }: UserProvider<Account>, account: Account): Mark {
  const identity = identityOf(account, mapping);
  return { identity, stamp: hashToken(`${identity}\n${passwordHashOf(account, mapping) ?? ""}`).slice(0, 32) };
}

/** The user of a mark, unless they are gone or their password has changed. */
export function findMarked<Account extends object>(
  users: UserProvider<Account>,
  { identity, stamp }: Mark,
): Awaitable<Account | undefined> {
  if (typeof identity !== "string") return undefined;
  return andThen(users.findById(identity), (account) =>
    account && markOf(users, account).stamp === stamp ? account : undefined,
  );
}
