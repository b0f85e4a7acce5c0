import type { Endpoint, Request } from "starlace";
import { safeNext } from "starlace/auth";
import { parse, validate } from "starlace/validation";
import { addAttachment, deleteAttachment } from "../../models/attachments.ts";
import { createTask, deleteTask, getTask, listTasks, updateTask } from "../../models/tasks.ts";
import { NewTask, TaskFilter, Upload } from "../../schemas.ts";
import { type Page, page, redirect } from "./forms.ts";

type Id = { id: number };

const NewTaskForm = NewTask.extend(Upload.partial().shape);
const Progress = NewTask.pick({ done: true });

async function filteredTasks(request: Request<unknown>): Promise<object> {
  const { query } = await parse(request, { query: TaskFilter });
  const found = await listTasks(request.user, { ...query, limit: query.limit + 1 });
  return { tasks: found.slice(0, query.limit), hasMore: found.length > query.limit, filter: query };
}

const welcome = page("welcome.html");
const tasksPage = page("tasks.html", filteredTasks);

export const home: Endpoint = (request) => (request.user.isAuthenticated ? tasksPage : welcome)(request);

/** The list alone, which a page fetches when it hears of a change. */
export const list: Page = page("task-list.html", filteredTasks);

export const add: Endpoint = validate(
  { form: NewTaskForm },
  async (request, { form: { file, ...fields } }) => {
    const { id } = await createTask(request.user, fields);
    if (file) await addAttachment(request.user, id, file);
    return redirect(request, request.urlFor("home"), `Added “${fields.title}”.`);
  },
  { onError: tasksPage },
);

export const show: Page<Id> = page("task.html", async ({ user, pathParams }) => ({
  task: await getTask(user, pathParams.id),
}));

export const save: Endpoint<Id> = validate(
  { form: NewTask },
  async (request, { form }) => {
    await updateTask(request.user, request.pathParams.id, form);
    return redirect(request, request.urlFor("home"), `Saved “${form.title}”.`);
  },
  { onError: show },
);

export const mark: Endpoint<Id> = validate({ form: Progress }, async (request, { form }) => {
  await updateTask(request.user, request.pathParams.id, form);
  return redirect(request, safeNext(request));
});

export const remove: Endpoint<Id> = async (request) => {
  await deleteTask(request.user, request.pathParams.id);
  return redirect(request, request.urlFor("home"), "The task was deleted.");
};

export const attach: Endpoint<Id> = validate(
  { form: Upload },
  async (request, { form }) => {
    const { filename } = await addAttachment(request.user, request.pathParams.id, form.file);
    return redirect(request, request.urlFor("task", request.pathParams), `Attached ${filename}.`);
  },
  { onError: show },
);

export const detach: Endpoint<Id> = async (request) => {
  const id = await deleteAttachment(request.user, request.pathParams.id);
  return redirect(request, request.urlFor("task", { id }), "The attachment was deleted.");
};
