// Routes and apps remember how they were declared. None of that may get in the way of code that does not care.
import {
  type BaseRoute,
  type Endpoint,
  Host,
  HTTPEndpoint,
  JSONResponse,
  Mount,
  type MountOptions,
  type Request,
  Route,
  type RouteEndpoint,
  type RouteOptions,
  Router,
  type RouterOptions,
  Starlace,
  type StarlaceOptions,
  WebSocketRoute,
} from "starlace";

const ok = () => new JSONResponse(null);
class Things extends HTTPEndpoint {
  post = ok;
}
const [get, post, things] = [
  new Route("/a", ok, { name: "a" }),
  new Route("/a", async () => Response.json(1), { methods: ["POST"], name: "b", includeInSchema: false }),
  new Route("/a", Things),
];
const [inA, inB] = [new Mount("/a", [get], { name: "a" }), new Mount("/b", new Router([post]))];
const [first, second] = [new Starlace({ routes: [get, inA] }), new Starlace({ routes: [post] })];

// Reassignment.
let route = get;
route = post;
route = things;
route = new Route("/a", (request) => new JSONResponse(request.url));
let mount = inA;
mount = inB;
let app = first;
app = second;
app = new Starlace();
let router = new Router([get]);
router = app;
router = new Router({ routes: [mount, route] });
let socket = new WebSocketRoute("/a", () => {}, { name: "a" });
socket = new WebSocketRoute("/a", () => {}, { name: "b" });
let host = new Host("a.test", [get]);
host = new Host("b.test", app, { name: "b" });

// Lists that grow.
const mounts = [inA];
mounts.push(inB, new Mount("/c", (_scope, _receive, send) => send({ type: "websocket.close" })));
const sameRoutes = [get];
sameRoutes.push(post, things);
new Map([["first", first]]).set("second", second);

// Annotations, both ways.
export const annotated: [Starlace, Router, Mount, Host, Route, Route<"/a">, WebSocketRoute, BaseRoute[]] = [
  app,
  router,
  mount,
  host,
  post,
  things,
  socket,
  [...mounts, ...sameRoutes],
];
[app, router, mount, host] = annotated;
route = annotated[5];
new Route<"/a", { org: string }>("/a", ok);
new Router().get<"/a">("/a", ok);

// Arguments that are passed along.
export function build(path: string, endpoint: RouteEndpoint, options: RouteOptions & MountOptions & StarlaceOptions) {
  const routes = [new Route(path, endpoint, options), new Mount(path, [], options)];
  return new Starlace({ ...options, routes }).addRoute(path, endpoint, options);
}
export function typedRoute<Path extends string>(path: Path, endpoint: Endpoint<never> & Endpoint<unknown>) {
  return new Route(path, endpoint);
}
const byOrg: Endpoint<{ org: string; id: number }> = ok;
new Route("/{id:int}", byOrg);
new Route(
  "/{id:int}",
  class extends HTTPEndpoint {
    get(request: Request<{ org: string; id: number }>) {
      return new JSONResponse(request.pathParams.org);
    }
  },
);
new Route("/", Math.random() > 0.5 ? ok : Things);

// Subclasses.
class Site extends Starlace {
  constructor(options: StarlaceOptions & { title: string }) {
    super({ ...options, routes: [get, inA] });
  }
}
class Api extends Router {
  constructor(options?: RouterOptions) {
    super(options);
  }
}
class Post extends Route {
  constructor(path: string, endpoint: RouteEndpoint) {
    super(path, endpoint, { methods: ["POST"], name: path, includeInSchema: false });
  }
}
class Versioned extends Mount {}
app = new Site({ title: "Site" });
router = new Api({ routes: [new Post("/a", ok), new Versioned("/v1", [get], { name: "v1" })] });

// A handler or a hook may mention the app that it is part of.
function debugging() {
  return new JSONResponse(selfAware.debug);
}
const selfAware = new Starlace({
  routes: [
    new Route("/", (): JSONResponse => new JSONResponse(selfAware.urlPathFor("a").path)),
    new Route("/debug", debugging),
    new Mount("/nested", [new Route("/debug", debugging, { methods: ["POST"] })]),
    new Route("/log", () => {
      console.log(selfAware.debug);
      return ok();
    }),
    new WebSocketRoute("/", (each) => each.accept()),
  ],
  onStartup() {
    console.log(selfAware.routes.length);
  },
});
