import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { llhttp } from "@starlace/llhttp";
import { deferred, Response, Route, Starlace, StreamingResponse, WebSocketRoute } from "starlace";
import { describe, expect, onTestFinished, test } from "vitest";
import { fetchOver, head, listen, openSession, openSocket, RawClient, statusesIn } from "../hosts/network.ts";
import { ENGINES, HTTP1, HTTP2, serveRoute, spawnServer } from "./harness.ts";
import { checkForLeaks } from "./leaks.ts";

checkForLeaks();

/** An endpoint that answers when it is released. `busy` resolves once it has `count` requests. */
function held(count = 1) {
  const [busy, release] = [deferred(), deferred()];
  const calls = [];
  const endpoint = async (request) => {
    if (calls.push(request) === count) busy.resolve();
    await release.promise;
    return new Response("finished.");
  };
  return { endpoint, calls, busy: busy.promise, release: release.resolve };
}

describe.each(HTTP1)("a shutdown over %s", (_name, options) => {
  test("closes idle connections at once, refuses new ones, and lets a busy one finish", async () => {
    const { endpoint, busy, release } = held();
    const server = await serveRoute(endpoint, options);
    const [idle, working] = [new RawClient(server, head("GET /ok")), new RawClient(server, head("GET /"))];
    const silent = new RawClient(server);
    await Promise.all([idle.until("alive."), busy]);
    const closed = server.close();
    await Promise.all([idle.closed, silent.closed]);
    expect(await new RawClient(server, head("GET /ok")).closed).toBe("");
    release();
    expect(await working.closed).toMatch(/Connection: close.*finished\./s);
    await closed;
  });

  test("answers every pipelined request that it has begun", async () => {
    const { endpoint, busy, release } = held(3);
    const server = await serveRoute(endpoint, options);
    const client = new RawClient(server, head("GET /").repeat(3));
    await busy;
    server.close();
    release();
    expect(statusesIn(await client.closed)).toEqual([200, 200, 200]);
  });

  test("begins no request behind a response that said it was the last", async () => {
    const { endpoint, calls, busy, release } = held();
    async function* chunks() {
      yield "first.";
      client.send(head("GET /"));
      yield await sleep(50, "last.");
    }
    const server = await serveRoute(
      (request) => endpoint(request).then(() => new StreamingResponse(chunks())),
      options,
    );
    const client = new RawClient(server, head("GET /"));
    await busy;
    server.close();
    release();
    await client.closed;
    expect(calls).toHaveLength(1);
  });

  test("delivers a large response to a slow client, even if the app did not wait for it", async () => {
    const sent = deferred();
    const server = await listen((scope, _receive, send) => {
      if (scope.type !== "http") return;
      send({ type: "http.response.start", status: 200 });
      send({ type: "http.response.body", body: "x".repeat(20_000_000), moreBody: true });
      send({ type: "http.response.body", body: "end" });
      sent.resolve();
    }, options);
    const client = new RawClient(server, head("GET /"));
    client.socket.pause();
    await sent.promise;
    server.close();
    await sleep(50);
    client.socket.resume();
    const received = await client.closed;
    expect([received.length > 20_000_000, received.slice(-10)]).toEqual([true, "end\r\n0\r\n\r\n"]);
  });

  test("gives up on an endpoint that never ends, and still cleans up", async () => {
    const { endpoint, calls, busy } = held();
    const cleaned = deferred();
    const onShutdown = [() => cleaned.resolve(calls[0].signal.aborted)];
    const server = await serveRoute(endpoint, { ...options, shutdownTimeout: 20 }, { onShutdown });
    const client = new RawClient(server, head("GET /"));
    await busy;
    await server.close();
    expect([await client.closed, await cleaned.promise]).toEqual(["", true]);
  });
});

test.each([
  ["HTTP/1.1", {}, (server) => fetch(server.url)],
  ["llhttp", { engine: llhttp }, (server) => fetch(server.url)],
  ["HTTP/2", HTTP2, (server) => fetchOver(openSession(server), "/")],
])(
  "over %s a WebSocket gets 1001, an endless stream is cut, and then the clean-up runs",
  async (_name, options, ask) => {
    const order: string[] = [];
    async function* endless() {
      try {
        for (;;) yield await sleep(5, "tick");
      } finally {
        order.push("stream");
      }
    }
    const app = new Starlace({
      routes: [
        new Route("/", () => new StreamingResponse(endless())),
        new WebSocketRoute("/", (socket) => socket.accept().then(() => socket.receiveText())),
      ],
      onShutdown: [() => sleep(20).then(() => void order.push("clean-up"))],
    });
    const server = await listen(app, { ...options, shutdownTimeout: 200 });
    const [socket, response] = [await openSocket(server), await ask(server)];
    await Promise.all([server.close(), expect(response.text()).rejects.toThrow()]);
    expect([await socket.closed, order, server.errors]).toEqual([1001, ["stream", "clean-up"], []]);
  },
);

test("a shutdown over HTTP/2 sends GOAWAY, closes an idle session, and lets a busy one finish", async () => {
  const { endpoint, busy, release } = held();
  const server = await serveRoute(endpoint, HTTP2);
  const [idle, working] = [openSession(server), openSession(server)];
  const response = fetchOver(working, "/");
  await Promise.all([(await fetchOver(idle, "/ok")).text(), busy]);
  const closed = server.close();
  await Promise.all([once(idle, "close"), once(working, "goaway")]);
  release();
  expect(await (await response).text()).toBe("finished.");
  await closed;
});

test.each(ENGINES)("a shutdown on %s does not wait for a TLS handshake that never comes", async (_name, engine) => {
  const server = await serveRoute(held().endpoint, { ...engine, ...HTTP2 });
  const client = new RawClient(connect(server.port, "127.0.0.1"));
  await server.survives();
  expect(await client.closed).toBe("");
});

test.each([
  ["SIGTERM", "HTTP/1.1", {}],
  ["SIGINT", "HTTP/1.1", {}],
  ["SIGTERM", "llhttp", { ENGINE: "llhttp" }],
  ["SIGTERM", "HTTP/2", { HTTP2: "1" }],
])("%s under load over %s loses no accepted request or task", async (signal, _name, env) => {
  const server = await spawnServer(env);
  onTestFinished(() => void server.child.kill("SIGKILL"));
  const session = env.HTTP2 && openSession(server);
  const ask = async () => (session ? await fetchOver(session, "/work") : await fetch(`${server.url}/work`)).json();
  let answered = 0;
  async function keepAsking() {
    while (await ask().catch(() => false)) {
      // A terminal and npm both pass a signal on.
      if ([200, 201].includes(++answered)) server.child.kill(signal);
    }
  }
  await Promise.all(Array.from({ length: 20 }, keepAsking));
  const { code, stdout, stderr } = await server.exited;
  expect([code, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout.split("\n")[1])).toEqual({ begun: answered, tasks: answered });
});

test("a clean-up that fails after a signal is logged, and the exit code is 1", async () => {
  const server = await spawnServer({ FAIL_CLEAN_UP: "1" });
  server.child.kill("SIGTERM");
  expect(await server.exited).toMatchObject({ code: 1, stderr: expect.stringContaining("the clean-up broke") });
});

test.each([
  [0, {}],
  [1, { FAIL_CLEAN_UP: "1" }],
  [0, { STAY: "1" }],
])("the exit code is %i however often the signal comes, with %o", async (code, env) => {
  const server = await spawnServer(env);
  const repeating = setInterval(() => server.child.kill("SIGTERM"), 1);
  onTestFinished(() => clearInterval(repeating));
  expect(await server.exited).toMatchObject({ code });
});

test("a clean-up that never ends is given up after a signal, with its cause logged and exit code 1", async () => {
  const server = await spawnServer({ ENDLESS_CLEAN_UP: "1" });
  server.child.kill("SIGTERM");
  expect(await server.exited).toMatchObject({ code: 1, stderr: expect.stringContaining("clean-up did not finish") });
});

test("the process waits for the slower of two servers", async () => {
  const server = await spawnServer({ SECOND_SERVER: "1" });
  server.child.kill("SIGTERM");
  expect(await server.exited).toMatchObject({ code: 0, stdout: expect.stringContaining("second closed") });
});
