import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ClientDisconnect, deferred, EventStreamResponse, FileResponse, Response, StreamingResponse } from "starlace";
import { describe, expect, test } from "vitest";
import { head, openSession, RawClient } from "../hosts/network.ts";
import { ENGINES, FILE_START, HTTP1, HTTP2, MULTIPART, serveRoute } from "./harness.ts";
import { checkForLeaks } from "./leaks.ts";

checkForLeaks();

/** Each sends a request, with the first part of a longer body if there is one, and has a way to leave. */
const overHttp1 = (leave) => (server, part?) => {
  const length = `Content-Length: ${part ? part.length + 1 : 0}`;
  const { socket } = new RawClient(server, head("POST /", `Content-Type: ${MULTIPART}`, length), part ?? "");
  return { answered: new Promise((resolve) => socket.once("data", resolve)), leave: () => leave(socket) };
};
const overHttp2 = (leave) => (server, part?) => {
  const session = openSession(server);
  const stream = session.request({ ":method": "POST", "content-type": MULTIPART }, { endStream: !part });
  if (part) stream.write(part);
  const answered = new Promise((resolve) => stream.on("error", () => {}).once("data", resolve));
  return { answered, leave: () => leave(stream, session) };
};

describe.each([
  ...ENGINES.flatMap(([name, engine]) => [
    [`closes its socket to ${name}`, engine, overHttp1((socket) => socket.destroy())],
    [`resets its socket to ${name}`, engine, overHttp1((socket) => socket.resetAndDestroy())],
    [`closes its TLS socket to ${name}`, { ...engine, ...HTTP2 }, overHttp1((socket) => socket.destroy())],
  ]),
  ["resets its HTTP/2 stream", HTTP2, overHttp2((stream) => stream.destroy(new Error("Left.")))],
  ["drops its HTTP/2 session", HTTP2, overHttp2((_stream, session) => session.destroy())],
])("a client that %s", (_name, options, ask) => {
  test("in the body makes the read reject", async () => {
    const [reading, failure] = [deferred(), deferred()];
    const server = await serveRoute(async (request) => {
      const body = request.body();
      body.catch(failure.resolve);
      reading.resolve();
      return new Response(await body);
    }, options);
    const client = ask(server, "half");
    await reading.promise;
    client.leave();
    expect(await failure.promise).toBeInstanceOf(ClientDisconnect);
    await server.survives();
  });

  test("in an upload that has gone to disk leaves no file behind", async () => {
    const [spooled, failure] = [deferred(), deferred()];
    let received = 0;
    const counting = (app) => (scope, receive, send) => {
      const count = (message) => {
        received += message.body?.length ?? 0;
        if (received >= 4_000_000) spooled.resolve();
        return message;
      };
      return app(scope, () => receive().then(count), send);
    };
    const endpoint = async (request) => new Response(`${await request.form().catch(failure.resolve)}`);
    const server = await serveRoute(endpoint, options, { middleware: [counting] });
    const client = ask(server, FILE_START + "x".repeat(4_000_000));
    await spooled.promise;
    client.leave();
    expect(await failure.promise).toBeInstanceOf(ClientDisconnect);
    await server.survives();
  });

  test("in the endpoint aborts the signal, and the late answer goes nowhere", async () => {
    const [running, task] = [deferred(), deferred()];
    const server = await serveRoute(async ({ signal }) => {
      running.resolve();
      await once(signal, "abort");
      return new Response("late", { background: () => task.resolve() });
    }, options);
    const client = ask(server);
    await running.promise;
    client.leave();
    await task.promise;
    await server.survives();
  });

  test("in a large response aborts the signal and settles the send", async () => {
    const settled = deferred();
    const server = await serveRoute(
      ({ signal }) => new Response(new Uint8Array(200_000_000), { background: () => settled.resolve(signal.aborted) }),
      options,
    );
    const client = ask(server);
    await client.answered;
    client.leave();
    expect(await settled.promise).toBe(true);
    await server.survives();
  });

  test.each([
    ["stream", (source) => new StreamingResponse(source)],
    ["event stream", (source) => new EventStreamResponse(source)],
  ])("in an endless %s runs its finally", async (_kind, respond) => {
    const ended = deferred();
    function* endless() {
      try {
        for (;;) yield "x".repeat(1000);
      } finally {
        ended.resolve();
      }
    }
    const server = await serveRoute(() => respond(endless()), options);
    const client = ask(server);
    await client.answered;
    client.leave();
    await ended.promise;
    await server.survives();
  });

  test("in a download closes the file", async () => {
    const path = join(tmpdir(), "large");
    writeFileSync(path, new Uint8Array(20_000_000));
    const server = await serveRoute(() => new FileResponse(path), options);
    const client = ask(server);
    await client.answered;
    client.leave();
    await server.survives();
    rmSync(path);
  });
});

test.each(HTTP1)("a client that leaves in its headers never reaches the app, over %s", async (_name, options) => {
  const server = await serveRoute(() => Promise.reject(new Error("reached")), options);
  const client = new RawClient(server, "GET / HTTP/1.1\r\nHost: loc");
  client.socket.end();
  await client.closed;
  await server.survives();
});

test.each(ENGINES)("a client that leaves aborts each of its pipelined requests, on %s", async (_name, engine) => {
  const signals: AbortSignal[] = [];
  const server = await serveRoute(async ({ signal }) => {
    if (signals.push(signal) === 20) client.socket.destroy();
    await once(signal, "abort");
    return new Response("late");
  }, engine);
  const client = new RawClient(server, head("GET /").repeat(20));
  await client.closed;
  await server.survives();
  expect(signals.map((signal) => signal.aborted)).toEqual(Array(20).fill(true));
});

test.each(HTTP1)("closing after a whole response is no disconnect, over %s", async (_name, options) => {
  const task = deferred();
  const server = await serveRoute(({ signal }) => {
    const background = () => client.closed.then(() => setTimeout(() => task.resolve(signal.aborted), 20));
    return new Response(new Uint8Array(1_000_000), { background });
  }, options);
  const client = new RawClient(server, head("GET /", "Connection: close"));
  expect(await task.promise).toBe(false);
  await server.survives();
});
