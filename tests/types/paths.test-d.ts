import createClient from "openapi-fetch";
import {
  type BaseRoute,
  Host,
  HTTPEndpoint,
  JSONResponse,
  Mount,
  type Request,
  Route,
  Router,
  Starlace,
  WebSocketRoute,
} from "starlace";
import {
  type AsJson,
  checkedUrlFor,
  dependency,
  endpoint,
  type Paths,
  reply,
  type ValidationErrorBody,
} from "starlace/api";
import { currentUser, MemoryUserProvider, requires } from "starlace/auth";
import { openapi, operation } from "starlace/openapi";
import { StaticFiles } from "starlace/staticfiles";
import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";

const Task = z.object({ id: z.int(), title: z.string(), at: z.date(), tags: z.array(z.string()).default([]) });
const Problem = v.object({ detail: v.string(), kind: v.picklist(["missing", "gone"]) });
type SentTask = { id: number; title: string; at: string; tags: string[] };
const task = { id: 1, title: "Plan", at: new Date(), secret: true };
const users = new MemoryUserProvider([{ id: 1, username: "ada", team: "engines" }]);
const paging = dependency(
  { query: z.object({ page: z.coerce.number().default(1) }) },
  (_request, { query }) => query.page,
);
const tenant = dependency(
  { headers: z.object({ "x-tenant": z.string() }), use: { user: currentUser(users), paging } },
  async (_request, { headers, user, paging }) => ({ name: headers["x-tenant"], team: user.team, offset: paging * 10 }),
);
const ok = () => new JSONResponse(null);

class Tasks extends HTTPEndpoint {
  get = endpoint(
    { query: z.object({ done: z.boolean().optional() }), use: { tenant }, responses: { 200: z.array(Task) } },
    () => [task],
  );
  post = requires(
    "editor",
    endpoint({ json: z.object({ title: z.string(), n: z.int().default(1) }), responses: { 201: Task } }, () => task),
  );
  put = endpoint({ includeInSchema: false }, () => null);
}

const rename = endpoint(
  { json: z.object({ title: z.string() }), responses: { 200: Task, 404: Problem } },
  async (request: Request<{ org: string; id: number }>) =>
    request.pathParams.id > 1 ? reply(404, { detail: "No such task", kind: "missing" }) : task,
);

// Not a tuple, and with routes that share a path.
const taskRoutes = [
  new Route("/tasks", Tasks, { name: "tasks" }),
  new Route("/tasks/{id:int}", operation({ summary: "Rename" }, rename), { methods: ["PUT", "patch"] }),
  new Route(
    "/tasks/{id:int}",
    endpoint({ responses: { 200: Task } }, (request) => ({ ...task, id: request.pathParams.id })),
    { name: "task" },
  ),
  new Route(
    "/tasks/{id:int}",
    endpoint({ responses: { 204: "Deleted" } }, () => {}),
    { methods: ["DELETE"] },
  ),
  new Mount("/a", [new Route("/x", ok)]),
  new Mount("/b", [new Route("/x", ok)]),
];
const untyped: BaseRoute[] = [];

const app = new Starlace({
  routes: [
    new Route("/", ok, { name: "home" }),
    new Route("/openapi.json", openapi()),
    new Route("/hidden", ok, { includeInSchema: false, name: "hidden" }),
    new Route(/\/old/, ok),
    new Route(
      "/now",
      endpoint({}, async () => ({ now: new Date(), zone: undefined as string | undefined })),
    ),
    new Route(
      "/upload",
      endpoint({ form: z.object({ file: z.file() }), responses: { 204: "Saved" } }, () => {}),
      { methods: ["POST"] },
    ),
    new WebSocketRoute(
      "/live/{room}",
      endpoint({ use: { paging } }, (socket, { paging }) => socket.sendText(socket.pathParams.room + paging)),
      { name: "live" },
    ),
    ...untyped,
    new Mount("/static", new StaticFiles({ directory: "." }), { name: "static" }),
    new Mount("/orgs/{org}/", new Starlace({ routes: [new Mount("", new Router(taskRoutes))] }), { name: "org" }),
    new Host("{region}.example.com", [new Route("/status", ok, { name: "status" })]),
  ],
});

// Paths go through mounts, routers, applications and hosts. What the document leaves out is left out.
type Api = Paths<typeof app>;
expectTypeOf<keyof Api>().toEqualTypeOf<
  | "/"
  | "/now"
  | "/upload"
  | "/status"
  | "/orgs/{org}/tasks"
  | "/orgs/{org}/tasks/{id}"
  | "/orgs/{org}/a/x"
  | "/orgs/{org}/b/x"
>();
expectTypeOf<keyof Api["/orgs/{org}/tasks"]>().toEqualTypeOf<"get" | "post">();
expectTypeOf<keyof Api["/orgs/{org}/tasks/{id}"]>().toEqualTypeOf<"get" | "put" | "patch" | "delete">();
expectTypeOf<keyof Paths<typeof taskRoutes>>().toEqualTypeOf<"/tasks" | "/tasks/{id}" | "/a/x" | "/b/x">();

// What dependencies read and require is part of the operation.
type List = Api["/orgs/{org}/tasks"]["get"];
expectTypeOf<List["parameters"]>().toEqualTypeOf<{
  path: { org: string };
  query?: { done?: boolean; page?: number };
  header: { "x-tenant": string };
  cookie?: never;
}>();
expectTypeOf<keyof List["responses"]>().toEqualTypeOf<200 | 401 | 403 | 422>();

const client = createClient<Api>();
const path = { org: "acme", id: 7 };

const renamed = await client.PUT("/orgs/{org}/tasks/{id}", { params: { path }, body: { title: "Plan" } });
if (renamed.error)
  expectTypeOf(renamed.error).toEqualTypeOf<{ detail: string; kind: "missing" | "gone" } | ValidationErrorBody>();
else expectTypeOf(renamed.data).toEqualTypeOf<SentTask>();

const added = await client.POST("/orgs/{org}/tasks", { params: { path }, body: { title: "Plan" } });
expectTypeOf(added.data).toEqualTypeOf<SentTask | undefined>();
expectTypeOf(added.error?.messages.json?.title).toEqualTypeOf<string[] | undefined>();
expectTypeOf((await client.DELETE("/orgs/{org}/tasks/{id}", { params: { path } })).data).toEqualTypeOf<undefined>();
expectTypeOf((await client.GET("/now")).data).toEqualTypeOf<{ now: string; zone?: string } | undefined>();
expectTypeOf((await client.GET("/", { params: { query: { any: 1 } } })).data).toBeUnknown();
await client.POST("/upload", { body: { file: new File([], "a.txt") } });

// @ts-expect-error The id is a number.
client.GET("/orgs/{org}/tasks/{id}", { params: { path: { org: "acme", id: "7" } } });
// @ts-expect-error The mount's parameter is missing.
client.GET("/orgs/{org}/tasks/{id}", { params: { path: { id: 7 } } });
// @ts-expect-error A dependency needs a header.
client.GET("/orgs/{org}/tasks", { params: { path } });
// @ts-expect-error The body is needed.
client.PUT("/orgs/{org}/tasks/{id}", { params: { path } });
// @ts-expect-error The path has no such method.
client.POST("/now");

// Inside problemDetails(), every error has one shape, except where an endpoint declares its own.
const problems = createClient<Paths<typeof app, { problemDetails: true }>>();
const refused = await problems.POST("/orgs/{org}/tasks", { params: { path }, body: { title: "" } });
expectTypeOf(refused.error?.status).toEqualTypeOf<number | undefined>();
expectTypeOf(refused.error?.messages?.json?.title).toEqualTypeOf<string[] | undefined>();
expectTypeOf((await problems.GET("/")).error?.title).toEqualTypeOf<string | undefined>();

// Bodies are as JSON delivers them.
type Tree = { at: Date; children: Tree[] };
expectTypeOf<AsJson<Tree>["children"][number]["children"][number]["at"]>().toBeString();
expectTypeOf<
  AsJson<{ a: readonly [Date, undefined]; b?: URL | null; c(): void; d: Record<string, Date>; e: unknown }>
>().toEqualTypeOf<{
  a: [string, null];
  b?: string | null;
  d: Record<string, string>;
  e: unknown;
}>();

// Names go through mounts too, with every parameter on the way.
const urlFor = checkedUrlFor<typeof app>();
declare const request: Request<{ id: number }>;
expectTypeOf(urlFor(request, "org:task", { org: "acme", id: 7 })).toEqualTypeOf<Request["url"]>();
expectTypeOf(urlFor(app, "home").path).toBeString();
urlFor(app, "hidden");
urlFor(app, "live", { room: "a" });
urlFor(app, "static", { path: "site.css" });
urlFor(app, "status", { region: "eu" });
// @ts-expect-error The mount's name goes first.
urlFor(app, "task", { org: "acme", id: 7 });
// @ts-expect-error The mount's parameter is missing.
urlFor(app, "org:task", { id: 7 });
// @ts-expect-error The id is a number.
urlFor(app, "org:task", { org: "acme", id: "7" });
// @ts-expect-error This route has no parameters.
urlFor(app, "home", { id: 7 });

// A handler can name the routes of the app that it is part of, if the URL's type is written out.
const link = checkedUrlFor<typeof linked>();
const create = endpoint({ responses: { 201: Task } }, (request) => {
  const location: string = link(request, "task", { id: 1 }).path;
  return reply(201, task, { headers: { location } });
});
const linked = new Router([
  new Route("/", create, { methods: ["POST"] }),
  new Route("/{id:int}", ok, { name: "task" }),
]);

// A brand stays on the server, a coerced field is typed at any depth, and a reply is only in its own status.
const Entry = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("timed"), at: z.coerce.date() }),
  z.object({ kind: z.literal("open"), data: z.json() }),
]);
const edges = [
  new Route(
    "/brand",
    endpoint({ responses: { 200: z.object({ id: z.uuid().brand<"Id">() }) } }, () => ({ id: "" })),
  ),
  new Route(
    "/entries",
    endpoint({ json: z.object({ entries: z.array(Entry) }) }, () => null),
    { methods: ["POST"] },
  ),
  new Route(
    "/count",
    endpoint({ responses: { 404: Problem } }, () => (task.secret ? task.id : reply(404, { detail: "", kind: "gone" }))),
  ),
];
const edgeClient = createClient<Paths<typeof edges>>();
expectTypeOf((await edgeClient.GET("/brand")).data).toEqualTypeOf<{ id: string } | undefined>();
expectTypeOf((await edgeClient.GET("/count")).data).toEqualTypeOf<number | undefined>();
edgeClient.POST("/entries", {
  body: {
    entries: [
      { kind: "timed", at: "2030-01-01" },
      { kind: "open", data: [{ a: 1 }] },
    ],
  },
});
// @ts-expect-error A date is sent as text.
edgeClient.POST("/entries", { body: { entries: [{ kind: "timed", at: {} }] } });
