import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { HTTPEndpoint, JSONResponse, Mount, Response, Route, Starlace } from "starlace";
import { authentication, bearerAuth, requires, SimpleUser } from "starlace/auth";
import { apiDocs, openapi, operation } from "starlace/openapi";
import { validate } from "starlace/validation";
import * as v from "valibot";
import { z } from "zod";

const NewTask = z
  .object({
    title: z.string().min(1),
    done: z.boolean().default(false),
    priority: z.enum(["low", "high"]).meta({ id: "Priority" }).default("low"),
    due: z.string().nullable().default(null),
    reminder: z.object({ days: z.array(z.int()).default([1]) }).prefault({}),
  })
  .meta({ id: "NewTask" });
const Task = z
  .object({
    id: z.int(),
    title: z.string(),
    done: z.boolean(),
    get subtasks() {
      return z.array(Task).optional();
    },
  })
  .meta({ id: "Task" });
const Search = toStandardJsonSchema(v.object({ done: v.optional(v.boolean()), id: v.optional(v.array(v.number())) }));

/** A small API that uses zod and valibot, mounts, a class endpoint, an upload and bearer tokens. */
export function createApp() {
  const tasks = new Map();

  class Tasks extends HTTPEndpoint {
    get = operation(
      { summary: "List tasks", responses: { 200: z.array(Task) } },
      validate({ query: Search }, (_request, { query }) => {
        const isWanted = ({ id, done }) => (query.done ?? done) === done && (query.id?.includes(id) ?? true);
        return new JSONResponse([...tasks.values()].filter(isWanted));
      }),
    );
    post = requires(
      "write",
      validate(
        { json: NewTask },
        operation({ summary: "Add a task", responses: { 201: Task } }, (_request, { json }) => {
          const task = { id: tasks.size + 1, ...json };
          tasks.set(task.id, task);
          return new JSONResponse(task, { status: 201 });
        }),
      ),
    );
  }

  const attach = validate(
    { form: z.object({ file: z.file(), copies: z.int().default(1) }) },
    requires("write", (_request, { form }) => new JSONResponse({ size: form.file.size * form.copies })),
  );
  const remove = (request) => new Response(null, { status: tasks.delete(request.pathParams.id) ? 204 : 404 });
  const routes = [
    new Route("/tasks", Tasks),
    new Route("/tasks/{id:int}", operation({ responses: { 204: "Deleted", 404: "No such task" } }, remove), {
      methods: ["DELETE"],
    }),
    new Route("/tasks/{id:int}/attachments", attach, { methods: ["POST"], name: "attach" }),
  ];
  const verify = (token) => (token === "secret" ? new SimpleUser("ann", { scopes: ["write"] }) : undefined);
  return new Starlace({
    routes: [
      new Route("/openapi.json", openapi({ title: "Tasks", version: "1.0.0", description: "Things to do." })),
      new Mount("/docs", apiDocs()),
      new Mount("/api", routes, { middleware: [operation({ tags: ["tasks"] })] }),
    ],
    middleware: [authentication({ backend: bearerAuth({ verify }) })],
  });
}
