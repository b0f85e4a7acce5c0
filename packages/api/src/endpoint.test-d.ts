import {
  JSONResponse,
  type Request,
  Route,
  Starlace,
  StreamingResponse,
  type WebSocket,
  WebSocketRoute,
} from "starlace";
import { dependency, endpoint, type InputArgs, override, reply } from "starlace/api";
import { currentUser, MemoryUserProvider, requires } from "starlace/auth";
import { expectTypeOf } from "vitest";
import { z } from "zod";

const Task = z.object({ id: z.int(), state: z.enum(["open", "done"]), tags: z.array(z.string()).default([]) });
const Problem = z.object({ detail: z.string() });
const responses = { 200: Task, 404: Problem };
const users = new MemoryUserProvider([{ id: 1, username: "ada", team: "engines" }]);
declare const either: boolean;
declare function find(id: number): Promise<{ id: number; state: "open"; secret: string } | undefined>;

// Dependencies are typed through any depth, whatever kind of function gives them.
const transaction = dependency(async function* (request) {
  const response = yield { id: request.url.path };
  expectTypeOf(response.status).toBeNumber();
});
const timer = dependency(function* () {
  yield 1;
});
const page = dependency({ query: z.object({ page: z.int().default(1) }) }, (_request, { query }) => query.page);
const repository = dependency({ use: { transaction, page } }, async function* (_request, { transaction, page }) {
  const response = yield { transaction, page };
  response.headers.set("x-page", `${page}`);
});
const body = dependency((request) => request.text());
const options = { json: Task, use: { repository, timer, body, user: currentUser(users, "editor") }, responses };

new Route(
  "/{id:int}",
  endpoint(options, async (request, args) => {
    expectTypeOf(request.pathParams).toEqualTypeOf<{ id: number }>();
    expectTypeOf(args).toEqualTypeOf<{
      json: { id: number; state: "open" | "done"; tags: string[] };
      repository: { transaction: { id: string }; page: number };
      timer: number;
      body: string;
      user: { id: number; username: string; team: string };
    }>();
    return (await find(request.pathParams.id)) ?? reply(404, { detail: "No such task" });
  }),
);
const named = (_request: Request, { json }: InputArgs<typeof options>) => json;
new Starlace().put("/", endpoint(options, named));

// The path's types reach through wrappers, on both kinds of route.
new Route(
  "/{id:int}",
  requires(
    "admin",
    endpoint({ responses }, (request) => ({ id: request.pathParams.id, state: "open" })),
  ),
);
new Route(
  "/{id:int}",
  endpoint(
    { use: { page } },
    requires("admin", (request, { page }) => request.pathParams.id + page),
  ),
);
new WebSocketRoute(
  "/{room}",
  endpoint({ use: { page } }, async (socket, { page }) => socket.sendJson([socket.pathParams.room, page])),
);
new WebSocketRoute(
  "/",
  endpoint({ use: { page } }, async (socket: WebSocket) => socket.accept()),
);

// What a handler may return.
const Deep = z.object({
  rows: z.array(z.object({ pair: z.tuple([z.literal(1), z.enum(["a", "b"])]), ok: z.literal(true) })),
});
endpoint({ responses: { 200: Deep } }, async () => ({ rows: [{ pair: [1, "a"], ok: true }] }));
endpoint({ responses: { 201: Deep } }, (_request) => reply(201, { rows: [{ pair: [1, "a"], ok: true }] }));
endpoint({ responses: { 200: z.array(Task) } }, () => [1, 2].map((id) => ({ id, state: "open" })));
endpoint({ responses: { 200: z.enum(["up", "down"]) } }, () => "up");
endpoint({ responses }, async () =>
  either ? { id: 1, state: "done" } : reply(200, { id: 1, state: "open", tags: [] }),
);
endpoint({ responses }, () => reply(404, { detail: "" }, { headers: { a: "b" } }).setCookie("a", "b"));
endpoint({ responses }, () => (either ? new StreamingResponse([]) : Response.json(1)));
endpoint({ responses: { 204: "Deleted", 404: "Missing" } }, async () => {
  if (either) return reply(404);
});
endpoint({ responses: { 201: { schema: Task, headers: { location: "Where" } }, 202: Problem } }, () => ({
  id: 1,
  state: "open",
}));
endpoint({ responses: { 200: { mediaType: "text/csv" } } }, () => "a,b");
endpoint({ responses: { 404: Task, "4XX": Problem, default: z.int() } }, () =>
  either ? reply(409, { detail: "" }) : reply(503, 1),
);
endpoint({ responses: { 404: Problem } }, () => (either ? { any: "thing" } : reply(404, { detail: "" })));
endpoint({}, () => reply(200, [1], { headers: {} }));
endpoint({ responses: { 200: Task, 201: Task } }, () => reply(either ? 201 : 200, { id: 1, state: "open" }));
endpoint({ responses: { 204: "Done", 409: "Taken" } }, async () => reply(either ? 204 : 409));

// @ts-expect-error The value has to fit both statuses.
endpoint({ responses }, () => reply(either ? 200 : 404, { detail: "" }));
// @ts-expect-error A field is missing.
endpoint({ responses }, () => ({ id: 1 }));
// @ts-expect-error This is the shape of another status.
endpoint({ responses }, async () => reply(404, { id: 1, state: "open" }));
// @ts-expect-error A plain value is for the 200.
endpoint({ responses }, () => ({ detail: "" }));
// @ts-expect-error The 404 has a body.
endpoint({ responses }, () => reply(404));
// @ts-expect-error No status is declared but the 200 that goes without saying.
endpoint({}, async () => reply(404, {}));
// @ts-expect-error The 404 has an entry of its own.
endpoint({ responses: { 404: Task, "4XX": Problem } }, () => reply(404, { detail: "" }));
// @ts-expect-error A 204 has no body.
endpoint({ responses: { 204: "Deleted" } }, () => ({ id: 1 }));
// @ts-expect-error A reply is no value, even for a schema whose fields are all optional.
endpoint({ responses: { 200: Task.partial() } }, () => reply(418, {}));
const forSockets = endpoint({}, (_socket: WebSocket) => new JSONResponse(1));
// @ts-expect-error A socket's handler cannot serve HTTP.
new Route("/", forSockets);

// A replacement gives what the original does.
override(page, () => 2);
override(page, timer);
const member = dependency((): { role: "admin" | "member" } => ({ role: "member" }));
override(member, () => ({ role: "admin" }));
override(member, async () => ({ role: "admin" }));
override(transaction, async function* () {
  yield { id: "" };
});
// @ts-expect-error The page is a number.
override(page, () => "2");
