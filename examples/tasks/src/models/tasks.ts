// Every function takes the user, and another user's task is one that does not exist.
import { type Kysely, type Selectable, sql } from "kysely";
import { HTTPException } from "starlace";
import type { Account, Tables } from "../database/tables.ts";
import { type Change, changes, channelOf, db } from "../resources.ts";
import type { NewTask, Task, TaskFilter } from "../schemas.ts";

type Row = Selectable<Tables["tasks"]>;

/** The write is done by now, so a failure to tell of it must not fail the request. */
export async function announce(user: Account, change: Change): Promise<void> {
  await changes
    .publish(channelOf(user.id), change)
    .catch((error) => console.error(`A change was not announced: ${error}`));
}

/** Where a function writes and tells of it. The API passes a transaction, which tells only after the commit. */
export interface Work {
  readonly db: Kysely<Tables>;
  readonly announce: typeof announce;
}

export const atOnce: Work = { db, announce };

export function noSuchTask(): HTTPException {
  return new HTTPException(404, { detail: "No such task" });
}

async function toTasks(rows: Row[], work = atOnce): Promise<Task[]> {
  if (rows.length === 0) return [];
  const attachments = await work.db
    .selectFrom("attachments")
    .select(["id", "task_id", "filename", "size"])
    .where(
      "task_id",
      "in",
      rows.map((row) => row.id),
    )
    .orderBy("id")
    .execute();
  return rows.map(({ id, title, notes, priority, done, created_at }) => ({
    id,
    title,
    notes,
    priority,
    done: done === 1,
    createdAt: created_at,
    attachments: attachments.filter((each) => each.task_id === id).map(({ task_id, ...attachment }) => attachment),
  }));
}

/** The newest first. */
export async function listTasks(user: Account, { done, priority, search, before, limit }: TaskFilter): Promise<Task[]> {
  let query = db.selectFrom("tasks").selectAll().where("user_id", "=", user.id);
  if (done !== undefined) query = query.where("done", "=", Number(done));
  if (priority?.length) query = query.where("priority", "in", priority);
  if (before !== undefined) query = query.where("id", "<", before);
  if (search) {
    const pattern = `%${search.replace(/[!%_]/g, "!$&")}%`;
    query = query.where(sql<boolean>`lower(title || ' ' || notes) like lower(${pattern}) escape '!'`);
  }
  return toTasks(await query.orderBy("id", "desc").limit(limit).execute());
}

export async function getTask(user: Account, id: number, work = atOnce): Promise<Task> {
  const [task] = await toTasks(
    await work.db.selectFrom("tasks").selectAll().where("id", "=", id).where("user_id", "=", user.id).execute(),
    work,
  );
  if (!task) throw noSuchTask();
  return task;
}

export async function announceTask(
  user: Account,
  id: number,
  type: "created" | "updated",
  work = atOnce,
): Promise<Task> {
  const task = await getTask(user, id, work);
  await work.announce(user, { type, task });
  return task;
}

export async function createTask(user: Account, fields: NewTask, work = atOnce): Promise<Task> {
  const { id } = await work.db
    .insertInto("tasks")
    .values({ ...fields, done: Number(fields.done), user_id: user.id, created_at: new Date().toISOString() })
    .returning("id")
    .executeTakeFirstOrThrow();
  return announceTask(user, id, "created", work);
}

export async function updateTask(user: Account, id: number, fields: Partial<NewTask>, work = atOnce): Promise<Task> {
  if (Object.keys(fields).length === 0) return getTask(user, id, work);
  await work.db
    .updateTable("tasks")
    .set({ ...fields, done: fields.done === undefined ? undefined : Number(fields.done) })
    .where("id", "=", id)
    .where("user_id", "=", user.id)
    .execute();
  return announceTask(user, id, "updated", work);
}

export async function deleteTask(user: Account, id: number, work = atOnce): Promise<void> {
  await work.db
    .deleteFrom("tasks")
    .where("id", "=", id)
    .where("user_id", "=", user.id)
    .returning("id")
    .executeTakeFirstOrThrow(noSuchTask);
  await work.announce(user, { type: "deleted", id });
}
