import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deferred, httpMiddleware, Response, StreamingResponse } from "starlace";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { head, listen as listenWith, RawClient, statusesIn } from "../hosts/network.ts";
import { ENGINES, FILE_END, FILE_START, MULTIPART, serveRoute as serveRouteWith, spawnServer } from "./harness.ts";
import { checkForLeaks } from "./leaks.ts";

checkForLeaks();

function upload(size: number): string {
  const body = FILE_START + "x".repeat(size) + FILE_END;
  return head("POST /", `Content-Type: ${MULTIPART}`, `Content-Length: ${body.length}`) + body;
}

describe.each(ENGINES)("on %s", (name, engine) => {
  const listen = (app) => listenWith(app, engine);
  const serveRoute = (route, options = {}, appOptions = {}) =>
    serveRouteWith(route, { ...engine, ...options }, appOptions);

  describe.each([
    ["an Error", new Error("broken"), "broken"],
    ["a string", "broken", expect.stringContaining("broken")],
    ["undefined", undefined, expect.stringContaining("undefined")],
    ["an object without a prototype", Object.create(null), expect.stringContaining("not an Error")],
    ["a symbol", Symbol("broken"), expect.stringContaining("symbol")],
  ])("throwing %s", (_name, thrown, logged) => {
    const fail = () => {
      throw thrown;
    };

    test.each([
      ["an endpoint", fail, 500],
      ["an asynchronous endpoint", async () => fail(), 500],
      ["a background task", () => new Response("ok", { background: fail }), 200],
    ])("in %s is logged once, and the connection goes on", async (_place, endpoint, status) => {
      const server = await serveRoute(endpoint);
      expect(statusesIn(await new RawClient(server, head("GET /"), head("GET /ok")).until("alive."))).toEqual([
        status,
        200,
      ]);
      await server.survives(logged);
    });

    test("in a stream behind middleware aborts the connection", async () => {
      function* chunks() {
        yield "first";
        fail();
      }
      const middleware = [httpMiddleware((request, callNext) => callNext(request))];
      const server = await serveRoute(() => new StreamingResponse(chunks()), {}, { middleware });
      expect(await new RawClient(server, head("GET /")).closed).toMatch(/\r\nfirst\r\n$/);
      await server.survives(logged);
    });

    test("at start-up makes serve reject", async () => {
      await expect(serveRoute(fail, {}, { onStartup: [fail] })).rejects.toBeDefined();
    });

    test("in the clean-up makes close reject, with the port released", async () => {
      const server = await serveRoute(fail, {}, { onShutdown: [fail] });
      await expect(server.close()).rejects.toBeDefined();
      expect(await new RawClient(server, head("GET /ok")).closed).toBe("");
    });
  });

  test("an exception handler that throws still gives a 500", async () => {
    const fail = () => Promise.reject(new Error("broken"));
    const server = await serveRoute(fail, {}, { exceptionHandlers: { 500: fail } });
    await new RawClient(server, head("GET /")).until("500 Internal Server Error");
    await server.survives(expect.stringContaining("broken"));
  });

  test("a logger that throws does not end the process", async () => {
    const printed = deferred();
    const spy = vi.spyOn(console, "error").mockImplementation(printed.resolve);
    onTestFinished(() => spy.mockRestore());
    const logger = { error: () => JSON.parse("") };
    const server = await serveRoute(() => Promise.reject(new Error("broken")), { logger });
    new RawClient(server, head("GET /"));
    expect(await printed.promise).toMatchObject({ message: "broken" });
    await server.survives();
  });

  test.each([
    ["a header with a line break", [{ status: 200, headers: [["a", "b\r\nc: d"]] }], /500 Internal Server Error/],
    ["an impossible status", [{ status: 99 }], /500 Internal Server Error/],
    ["a body before the start", [{ body: "x" }], /500 Internal Server Error/],
    ["a body that is a number", [{ status: 200 }, { body: 1 }], /chunked\r\n\r\n$/],
    ["a second start", [{ status: 200 }, { status: 200 }], /chunked\r\n\r\n$/],
    ["more than its length", [{ status: 200, headers: [["content-length", "1"]] }, { body: "xx" }], /\r\n\r\n$/],
    ["less than its length", [{ status: 200, headers: [["content-length", "3"]] }, { body: "xx" }], /\r\n\r\n$/],
  ])("a bare app that sends %s is logged once, and its client is not misled", async (_case, messages, received) => {
    const server = await listen(async (scope, _receive, send) => {
      if (scope.type !== "http") return;
      for (const message of messages)
        await send({ type: `http.response.${message.status ? "start" : "body"}`, ...message });
    });
    expect(await new RawClient(server, head("GET /", "Connection: close")).closed).toMatch(received);
    await server.close();
    expect(server.errors).toHaveLength(1);
  });

  test("an upload is released when its endpoint throws", async () => {
    const server = await serveRoute((request) => request.form().then(() => Promise.reject(new Error("broken"))));
    await new RawClient(server, upload(3_000_000)).until("500 Internal Server Error");
    await server.survives("broken");
  });

  test("with an unwritable temp folder a large upload is a logged 500, and a small one works", async () => {
    // Permissions would not stop root.
    vi.stubEnv("TMPDIR", "/dev/null");
    const server = await serveRoute(async (request) => new Response(`${(await request.form()).get("f").size} bytes`));
    const client = new RawClient(server, upload(3_000_000), upload(10));
    expect(statusesIn(await client.until("10 bytes"))).toEqual([500, 200]);
    await server.survives(expect.any(String));
  });

  test("with a full temp folder an upload is a logged 500, never a shorter file", async () => {
    const folder = mkdtempSync(join(tmpdir(), "full-"));
    // A limit on the size of files, of 2 or 4 MiB by the shell, cuts writes short as a full disk does.
    const server = await spawnServer({ UPLOADS: folder, ENGINE: name }, "ulimit -f 4096");
    onTestFinished(() => void server.child.kill("SIGKILL"));
    const [large, small] = [6_000_000, 1_500_000].map((size) => upload(size).replace("POST /", "POST /form"));
    const client = new RawClient(server, large, small, head("GET /body", "Connection: close"));
    expect(statusesIn(await client.closed)).toEqual([500, 200, 405]);
    expect(readdirSync(folder)).toEqual([]);
    rmSync(folder, { recursive: true });
    server.child.kill("SIGTERM");
    expect((await server.exited).stderr.match(/Unhandled error/g)).toHaveLength(1);
  });
});

test("a forgotten await lets no client end the process, while a mistake of the app's own still does", async () => {
  const server = await spawnServer();
  onTestFinished(() => void server.child.kill("SIGKILL"));
  const send = (body: string, length = body.length) =>
    new RawClient(server, head("POST /forgetful", `Content-Length: ${length}`), body);
  await send("not JSON").until("answered");
  await send("{", 10).until("answered");
  await new RawClient(server, head("POST /forgetful/slow", "Content-Length: 9"), "{").until("504");
  await send("not JSON").until("answered");
  send("{}");
  const { code, stderr } = await server.exited;
  expect([code, stderr.match(/Look for a missing await/g).length]).toEqual([1, 4]);
  expect(stderr).toContain("reading 'field'");
});
