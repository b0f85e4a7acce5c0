// Attachments are kept in the database, so that every instance has them.
import { HTTPException } from "starlace";
import type { Account } from "../database/tables.ts";
import { db } from "../resources.ts";
import type { Attachment } from "../schemas.ts";
import { announceTask, getTask } from "./tasks.ts";

const tasksOf = (user: Account) => db.selectFrom("tasks").select("id").where("user_id", "=", user.id);

function noSuchAttachment(): HTTPException {
  return new HTTPException(404, { detail: "No such attachment" });
}

export async function addAttachment(user: Account, taskId: number, file: File): Promise<Attachment> {
  const content = Buffer.from(await file.arrayBuffer());
  await getTask(user, taskId);
  const attachment = await db
    .insertInto("attachments")
    .values({ task_id: taskId, filename: file.name.replace(/\p{Cc}/gu, "_") || "attachment", size: file.size, content })
    .returning(["id", "filename", "size"])
    .executeTakeFirstOrThrow();
  await announceTask(user, taskId, "updated");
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
export async function deleteAttachment(user: Account, id: number): Promise<number> {
  const { task_id } = await db
    .deleteFrom("attachments")
    .where("id", "=", id)
    .where("task_id", "in", tasksOf(user))
    .returning("task_id")
    .executeTakeFirstOrThrow(noSuchAttachment);
  await announceTask(user, task_id, "updated");
  return task_id;
}
