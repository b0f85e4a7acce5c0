// The links that are sent by mail. Each names its address, so it dies when the account's address changes.
import type { Request } from "starlace";
import { OneTimeTokens } from "starlace/tokens";
import type { Account } from "../database/tables.ts";
import { mayMail, sendMail } from "../mail.ts";
import { db, login, tokenStore } from "../resources.ts";
import { linkTo } from "../site.ts";

type Links = OneTimeTokens<Account, string>;

const shared = { users: login.users, store: tokenStore };

export const confirmations: Links = new OneTimeTokens({ ...shared, purpose: "confirm", maxAge: 24 * 3600 });
export const resets: Links = new OneTimeTokens({ ...shared, purpose: "reset", maxAge: 3600 });

/** Does nothing for an account without an address to confirm. */
export async function mailConfirmation(request: Request<unknown>, account: Account): Promise<void> {
  const email = account.new_email;
  if (!email || !(await mayMail("confirm", email))) return;
  const link = linkTo(request, "confirm-address", await confirmations.create(account, email));
  const text = `To confirm this address for the account ${account.username}, open this link within a day:

${link}

If that is not your account, ignore this mail.`;
  await sendMail(email, "Confirm your address", text);
}

/** Does nothing for an address that no account has confirmed. */
export async function mailReset(request: Request<unknown>, email: string): Promise<void> {
  const account = await db.selectFrom("users").selectAll().where("email", "=", email).executeTakeFirst();
  if (!account || !(await mayMail("reset", email))) return;
  const link = linkTo(request, "reset-password", await resets.create(account, email));
  const text = `To choose a new password for the account ${account.username}, open this link within an hour:

${link}

If you did not ask for this, ignore this mail. Your password stays as it is.`;
  await sendMail(email, "Reset your password", text);
}
