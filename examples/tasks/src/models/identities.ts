// Who is who at the single sign-on provider. A person is an issuer and a subject, never an address.
import { randomInt } from "node:crypto";
import type { Kysely } from "kysely";
import { HTTPException } from "starlace";
import type { Person } from "starlace/oidc";
import type { Account, Tables } from "../database/tables.ts";
import { db } from "../resources.ts";
import { email as Email } from "../schemas.ts";

function findLinked({ issuer, subject }: Person, within: Kysely<Tables> = db): Promise<Account | undefined> {
  return within
    .selectFrom("identities")
    .innerJoin("users", "users.id", "identities.user_id")
    .where("issuer", "=", issuer)
    .where("subject", "=", subject)
    .selectAll("users")
    .executeTakeFirst();
}

/** Tells whether the person is now this account's, and not another's. */
export async function linkPerson(person: Person, account: Account, within: Kysely<Tables> = db): Promise<boolean> {
  const { issuer, subject, claims } = person;
  await within
    .insertInto("identities")
    .values({ issuer, subject, user_id: account.id, label: Email.safeParse(claims.email).data ?? subject })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await findLinked(person, within))?.id === account.id;
}

/** The person's account. A new person gets a new one, with no password. */
export async function accountOf(person: Person): Promise<Account> {
  const known = await findLinked(person);
  if (known) return known;
  const { claims } = person;
  const email = claims.email_verified === true ? Email.safeParse(claims.email).data : undefined;
  if (email && (await db.selectFrom("users").select("id").where("email", "=", email).executeTakeFirst())) {
    const detail = "An account here already has your address. Log in to it, and link the provider on its account page.";
    throw new HTTPException(409, { detail });
  }
  const wish =
    /[a-z0-9._-]{2,24}/.exec(`${claims.preferred_username ?? claims.email ?? ""}`.toLowerCase())?.[0] ?? "user";
  return db.transaction().execute(async (transaction) => {
    for (const username of [wish, `${wish}-${randomInt(1e6)}`]) {
      const account = await transaction
        .insertInto("users")
        .values({ username, password_hash: "", role: "member", email })
        .onConflict((conflict) => conflict.doNothing())
        .returningAll()
        .executeTakeFirst();
      if (account && (await linkPerson(person, account, transaction))) return account;
    }
    throw new HTTPException(409, { detail: "Another sign-in got in between. Try again." });
  });
}

export function listIdentities(user: Account): Promise<{ label: string }[]> {
  return db.selectFrom("identities").select("label").where("user_id", "=", user.id).orderBy("label").execute();
}

export async function unlinkIdentities(user: Account): Promise<void> {
  await db.deleteFrom("identities").where("user_id", "=", user.id).execute();
}
