import { type Endpoint, HTTPEndpoint, JSONResponse, Response, StreamingResponse } from "starlace";
import { operation } from "starlace/openapi";
import { validate } from "starlace/validation";
import { z } from "zod";
import { addAttachment, deleteAttachment, readAttachment } from "../../models/attachments.ts";
import { createTask, deleteTask, getTask, listTasks, updateTask } from "../../models/tasks.ts";
import { Attachment, NewTask, Task, TaskChanges, TaskFilter, Upload } from "../../schemas.ts";

type ById = Endpoint<{ id: number }>;

const TaskList = z.array(Task);
const missing = { 404: "There is none with this id, or it is another user's" };

export class TasksEndpoint extends HTTPEndpoint {
  get: Endpoint = operation(
    { operationId: "listTasks", summary: "List your tasks, the newest first", responses: { 200: TaskList } },
    validate(
      { query: TaskFilter },
      async (request, { query }) => new JSONResponse(await listTasks(request.user, query)),
    ),
  );

  post: Endpoint = operation(
    { operationId: "addTask", summary: "Add a task", responses: { 201: Task } },
    validate({ json: NewTask }, async (request, { json }) => {
      const task = await createTask(request.user, json);
      const location = request.urlFor("api:task", { id: task.id }).path;
      return new JSONResponse(task, { status: 201, headers: { location } });
    }),
  );
}

export class TaskEndpoint extends HTTPEndpoint {
  get: ById = operation(
    { operationId: "getTask", summary: "Read a task", responses: { 200: Task, ...missing } },
    async ({ user, pathParams }) => new JSONResponse(await getTask(user, pathParams.id)),
  );

  patch: ById = operation(
    { operationId: "updateTask", summary: "Change a task", responses: { 200: Task, ...missing } },
    validate({ json: TaskChanges }, async ({ user, pathParams }, { json }) => {
      return new JSONResponse(await updateTask(user, pathParams.id, json));
    }),
  );

  delete: ById = operation(
    { operationId: "deleteTask", summary: "Delete a task", responses: { 204: "Deleted", ...missing } },
    async ({ user, pathParams }) => {
      await deleteTask(user, pathParams.id);
      return new Response(null, { status: 204 });
    },
  );
}

export const attach: ById = operation(
  { operationId: "addAttachment", summary: "Attach a file to a task", responses: { 201: Attachment, ...missing } },
  validate({ form: Upload }, async (request, { form }) => {
    const attachment = await addAttachment(request.user, request.pathParams.id, form.file);
    const location = request.urlFor("api:attachment", { id: attachment.id }).path;
    return new JSONResponse(attachment, { status: 201, headers: { location } });
  }),
);

/** Whatever the file claims to be, a browser saves it and never shows it as a page of this site. */
const mediaType = "application/octet-stream";

export class AttachmentEndpoint extends HTTPEndpoint {
  get: ById = operation(
    {
      operationId: "getAttachment",
      summary: "Download an attachment",
      responses: { 200: { description: "The file", mediaType }, ...missing },
    },
    async ({ user, pathParams }) => {
      const { filename, content } = await readAttachment(user, pathParams.id);
      const headers = { "content-length": `${content.length}`, "content-security-policy": "sandbox" };
      return new StreamingResponse([content], { filename, mediaType, headers });
    },
  );

  delete: ById = operation(
    { operationId: "deleteAttachment", summary: "Delete an attachment", responses: { 204: "Deleted", ...missing } },
    async ({ user, pathParams }) => {
      await deleteAttachment(user, pathParams.id);
      return new Response(null, { status: 204 });
    },
  );
}
