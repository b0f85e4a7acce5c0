import { once } from "node:events";
import { existsSync, linkSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { JSONResponse, PlainTextResponse, Route, Router, Starlace } from "starlace";
import { describe, expect, onTestFinished, test } from "vitest";
import { makeCertificate } from "../../../tests/hosts/certificate.ts";
import { ENGINES, head, listen, RawClient, tls } from "../../../tests/hosts/network.ts";
import { collectWarnings } from "../../../tests/warnings.ts";
import { serve } from "./index.ts";

const hello = new PlainTextResponse("hello");
const where = new Router([
  new Route("/", ({ url, client, scope }) => new JSONResponse([url, client?.host, scope.server])),
]);

test("a server listens on loopback until it is disposed of", async () => {
  let url: string;
  {
    await using server = await serve(where, { port: 0 });
    url = server.url;
    expect(url).toBe(`http://127.0.0.1:${server.port}`);
    expect(await (await fetch(url)).json()).toEqual([`${url}/`, "127.0.0.1", ["127.0.0.1", server.port]]);
  }
  await expect(fetch(url)).rejects.toThrow();
});

test("closing twice runs the clean-up once", async () => {
  let cleanUps = 0;
  const server = await listen(new Starlace({ onShutdown: [() => void cleanUps++] }));
  await Promise.all([server.close(), server.close()]);
  expect(cleanUps).toBe(1);
});

test("a busy port says so, and the clean-up runs", async () => {
  const { port } = await listen(hello);
  let cleanUps = 0;
  await expect(serve(new Starlace({ onShutdown: [() => void cleanUps++] }), { port })).rejects.toMatchObject({
    code: "EADDRINUSE",
    message: expect.stringContaining(`127.0.0.1:${port}: the port is already in use`),
  });
  expect(cleanUps).toBe(1);
});

test("signal listeners are added only on request, and removed on close", async () => {
  const before = process.listenerCount("SIGTERM");
  await listen(hello);
  const server = await listen(hello, { signals: true });
  expect(process.listenerCount("SIGTERM")).toBe(before + 1);
  await server.close();
  expect(process.listenerCount("SIGTERM")).toBe(before);
});

test("the log names the request without its query", async () => {
  const lines: unknown[] = [];
  const server = await listen(() => Promise.reject(new Error("broken")), {
    logger: { error: (_error, message) => lines.push(message) },
  });
  await fetch(`${server.url}/path?token=secret`);
  await server.close();
  expect(lines).toEqual(["Unhandled error in GET /path"]);
});

test.each([
  [{ port: "80" }, "port must be a whole number"],
  [{ maxBodySize: 1 }, 'serve has no option "maxBodySize"'],
  [{ host: "" }, "host is empty"],
  [{ shutdownTimeout: -1 }, "shutdownTimeout must be milliseconds"],
  [{ rootPath: "api" }, 'Write "/api"'],
  [{ logger: () => {} }, "logger needs an error method"],
  [{ engine: "llhttp" }, 'import { llhttp } from "@starlace/llhttp"'],
  [{ webSocketCompression: {} }, "webSocketCompression must be true or false"],
  [{ batchRequests: "no" }, "batchRequests must be true or false"],
  [{ proxyStripsRootPath: "true" }, "proxyStripsRootPath must be true or false"],
  [{ http2: true }, "http2 needs tls"],
  [{ tls: { key: tls.key } }, "both key and cert"],
  [{ tls: { key: "key.pem", cert: "cert.pem" } }, "not their paths"],
  [{ tls: { key: makeCertificate().key, cert: tls.cert } }, "matching pair"],
  [{ unixSocket: "x".repeat(300) }, "unixSocket must be a path"],
])("mistaken options %# are refused before the app starts", async (options, message) => {
  let starts = 0;
  const onStartup = [() => void starts++];
  await expect(serve(new Starlace({ onStartup }), { port: 0, ...options })).rejects.toThrow(message);
  expect(starts).toBe(0);
});

test("a port in place of the options says how to write it", async () => {
  await expect(serve(hello, 3000)).rejects.toThrow("serve(app, { port: 3000 })");
});

test.each(ENGINES)("with tls on %s the scheme is https, and a client without it is dropped", async (_name, engine) => {
  const server = await listen(where, { ...engine, tls });
  expect(server.url).toBe(`https://127.0.0.1:${server.port}`);
  expect(await new RawClient(connect(server.port, "127.0.0.1"), head("GET /")).closed).not.toContain("200");
  await new RawClient(server, head("GET /")).until('"https://localhost/"');
});

describe("a Unix socket", () => {
  function freePath(): string {
    const folder = mkdtempSync(join(tmpdir(), "socket-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    return join(folder, "app.sock");
  }

  test.each(ENGINES)("is served by %s, and removed on close", async (_name, engine) => {
    const unixSocket = freePath();
    const server = await listen(where, { ...engine, unixSocket });
    expect([server.url, server.port]).toEqual([`http+unix://${encodeURIComponent(unixSocket)}`, 0]);
    await new RawClient(connect(unixSocket), head("GET /")).until('["http://localhost/",null,null]');
    await server.close();
    expect(existsSync(unixSocket)).toBe(false);
  });

  test("replaces one that a killed process left", async () => {
    const unixSocket = freePath();
    const dead = createServer().listen(`${unixSocket}.old`);
    await once(dead, "listening");
    linkSync(`${unixSocket}.old`, unixSocket);
    await once(dead.close(), "close");
    await listen(hello, { unixSocket });
    expect(await new RawClient(connect(unixSocket), head("GET /")).until("hello")).toContain("200 OK");
  });

  test("never replaces a live one, or another kind of file", async () => {
    const [live, file] = [freePath(), freePath()];
    await listen(hello, { unixSocket: live });
    writeFileSync(file, "keep");
    for (const unixSocket of [live, file]) await expect(serve(hello, { unixSocket })).rejects.toThrow("already in use");
    await new RawClient(connect(live), head("GET /")).until("hello");
    expect(readFileSync(file, "utf8")).toBe("keep");
  });

  test("in a missing folder says so", async () => {
    await expect(serve(hello, { unixSocket: join(freePath(), "app.sock") })).rejects.toThrow("folder does not exist");
  });
});

test("a callback, as other servers take one, is a warning", async () => {
  const warnings = collectWarnings();
  await (await serve(new Starlace(), { port: 0 }, () => {})).close();
  expect(warnings).toEqual([expect.stringContaining("await serve(app, options)")]);
});
