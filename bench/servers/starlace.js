import { cors, httpMiddleware, JSONResponse, Mount, Route, Starlace, WebSocketRoute } from "starlace";
import { serve } from "starlace/server";
import { FIVE, nextVisitor, ORIGIN, RESOURCES, SECRET, STATIC_DIRECTORY, USERS } from "../fixtures.js";

const hello = new Route("/", () => new JSONResponse({ hello: "world" }));
const post = (endpoint) => new Route("/", endpoint, { methods: ["POST"] });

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

  async stack() {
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

  middleware: () => ({
    routes: [hello],
    middleware: FIVE.map(() => (app) => (scope, receive, send) => app(scope, receive, send)),
  }),

  httpMiddleware: () => ({
    routes: [hello],
    middleware: FIVE.map(() => httpMiddleware(async (request, callNext) => await callNext(request))),
  }),

  async static() {
    const { StaticFiles } = await import("starlace/staticfiles");
    return { routes: [new Mount("/static", new StaticFiles({ directory: STATIC_DIRECTORY }))] };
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
};

export async function start(scenario) {
  const server = await serve(new Starlace(await options[scenario]()), { port: 0 });
  return server.port;
}
