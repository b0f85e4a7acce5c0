import type { Updateable } from "kysely";
import { findMarkedUser, markUser } from "starlace/auth";
import type { Account, Tables } from "../database/tables.ts";
import { db, login } from "../resources.ts";
import type { Profile, Registration } from "../schemas.ts";
import { revokeAllTokens } from "./tokens.ts";

export function profileOf({ id, username, role }: Account): Profile {
  return { id, username, role };
}

/** Gives nothing if the name is taken. The address counts only once it is confirmed. */
export async function createAccount({ username, password, email }: Registration): Promise<Account | undefined> {
  return db
    .insertInto("users")
    .values({ username, password_hash: await login.hasher.make(password), role: "member", new_email: email })
    .onConflict((conflict) => conflict.column("username").doNothing())
    .returningAll()
    .executeTakeFirst();
}

/** Ends all that the old password has bought. Gives nothing if that is no longer the password of `account`. */
export async function replacePassword(account: Account, password: string): Promise<Account | undefined> {
  const password_hash = await login.hasher.make(password);
  // A login may have upgraded the hash, which is no change of password.
  const current = await findMarkedUser(login.users, markUser(login.users, account));
  const changed =
    current &&
    (await db
      .updateTable("users")
      .set({ password_hash })
      .where("id", "=", account.id)
      .where("password_hash", "=", current.password_hash)
      .returningAll()
      .executeTakeFirst());
  if (!changed) return undefined;
  await revokeAllTokens(changed);
  await login.revoke(changed.id);
  return changed;
}

/** Tells whether the address was free. The unique index decides, since two accounts may ask at once. */
export async function confirmAddress(id: number, email: string): Promise<boolean> {
  try {
    return Boolean(await updateAccount(id, { email, new_email: null }));
  } catch (error) {
    const holder = await db.selectFrom("users").select("id").where("email", "=", email).executeTakeFirst();
    if (holder && holder.id !== id) return false;
    throw error;
  }
}

export function updateAccount(id: number, fields: Updateable<Tables["users"]>): Promise<Account | undefined> {
  return db.updateTable("users").set(fields).where("id", "=", id).returningAll().executeTakeFirst();
}

export async function listAccounts(): Promise<(Profile & { twoFactor: boolean })[]> {
  const accounts = await db.selectFrom("users").selectAll().orderBy("id").execute();
  return accounts.map((account) => ({ ...profileOf(account), twoFactor: account.totp_secret !== null }));
}
