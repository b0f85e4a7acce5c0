// Attachments are kept in the database, so that every instance has them.
import { HTTPException } from "starlace";
import type { Account } from "../database/tables.ts";
import { db } from "../resources.ts";
import type { Attachment } from "../schemas.ts";
import { announceTask, atOnce, noSuchTask } from "./tasks.ts";

const tasksOf = (user: Account) => db.selectFrom("tasks").select("id").where("user_id", "=", user.id);

function noSuchAttachment(): HTTPException {
  return new HTTPException(404, { detail: "No such attachment" });
}

export async function addAttachment(user: Account, taskId: number, file: File, work = atOnce): Promise<Attachment> {
  const content = Buffer.from(await file.arrayBuffer());
  // A write that changes nothing. It finds the task and locks it, where SQLite would refuse to turn a read into a write.
  await work.db
    .updateTable("tasks")
    .set({ user_id: user.id })
    .where("id", "=", taskId)
    .where("user_id", "=", user.id)
    .returning("id")
    .executeTakeFirstOrThrow(noSuchTask);
  const attachment = await work.db
    .insertInto("attachments")
    .values({ task_id: taskId, filename: file.name.replace(/\p{Cc}/gu, "_") || "attachment", size: file.size, content })
    .returning(["id", "filename", "size"])
    .executeTakeFirstOrThrow();
  await announceTask(user, taskId, "updated", work);
  return attachment;
}

export async function readAttachment(user: Account, id: number): Promise<{ filename: string; content: Uint8Array }> {
  const { filename, content } = await db
    .selectFrom("attachments")
    .select(["filename", "content"])
    .where("id", "=", id)
    .where("task_id", "in", tasksOf(user))
    .executeTakeFirstOrThrow(noSuchAttachment);
  // libsql gives an ArrayBuffer.
  return { filename, content: new Uint8Array(content) };
}

/** Gives the id of the task that it belonged to. */
export async function deleteAttachment(user: Account, id: number, work = atOnce): Promise<number> {
  const { task_id } = await work.db
    .deleteFrom("attachments")
    .where("id", "=", id)
    .where("task_id", "in", tasksOf(user))
    .returning("task_id")
    .executeTakeFirstOrThrow(noSuchAttachment);
  await announceTask(user, task_id, "updated", work);
  return task_id;
}
