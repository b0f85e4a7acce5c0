import type { Updateable } from "kysely";
import type { Account, Tables } from "../database/tables.ts";
import { db, login } from "../resources.ts";
import type { Profile, Registration } from "../schemas.ts";

export function profileOf({ id, username, role }: Account): Profile {
  return { id, username, role };
}

/** Gives nothing if the name is taken. The first account is the administrator, so that no password has to be shipped. */
export async function createAccount({ username, password }: Registration): Promise<Account | undefined> {
  const password_hash = await login.hasher.make(password);
  return db.transaction().execute(async (transaction) => {
    const account = await transaction
      .insertInto("users")
      .values({ username, password_hash, role: "member" })
      .onConflict((conflict) => conflict.column("username").doNothing())
      .returningAll()
      .executeTakeFirst();
    if (account?.id !== 1) return account;
    return transaction
      .updateTable("users")
      .set({ role: "admin" })
      .where("id", "=", 1)
      .returningAll()
      .executeTakeFirst();
  });
}

export function updateAccount(id: number, fields: Updateable<Tables["users"]>): Promise<Account | undefined> {
  return db.updateTable("users").set(fields).where("id", "=", id).returningAll().executeTakeFirst();
}

export async function listAccounts(): Promise<(Profile & { twoFactor: boolean })[]> {
  const accounts = await db.selectFrom("users").selectAll().orderBy("id").execute();
  return accounts.map((account) => ({ ...profileOf(account), twoFactor: account.totp_secret !== null }));
}
