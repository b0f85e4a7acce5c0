import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { HTTPEndpoint, type Middleware, Mount, type Request, Route, Starlace } from "starlace";
import { dependency, endpoint, reply } from "starlace/api";
import { authentication, bearerAuth, currentUser, MemoryUserProvider } from "starlace/auth";
import { openapi } from "starlace/openapi";
import * as v from "valibot";
import { z } from "zod";

const users = new MemoryUserProvider([{ id: 1, username: "ada", passwordHash: "never sent" }]);
const Reminder = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("mail"), to: z.string() }),
  z.object({ kind: z.literal("bell"), times: z.int() }),
]);
const Task = z
  .object({
    id: z.int(),
    title: z.string(),
    due: z.date().nullable(),
    tags: z.array(z.string()).default([]),
    note: z.string().optional(),
    counts: z.record(z.string(), z.int()).optional(),
    reminder: Reminder.optional(),
  })
  .meta({ id: "Task" });
const NewTask = z
  .object({
    title: z.string().min(1),
    due: z.coerce.date().optional(),
    priority: z.enum(["low", "high"]).default("low"),
    reminder: Reminder.optional(),
  })
  .meta({ id: "NewTask" });
const Problem = toStandardJsonSchema(v.object({ detail: v.string() }));
const Filter = z.object({
  id: z.array(z.int()).default([]),
  since: z.date().optional(),
  size: z.object({ most: z.int() }).optional(),
});

const page = dependency(
  { query: z.object({ page: z.coerce.number().default(1) }) },
  (_request, { query }) => query.page,
);
const tenant = dependency(
  { headers: z.object({ "x-tenant": z.string() }), use: { user: currentUser(users, { status: 401 }) } },
  (_request, { headers }) => headers["x-tenant"],
);

class Tasks extends HTTPEndpoint {
  get = endpoint({ query: Filter, use: { page, tenant }, responses: { 200: z.array(Task) } }, (_request, args) =>
    args.query.id.map((id) => ({
      id,
      title: `${args.tenant} ${args.page} ${args.query.size?.most}`,
      due: args.query.since ?? null,
    })),
  );
  post = endpoint({ json: NewTask, responses: { 201: Task } }, (_request, { json }) => ({
    id: 1,
    ...json,
    due: json.due ?? null,
  }));
}

const rename = endpoint(
  { json: z.object({ title: z.string() }).optional(), responses: { 200: Task, 404: Problem } },
  (request: Request<{ org: string; id: number }>) => reply(404, { detail: JSON.stringify(request.pathParams) }),
);
const me = endpoint(
  { use: { user: currentUser(users) }, responses: { 200: z.object({ username: z.string() }) } },
  (_request, { user }) => user,
);
const upload = endpoint({ form: z.object({ file: z.file() }), responses: { 201: z.string() } }, (_request, { form }) =>
  form.file.text(),
);

/** An API with most of what a client has to know about. */
export function createTypedApp(middleware: Middleware[] = []) {
  return new Starlace({
    routes: [
      new Route("/openapi.json", openapi()),
      new Route("/me", me),
      new Route("/private", me, { includeInSchema: false }),
      new Route("/upload", upload, { methods: ["POST"] }),
      new Mount("/orgs/{org}", [
        new Route("/tasks", Tasks),
        new Route("/tasks/{id:int}", rename, { methods: ["PUT", "PATCH"] }),
        new Route(
          "/tasks/{id:int}",
          endpoint({ responses: { 204: "Deleted" } }, () => {}),
          { methods: ["DELETE"] },
        ),
      ]),
    ],
    middleware: [...middleware, authentication({ backend: bearerAuth({ verify: (id) => users.findById(id) }) })],
  });
}
