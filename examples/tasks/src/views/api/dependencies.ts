import { dependency } from "starlace/api";
import { currentUser } from "starlace/auth";
import { announce, type Work } from "../../models/tasks.ts";
import { db, login } from "../../resources.ts";

/** The caller's account. Anyone else gets a 401 with the bearer challenge. */
export const user = currentUser(login.users, { status: 401 });

/** Keeps all of a request's writes or none of them. Listeners hear of a change only once it is committed. */
export const transaction = dependency(async function* () {
  const trx = await db.startTransaction().execute();
  const held: Parameters<typeof announce>[] = [];
  const work: Work = { db: trx, announce: async (...change) => void held.push(change) };
  try {
    const response = yield work;
    await (response.status < 400 ? trx.commit() : trx.rollback()).execute();
  } catch (error) {
    await trx.rollback().execute();
    throw error;
  }
  if (trx.isCommitted) for (const change of held) await announce(...change);
});
