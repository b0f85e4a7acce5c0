import { once } from "node:events";
import { createServer } from "node:http";
import { JSONResponse, PlainTextResponse, Route, Router, StreamingResponse } from "starlace";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { handshake, head, openSocket, RawClient } from "../../../../tests/hosts/network.ts";
import { NodeHost } from "../index.ts";

const echo = new Router([
  new Route("/", async (request) => new PlainTextResponse(await request.text()), { methods: ["POST"] }),
]);

async function existingServer(onRequest, onUpgrade = () => {}) {
  const server = createServer(onRequest).on("upgrade", onUpgrade).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

function hostOf(app) {
  const errors = [];
  return Object.assign(new NodeHost(app, { logger: { error: (error) => errors.push(error.message) } }), { errors });
}

test("each request has its own root path, target and state", async () => {
  const host = hostOf(new Router([new Route("/x", ({ scope, state }) => new JSONResponse([scope.path, state.db]))]));
  const url = await existingServer((request, response) =>
    host.handleRequest(request, response, { rootPath: request.url, target: "/x", state: { db: 1 } }),
  );
  expect(await (await fetch(`${url}/a`)).json()).toEqual(["/a/x", 1]);
  expect(await (await fetch(`${url}/b/`)).json()).toEqual(["/b/x", 1]);
});

test("earlier headers stay: the app's win, and cookies add up", async () => {
  const host = hostOf(new PlainTextResponse("ok", { headers: { "x-both": "app", "set-cookie": "b=2" } }));
  const url = await existingServer((request, response) => {
    response.setHeader("x-both", "outer").setHeader("x-outer", "1").setHeader("set-cookie", "a=1");
    host.handleRequest(request, response);
  });
  const { headers } = await fetch(url);
  expect([headers.get("x-both"), headers.get("x-outer"), headers.getSetCookie()]).toEqual(["app", "1", ["a=1", "b=2"]]);
});

test("a body that was read before is taken from the option, and is a clear error without it", async () => {
  const host = hostOf(echo);
  const url = await existingServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray());
    host.handleRequest(request, response, request.headers["x-pass"] ? { body } : {});
  });
  expect(await (await fetch(url, { method: "POST", body: "hi", headers: { "x-pass": "1" } })).text()).toBe("hi");
  expect((await fetch(url, { method: "POST", body: "hi" })).status).toBe(500);
  await host.close();
  expect(host.errors).toEqual([expect.stringContaining("before any body parser")]);
});

test("a request or an upgrade that the app leaves alone goes to next", async () => {
  const host = hostOf(() => {});
  const others = new WebSocketServer({ noServer: true });
  const url = await existingServer(
    (request, response) => host.handleRequest(request, response, { next: () => request.pipe(response) }),
    (request, socket, head) => {
      const next = () => others.handleUpgrade(request, socket, head, (ws) => ws.on("message", () => ws.close(4000)));
      host.handleUpgrade(request, socket, head, { next });
    },
  );
  expect(await (await fetch(url, { method: "POST", body: "theirs" })).text()).toBe("theirs");
  const socket = await openSocket({ url });
  await host.close();
  socket.send("still open");
  expect([await socket.closed, host.errors]).toEqual([4000, []]);
});

test("a stream survives a wrapped write that drops its callback", async () => {
  const host = hostOf(new StreamingResponse(Array(50).fill(new Uint8Array(200_000))));
  const url = await existingServer((request, response) => {
    const write = response.write.bind(response);
    response.write = (chunk, encoding) => write(chunk, encoding);
    host.handleRequest(request, response);
  });
  expect((await (await fetch(url)).arrayBuffer()).byteLength).toBe(10_000_000);
});

test("an answer that other code sent first stands", async () => {
  const host = hostOf(echo);
  const url = await existingServer((request, response) => {
    host.handleRequest(request, response);
    response.end("timed out");
  });
  expect(await (await fetch(url, { method: "POST", body: "hi" })).text()).toBe("timed out");
  await host.close();
  expect(host.errors).toHaveLength(1);
});

test("a refused handshake behind someone else's unanswered request only ends that connection", async () => {
  const host = hostOf(echo);
  const url = await existingServer(
    () => {},
    (request, socket, head) => host.handleUpgrade(request, socket, head),
  );
  expect(await new RawClient({ url, port: Number(new URL(url).port) }, head("GET /"), handshake()).closed).toBe("");
  await host.close();
  expect(host.errors).toEqual([]);
});
