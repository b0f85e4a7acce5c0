import {
  type AnyResponse,
  type Awaitable,
  type HTTPConnection,
  HTTPEndpoint,
  JSONResponse,
  Mount,
  type PathParams,
  type Request,
  Route,
  Router,
  registerConverter,
  requestResponse,
  type WebSocket,
  WebSocketEndpoint,
  WebSocketRoute,
} from "starlace";
import { expectTypeOf } from "vitest";

declare module "starlace" {
  interface Converters {
    day: Date;
  }
}

declare function guard<R extends HTTPConnection<unknown>, A extends unknown[], T>(
  endpoint: (request: R, ...rest: A) => T,
): (request: R, ...rest: A) => T;
declare function parse<R extends Request<unknown>, S>(
  shape: S,
  endpoint: (request: R, data: S) => Awaitable<AnyResponse>,
): (request: R) => Awaitable<AnyResponse>;
const ok = new JSONResponse(null);

// Parameters come from the path.
expectTypeOf<PathParams<"/{a}/{b:int}-{c:float}/{d:uuid}/{e:path}/{f:day}">>().toEqualTypeOf<{
  a: string;
  b: number;
  c: number;
  d: string;
  e: string;
  f: Date;
}>();
expectTypeOf<keyof PathParams<"/tasks">>().toBeNever();
expectTypeOf<PathParams<string>>().toEqualTypeOf<Record<string, unknown>>();
new Route("/{id:int}", (request) => new JSONResponse(request.pathParams.id satisfies number));
new Route(/(?<id>\d+)/, (request) => new JSONResponse(request.pathParams.id satisfies string | undefined));
new WebSocketRoute("/{id:int}", (socket) => expectTypeOf(socket.pathParams).toEqualTypeOf<{ id: number }>());
// @ts-expect-error: the path has no such parameter.
new Route("/{id:int}", (request) => new JSONResponse(request.pathParams.slug));
// @ts-expect-error: an endpoint returns a response.
new Route("/", () => ({ id: 1 }));
new Route("/", async () => Response.json(1));
new Route(
  "/",
  requestResponse(() => ok),
);

// A converter is checked against its declaration.
registerConverter("day", { regex: ".+", convert: (text) => new Date(text), toString: (day) => day.toISOString() });
// @ts-expect-error: it was declared to give a Date.
registerConverter("day", { regex: ".+", convert: (text) => text, toString: String });

// An annotation may add inherited parameters, and may not contradict the path.
new Mount("/{org}", [new Route("/{id:int}", (_request: Request<{ org: string; id: number }>) => ok)]);
new Route("/{id:int}", (_request: Request) => ok);
new WebSocketRoute("/", (_socket: WebSocket<{ org: string }>) => {});
// @ts-expect-error: id is a number.
new Route("/{id:int}", (_request: Request<{ id: string }>) => ok);

// Wrappers keep the inference, in either order and in the imperative forms.
new Route(
  "/{id:int}",
  guard((request) => new JSONResponse(request.pathParams.id satisfies number)),
);
new Route(
  "/{id:int}",
  guard(parse({ q: 1 }, (request, { q }) => new JSONResponse((request.pathParams.id * q) satisfies number))),
);
new Route(
  "/{id:int}",
  parse(
    { q: 1 },
    guard((request, { q }) => new JSONResponse((request.pathParams.id * q) satisfies number)),
  ),
);
new Route(
  "/{id:int}",
  guard(parse({ q: 1 }, (_request: Request<{ id: number; org: string }>, { q }) => new JSONResponse(q))),
);
new WebSocketRoute(
  "/{id:int}",
  guard((socket) => socket.sendJson(socket.pathParams.id satisfies number)),
);
new Router()
  .get(
    "/{id:int}",
    guard((request) => new JSONResponse(request.pathParams.id satisfies number)),
  )
  .addRoute("/{id:int}", (request) => new JSONResponse(request.pathParams.id satisfies number), { methods: ["PUT"] })
  .addWebSocketRoute("/{id:int}", (socket) => socket.pathParams.id satisfies number);

// Class endpoints.
class Task extends HTTPEndpoint {
  get(request: Request<{ id: number }>) {
    return new JSONResponse(request.pathParams.id);
  }
  delete = guard((_request: Request<{ id: number }>) => ok);
}
new Route("/{id:int}", Task);
new Router().addRoute("/{id:int}", Task);
// @ts-expect-error: the class wants a number.
new Route("/{id}", Task);

class Chat extends WebSocketEndpoint {
  override encoding = "text";
  override onReceive(socket: WebSocket<{ room: string }>, text: string) {
    return socket.sendText(socket.pathParams.room + text);
  }
}
new WebSocketRoute("/{room}", Chat);

// A converter that was not declared is typed by itself.
registerConverter("hex", {
  regex: "[0-9a-f]+",
  convert: (text) => Number(`0x${text}`),
  toString: (n) => n.toString(16),
});
