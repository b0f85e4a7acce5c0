import { cors, FileResponse, httpMiddleware, JSONResponse, Mount, Route, Starlace, WebSocketRoute } from "starlace";
import { FIVE, nextVisitor, ORIGIN, RESOURCES, SECRET, STATIC_DIRECTORY, USERS, WORK_DIRECTORY } from "../fixtures.js";

const hello = new Route("/", () => new JSONResponse({ hello: "world" }));
const post = (endpoint) => new Route("/", endpoint, { methods: ["POST"] });

/** Stands in for a database with ten connections, where a query takes 10 ms. Each request holds 20 kB meanwhile. */
function withDatabase(middleware) {
  const waiting = [];
  let free = 10;
  async function query() {
    const rows = new Uint8Array(20_000).fill(1);
    if (free > 0) free--;
    else await new Promise((resolve) => waiting.push(resolve));
    await new Promise((resolve) => setTimeout(resolve, 10));
    if (waiting.length > 0) waiting.shift()();
    else free++;
    return new JSONResponse(rows.length);
  }
  return { routes: [new Route("/", query)], middleware };
}

const options = {
  json: () => ({ routes: [hello] }),

  routes: () => ({
    routes: RESOURCES.map(
      (name) =>
        new Route(
          `/${name}/{id:int}`,
          (request) => new JSONResponse({ id: request.pathParams.id, sort: request.queryParams.get("sort") }),
        ),
    ),
  }),

  echo: () => ({ routes: [post(async (request) => new JSONResponse(await request.json()))] }),

  async validated() {
    const { validate } = await import("starlace/validation");
    const { task } = await import("./task-schema.js");
    return { routes: [post(validate({ json: task }, (_request, { json }) => new JSONResponse(json)))] };
  },

  async checked() {
    const { endpoint } = await import("starlace/api");
    const { task } = await import("./task-schema.js");
    return { routes: [post(endpoint({ json: task, responses: { 200: task } }, (_request, { json }) => json))] };
  },

  async session() {
    const { authentication, bearerAuth, requires, SimpleUser } = await import("starlace/auth");
    const { sessions } = await import("starlace/sessions");
    const verify = (token) => {
      const user = USERS.get(token);
      return user && new SimpleUser(user.name, { scopes: user.scopes });
    };
    const login = (request) => {
      request.session.theme = "dark";
      request.session.visitor = nextVisitor();
      return new JSONResponse({});
    };
    const me = (request) => new JSONResponse({ user: request.user.displayName, theme: request.session.theme });
    return {
      routes: [new Route("/login", login), new Route("/", requires("tasks:read", me))],
      middleware: [
        cors({ allowOrigins: [ORIGIN], allowCredentials: true }),
        sessions({ secret: SECRET }),
        authentication({ backend: bearerAuth({ verify }) }),
      ],
    };
  },

  encrypted: () => options.session(),

  middleware: () => ({
    routes: [hello],
    middleware: FIVE.map(() => httpMiddleware(async (request, callNext) => await callNext(request))),
  }),

  // The peers have no cache, so this one's is switched off.
  async static() {
    const { StaticFiles } = await import("starlace/staticfiles");
    return { routes: [new Mount("/static", new StaticFiles({ directory: STATIC_DIRECTORY, maxMemory: 0 }))] };
  },

  upload: () => ({
    routes: [
      post(async (request) => {
        const { filename, size } = (await request.form()).get("file");
        return new JSONResponse({ filename, size });
      }),
    ],
  }),

  websocket: () => ({
    routes: [
      new WebSocketRoute("/", async (socket) => {
        await socket.accept();
        for await (const text of socket.iterText()) await socket.sendText(text);
      }),
    ],
  }),

  database: () => withDatabase([]),

  limited: async () => withDatabase([(await import("starlace")).concurrencyLimit({ max: 30 })]),

  transfers: () => ({
    middleware: [httpMiddleware((request, callNext) => callNext(request))],
    routes: [
      new Route("/tasks/{id:int}", (request) => new JSONResponse({ id: request.pathParams.id })),
      new Route("/download", () => new FileResponse(`${WORK_DIRECTORY}/large`)),
      post(async (request) => new JSONResponse((await request.form()).get("file").size)),
    ],
  }),
};

export async function create(scenario) {
  return new Starlace(await options[scenario]());
}
