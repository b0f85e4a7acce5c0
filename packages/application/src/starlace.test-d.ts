import {
  type App,
  HTTPException,
  JSONResponse,
  type Request,
  Starlace,
  type WebSocket,
  WebSocketException,
} from "starlace";
import { expectTypeOf } from "vitest";

declare module "starlace" {
  interface State {
    db: { name: string };
  }
  interface AppState {
    visits: number;
  }
}

class Missing extends Error {
  id = 0;
}

// Handlers need no annotations.
new Starlace({
  exceptionHandlers: {
    404: (request, error) => new JSONResponse([request.url.path, error.detail satisfies string]),
    500: (_request, error) => new JSONResponse(expectTypeOf(error).toEqualTypeOf<Error>()),
  },
})
  .addExceptionHandler(Missing, (_request, error) => new JSONResponse(error.id satisfies number))
  .addExceptionHandler(HTTPException, (_request, error) => new JSONResponse(error.status))
  .addExceptionHandler(403, (_request, error) => new JSONResponse(error.detail))
  .addExceptionHandler(WebSocketException, (socket: WebSocket, error) => socket.close(error.code))
  .get(
    "/{id:int}",
    (request) => new JSONResponse([request.pathParams.id * request.app.state.visits, request.state.db.name]),
  );

// Pairs take classes, and annotations that narrow.
new Starlace({
  exceptionHandlers: [
    [404, (request, error) => new JSONResponse([request.method, error.message])],
    [Missing, async (request: Request, error: Missing) => new JSONResponse([await request.text(), error.id])],
  ],
});
new Starlace({
  exceptionHandlers: new Map([[Missing, (_request: Request, error: Missing) => new JSONResponse(error.id)]]),
});
// @ts-expect-error: a handler returns a response.
new Starlace().addExceptionHandler(404, () => "Not found");

// The lifespan gets the application, and what it yields is checked.
new Starlace({
  state: { visits: 0 },
  async *lifespan(app) {
    expectTypeOf(app).toEqualTypeOf<Starlace>();
    yield { db: { name: "main" }, undeclared: 1 };
  },
}) satisfies App;
new Starlace({
  // @ts-expect-error: db was declared as an object.
  async *lifespan() {
    yield { db: 1 };
  },
});
// @ts-expect-error: visits was declared as a number.
new Starlace({ state: { visits: "0" } });
