import { type Request, StreamingResponse } from "starlace";
import { endpoint, reply } from "starlace/api";
import { z } from "zod";
import { addAttachment, deleteAttachment, readAttachment } from "../../models/attachments.ts";
import { createTask, deleteTask, getTask, listTasks, updateTask } from "../../models/tasks.ts";
import { Attachment, NewTask, problem, Task, TaskChanges, TaskFilter, Upload } from "../../schemas.ts";
import { transaction, user } from "./dependencies.ts";

type ById = Request<{ id: number }>;

const missing = { 404: problem("There is none with this id, or it is another user's") };

export const list = endpoint(
  {
    operationId: "listTasks",
    summary: "List your tasks, the newest first",
    query: TaskFilter,
    use: { user },
    responses: { 200: z.array(Task) },
  },
  (_request, { query, user }) => listTasks(user, query),
);

export const add = endpoint(
  {
    operationId: "addTask",
    summary: "Add a task",
    json: NewTask,
    use: { user, transaction },
    responses: { 201: Task },
  },
  async (request, { json, user, transaction }) => {
    const task = await createTask(user, json, transaction);
    return reply(201, task, { headers: { location: request.urlFor("api:task", { id: task.id }).path } });
  },
);

export const read = endpoint(
  { operationId: "getTask", summary: "Read a task", use: { user }, responses: { 200: Task, ...missing } },
  (request: ById, { user }) => getTask(user, request.pathParams.id),
);

export const update = endpoint(
  {
    operationId: "updateTask",
    summary: "Change a task",
    json: TaskChanges,
    use: { user, transaction },
    responses: { 200: Task, ...missing },
  },
  (request: ById, { json, user, transaction }) => updateTask(user, request.pathParams.id, json, transaction),
);

export const remove = endpoint(
  {
    operationId: "deleteTask",
    summary: "Delete a task",
    use: { user, transaction },
    responses: { 204: "Deleted", ...missing },
  },
  (request: ById, { user, transaction }) => deleteTask(user, request.pathParams.id, transaction),
);

export const attach = endpoint(
  {
    operationId: "addAttachment",
    summary: "Attach a file to a task",
    form: Upload,
    use: { user, transaction },
    responses: { 201: Attachment, ...missing },
  },
  async (request: ById, { form, user, transaction }) => {
    const attachment = await addAttachment(user, request.pathParams.id, form.file, transaction);
    const location = request.urlFor("api:attachment", { id: attachment.id }).path;
    return reply(201, attachment, { headers: { location } });
  },
);

/** Whatever the file claims to be, a browser saves it and never shows it as a page of this site. */
const mediaType = "application/octet-stream";

export const download = endpoint(
  {
    operationId: "getAttachment",
    summary: "Download an attachment",
    use: { user },
    responses: { 200: { description: "The file", mediaType }, ...missing },
  },
  async (request: ById, { user }) => {
    const { filename, content } = await readAttachment(user, request.pathParams.id);
    const headers = { "content-length": `${content.length}`, "content-security-policy": "sandbox" };
    return new StreamingResponse([content], { filename, mediaType, headers });
  },
);

export const detach = endpoint(
  {
    operationId: "deleteAttachment",
    summary: "Delete an attachment",
    use: { user, transaction },
    responses: { 204: "Deleted", ...missing },
  },
  async (request: ById, { user, transaction }) => {
    await deleteAttachment(user, request.pathParams.id, transaction);
  },
);
