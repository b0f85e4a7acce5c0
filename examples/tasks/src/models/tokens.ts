import { HTTPException } from "starlace";
import { createToken, findMarkedUser, hashToken, markUser } from "starlace/auth";
import type { Account } from "../database/tables.ts";
import { db, login } from "../resources.ts";
import type { IssuedToken } from "../schemas.ts";
import { announce } from "./tasks.ts";

/** `user` is the record whose password was checked. Only the token's hash is kept, so it can be shown only now. */
export async function issueToken(user: Account, name: string): Promise<IssuedToken> {
  const token = createToken();
  const { id } = await db
    .insertInto("api_tokens")
    .values({ user_id: user.id, name, hash: hashToken(token), created_at: new Date().toISOString() })
    .returning("id")
    .executeTakeFirstOrThrow();
  // A change of password deletes the tokens that exist by then. One that came before this insert is seen here.
  if (await findMarkedUser(login.users, markUser(login.users, user))) return { id, token };
  await db.deleteFrom("api_tokens").where("id", "=", id).execute();
  throw new HTTPException(400, { detail: "The password has just been changed" });
}

export function listTokens(user: Account): Promise<{ id: number; name: string; created_at: string }[]> {
  return db
    .selectFrom("api_tokens")
    .select(["id", "name", "created_at"])
    .where("user_id", "=", user.id)
    .orderBy("id")
    .execute();
}

export async function revokeToken(user: Account, id: number): Promise<void> {
  await db
    .deleteFrom("api_tokens")
    .where("id", "=", id)
    .where("user_id", "=", user.id)
    .returning("id")
    .executeTakeFirstOrThrow(() => new HTTPException(404, { detail: "No such token" }));
  await announce(user, { type: "revoked" });
}

export async function revokeAllTokens(user: Account): Promise<void> {
  await db.deleteFrom("api_tokens").where("user_id", "=", user.id).execute();
  await announce(user, { type: "revoked" });
}
