import { pino } from "pino";
import { deferred, Mount, PlainTextResponse, Route, Starlace, StreamingResponse, WebSocketRoute } from "starlace";
import { TestClient } from "starlace/testclient";
import { afterEach, expect, test, vi } from "vitest";
import { type AccessLogEntry, type AccessLogOptions, accessLog, httpMiddleware, requestId } from "../index.ts";

afterEach(() => vi.restoreAllMocks());

function site(options: AccessLogOptions = {}) {
  const entries: AccessLogEntry[] = [];
  const logger = { info: (entry: AccessLogEntry) => void entries.push(entry) };
  const app = new Starlace({
    routes: [new Mount("/api", [new Route("/tasks/{id:int}", () => new PlainTextResponse("ok"))])],
    middleware: [accessLog({ logger, ...options }), requestId({ generate: () => "r1" })],
  });
  return { app, entries, client: new TestClient(app, { raiseServerExceptions: false }) };
}

test("pino gets the route's template, the status and the duration as fields, and no query", async () => {
  const lines: string[] = [];
  await site({ logger: pino({}, { write: (line) => void lines.push(line) }) }).client.get("/api/tasks/7?token=secret");
  expect(lines).toHaveLength(1);
  expect(lines[0]).not.toContain("secret");
  expect(JSON.parse(`${lines[0]}`)).toMatchObject({
    method: "GET",
    path: "/api/tasks/7",
    route: "/api/tasks/{id:int}",
    status: 200,
    duration: expect.any(Number),
    client: "127.0.0.1",
    requestId: "r1",
  });
});

test("the console gets one line, which no text can break", async () => {
  const info = vi.spyOn(console, "info").mockImplementation(() => {});
  const { client } = site({ logger: undefined, fields: () => ({ user: "a\nb" }) });
  await client.get("/api/tasks/7");
  await client.get("/a%0Ab");
  expect(info.mock.calls.map(([line]) => line.replace(/[\d.]+ms/, "1ms"))).toEqual([
    'GET /api/tasks/7 200 1ms route=/api/tasks/{id:int} client=127.0.0.1 requestId=r1 user="a\\nb"',
    'GET /a%0Ab 404 1ms client=127.0.0.1 requestId=r1 user="a\\nb"',
  ]);
});

test("it sees the user id that inner middleware recorded, and never another request's", async () => {
  const { app, client, entries } = site({ fields: (request) => ({ user: request.state.user }) });
  const both = deferred();
  const identify = httpMiddleware(async (request, callNext) => {
    request.state.user = request.pathParams.name;
    if (request.state.user === "b") both.resolve();
    await both.promise;
    return callNext(request);
  });
  app.get("/as/{name}", () => new PlainTextResponse("ok"), { middleware: [identify] });
  await Promise.all([client.get("/as/a"), client.get("/as/b")]);
  expect(entries.map(({ path, user }) => `${path} ${user}`).sort()).toEqual(["/as/a a", "/as/b b"]);
});

test("it does not wait for a background task", async () => {
  const { app, client, entries } = site();
  const task = deferred();
  app.get("/", () => new PlainTextResponse("ok", { background: () => task.promise }));
  await client.get("/");
  expect(entries).toHaveLength(1);
  task.resolve();
  await client.close();
  expect(entries).toHaveLength(1);
});

test("a stream that breaks is logged once, as aborted", async () => {
  const { app, client, entries } = site();
  function* broken() {
    yield "a";
    throw new Error("broken");
  }
  app.get("/", () => new StreamingResponse(broken()));
  await expect(client.get("/").then((response) => response.text())).rejects.toThrow();
  await client.close();
  expect(entries).toMatchObject([{ status: 200, aborted: true }]);
});

test("a WebSocket is logged at its handshake", async () => {
  const { app, client, entries } = site();
  app.addRoute(
    new WebSocketRoute("/live", async (socket) => {
      await socket.accept();
      for await (const text of socket.iterText()) await socket.sendText(text);
    }),
  );
  await client.websocketConnect("/live");
  await expect(client.websocketConnect("/gone")).rejects.toThrow();
  await client.close();
  expect(entries).toMatchObject([{ status: 101, route: "/live" }, { status: 403 }]);
});

test("skip leaves requests out", async () => {
  const { client, entries } = site({ skip: (_request, entry) => entry.status < 400 });
  await client.get("/api/tasks/7");
  await client.get("/gone");
  expect(entries).toMatchObject([{ path: "/gone" }]);
});

test("a logger's failure is reported, and costs the client nothing", async () => {
  const error = vi.fn();
  const info = () => {
    throw new Error("disk full");
  };
  const client = new TestClient(site({ logger: { info } }).app, { logger: { error } });
  expect(await (await client.get("/api/tasks/7")).text()).toBe("ok");
  expect(error).toHaveBeenCalledOnce();
});
