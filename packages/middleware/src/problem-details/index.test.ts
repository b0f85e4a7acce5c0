import {
  cors,
  HTTPException,
  httpMiddleware,
  JSONResponse,
  Mount,
  PlainTextResponse,
  Route,
  rateLimit,
  Starlace,
  WebSocketRoute,
} from "starlace";
import { TestClient } from "starlace/testclient";
import { ValidationException, validate } from "starlace/validation";
import { expect, test } from "vitest";
import { z } from "zod";
import { problemDetails } from "./index.ts";

const ok = () => new PlainTextResponse("ok");
const throwing = (error) => () => {
  throw error;
};
const clientOf = (routes, { middleware = [], ...options } = {}) =>
  new TestClient(new Starlace({ middleware: [problemDetails(), ...middleware], routes, ...options }), {
    raiseServerExceptions: false,
    logger: { error() {} },
  });

async function problemOf(pending) {
  const response = await pending;
  expect(response.headers.get("content-type")).toBe("application/problem+json");
  const problem = await response.json();
  expect(problem.status).toBe(response.status);
  return problem;
}

test("the router's 404 and 405 are problems, and keep their headers", async () => {
  const client = clientOf([new Route("/", ok)]);
  expect(await problemOf(client.get("/missing"))).toEqual({
    type: "about:blank",
    title: "Not Found",
    status: 404,
    detail: "Not Found",
  });
  const response = await client.post("/");
  expect(response.headers.get("allow")).toBe("GET, HEAD");
  expect((await problemOf(response)).status).toBe(405);
});

test("a 500 shows nothing of its error, and an exception nothing of its cause", async () => {
  const client = clientOf([
    new Route("/crash", throwing(Object.assign(new Error("secret"), { detail: "secret", messages: "secret" }))),
    new Route("/gone", throwing(new HTTPException(410, { detail: "Deleted", cause: "secret" }))),
  ]);
  const title = "Internal Server Error";
  expect(await problemOf(client.get("/crash"))).toEqual({ type: "about:blank", title, status: 500, detail: title });
  expect(await problemOf(client.get("/gone"))).toEqual({
    type: "about:blank",
    title: "Gone",
    status: 410,
    detail: "Deleted",
  });
});

test("a 422 lists its messages", async () => {
  const client = clientOf([new Route("/", validate({ query: z.object({ page: z.int() }) }, ok))]);
  expect(await problemOf(client.get("/?page=x"))).toMatchObject({
    status: 422,
    messages: { query: { page: [expect.any(String)] } },
  });
});

test("it reaches through middleware and mounted applications", async () => {
  const middleware = [cors(), httpMiddleware((_request, callNext) => callNext()), rateLimit({ limit: 1 })];
  const client = clientOf([new Mount("/inner", new Starlace())], { middleware });
  expect((await problemOf(client.get("/inner/missing"))).status).toBe(404);
  const limited = await client.get("/");
  expect(limited.headers.has("retry-after")).toBe(true);
  expect((await problemOf(limited)).status).toBe(429);
  const headers = { origin: "https://other.example", "access-control-request-method": "GET" };
  expect((await problemOf(client.options("/", { headers }))).detail).toBe("Disallowed CORS origin");
});

test("what is outside it stays plain text", async () => {
  const client = new TestClient(new Starlace({ routes: [new Mount("/api", [], { middleware: [problemDetails()] })] }));
  expect((await problemOf(client.get("/api/missing"))).status).toBe(404);
  expect(await (await client.get("/missing")).text()).toBe("Not Found");
});

test("handlers, an exception's own response, returned responses and redirects are left alone", async () => {
  class Own extends ValidationException {
    toResponse() {
      return new PlainTextResponse("own", { status: 422 });
    }
  }
  const routes = [
    new Route("/own", throwing(new Own({}))),
    new Route("/crash", throwing(new Error("crash"))),
    new Route("/returned", () => new JSONResponse("returned", { status: 409 })),
    new Route("/same", throwing(new HTTPException(304))),
  ];
  const exceptionHandlers = { 404: () => new PlainTextResponse("404"), 500: () => new PlainTextResponse("500") };
  const client = clientOf(routes, { exceptionHandlers });
  const texts = ["/own", "/missing", "/crash", "/returned", "/same"].map(async (path) =>
    (await client.get(path)).text(),
  );
  expect(await Promise.all(texts)).toEqual(["own", "404", "500", '"returned"', ""]);
});

test("a WebSocket's refusal is a problem too", async () => {
  const client = clientOf([new WebSocketRoute("/", throwing(new HTTPException(403)))]);
  const { response } = await client.websocketConnect("/").catch((denial) => denial);
  expect((await problemOf(response)).title).toBe("Forbidden");
});
