import { JSONResponse, Route, type User, WebSocketRoute } from "starlace";
import { validate } from "starlace/validation";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { basicAuth, bearerAuth, LoginManager, MemoryUserProvider, requires } from "./index.ts";

new Route(
  "/{id:int}",
  requires("admin", (request) => {
    expectTypeOf(request.pathParams.id).toEqualTypeOf<number>();
    expectTypeOf(request.auth.impersonator).toEqualTypeOf<User | undefined>();
    return new JSONResponse(request.auth.backend);
  }),
);

new WebSocketRoute(
  "/{room}",
  requires({ anyOf: ["a"] }, (socket) => socket.sendText(socket.pathParams.room)),
);

const count = requires("admin", () => 1);
// @ts-expect-error An endpoint still has to return a response.
new Route("/", count);

const users = new MemoryUserProvider([{ id: 1, username: "ann", active: true }]);
const login = new LoginManager({ users, guards: [(_, user) => expectTypeOf(user.active).toEqualTypeOf<boolean>()] });
basicAuth({ login });
basicAuth({ verify: (username) => ({ uid: username }), mapping: { identity: "uid" } });

// @ts-expect-error The record has no such field.
bearerAuth({ verify: () => ({ uid: 1 }), mapping: { identity: "id" } });

const query = z.object({ n: z.coerce.number() });
new Route(
  "/{id:int}",
  requires(
    "a",
    validate({ query }, (request, args) => new JSONResponse(request.pathParams.id * args.query.n)),
  ),
);
new Route(
  "/{id:int}",
  validate(
    { query },
    requires("a", (request, args) => new JSONResponse(request.pathParams.id * args.query.n)),
  ),
);

bearerAuth({ verify: async (token) => ({ id: token, role: "a" }), mapping: { scopes: (row) => [row.role] } });
bearerAuth({ verify: async (token) => users.findById(token), mapping: users.mapping });
