import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { deferred, httpMiddleware, PlainTextResponse, Response } from "starlace";
import { describe, expect, test } from "vitest";
import {
  fetchOver,
  handshake,
  head,
  openSession,
  plateau,
  RawClient,
  responseOf,
  statusesIn,
} from "../hosts/network.ts";
import { ENGINES, FILE_START, HTTP1, HTTP2, MULTIPART, serveRoute } from "./harness.ts";
import { checkForLeaks } from "./leaks.ts";

checkForLeaks();

const echo = async (request) => new PlainTextResponse(`<${await request.text()}>`);
const ignore = () => new PlainTextResponse("ignored.");
const post = (length: number, ...headers: string[]) => head("POST /", `Content-Length: ${length}`, ...headers);

/** An endpoint with more to say than any buffer holds, and a promise of whether its request was aborted. */
function largeAnswer() {
  const settled = deferred<boolean>();
  const endpoint = ({ signal }) =>
    new Response(new Uint8Array(100_000_000), { background: () => settled.resolve(signal.aborted) });
  return { endpoint, aborted: settled.promise };
}

describe.each(HTTP1)("over %s", (_name, options) => {
  test.each([
    ["nothing", ""],
    ["half of its headers", "GET / HTTP/1.1\r\nHost: loc"],
  ])("a client that sends %s gets a 408", async (_case, sent) => {
    const server = await serveRoute(echo, { ...options, headersTimeout: 1000 });
    expect(statusesIn(await new RawClient(server, sent).closed)).toEqual([408]);
    await server.survives();
  });

  test("headers that trickle in do not hold off the timeout", async () => {
    const server = await serveRoute(echo, { ...options, headersTimeout: 1000 });
    const client = new RawClient(server, "GET / HTTP/1.1\r\n");
    while (!client.socket.closed) client.send(await sleep(20, "a: b\r\n"));
    await server.survives();
  });

  test("a stalled body is a 408 that names the timeout", async () => {
    const server = await serveRoute(echo, { ...options, stallTimeout: 50 });
    expect(await new RawClient(server, post(10), "half").closed).toMatch(/^HTTP\/1.1 408 .*stallTimeout/s);
    await server.survives();
  });

  test("an endpoint may take longer than any timeout", async () => {
    const slow = async (request) => sleep(200, await echo(request));
    const server = await serveRoute(slow, { ...options, stallTimeout: 50, keepAliveTimeout: 50 });
    await new RawClient(server, post(2), "hi").until("<hi>");
    await server.survives();
  });

  test.each([
    ["a response", head("GET /")],
    ["a pipelined response", head("GET /ok") + head("GET /")],
  ])("a client that stops reading %s is dropped", async (_case, sent) => {
    const { endpoint, aborted } = largeAnswer();
    const server = await serveRoute(endpoint, { ...options, stallTimeout: 300 });
    new RawClient(server, sent).socket.pause();
    expect(await aborted).toBe(true);
    await server.survives();
  });

  test("an upload is taken in no faster than the app reads", async () => {
    const wanted = deferred();
    const server = await serveRoute(async (request) => {
      let size = 0;
      for await (const chunk of request.stream()) size += await wanted.promise.then(() => chunk.length);
      return new PlainTextResponse(`${size} bytes`);
    }, options);
    const client = new RawClient(server, post(64_000_000));
    let sent = 0;
    const sending = (async () => {
      while (sent++ < 64) if (!client.socket.write(new Uint8Array(1_000_000))) await once(client.socket, "drain");
    })();
    expect(await plateau(() => sent)).toBeLessThan(50);
    wanted.resolve();
    await Promise.all([sending, client.until("64000000 bytes")]);
    await server.survives();
  });

  test.each([
    ["declared", [post(3_000_000), "x".repeat(3_000_000)]],
    ["chunked", [head("POST /", "Transfer-Encoding: chunked"), `f4240\r\n${"x".repeat(1_000_000)}\r\n0\r\n\r\n`]],
    ["made to look like a request", [post(head("GET /nowhere").length), head("GET /nowhere")]],
  ])("an unread body, %s, does not spoil the connection", async (_case, parts) => {
    const server = await serveRoute(ignore, options);
    expect(statusesIn(await new RawClient(server, ...parts, head("GET /ok")).until("alive."))).toEqual([200, 200]);
    await server.survives();
  });

  test("a half-read body does not spoil the connection", async () => {
    const server = await serveRoute(async (request) => {
      await request.stream().next();
      return ignore();
    }, options);
    await new RawClient(server, post(3_000_000), "x".repeat(3_000_000), head("GET /ok")).until("alive.");
    await server.survives();
  });

  test("a client that reads only after it has sent too much still gets its 413", async () => {
    const server = await serveRoute(echo, options);
    const client = new RawClient(server, post(30_000_000, "Connection: close"));
    client.socket.pause();
    expect(await new Promise((resolve) => client.socket.write(new Uint8Array(30_000_000), resolve))).toBeFalsy();
    client.socket.resume();
    expect(statusesIn(await client.closed)).toEqual([413]);
    await server.survives();
  });

  test("pipelined requests are answered in order, whichever is ready first", async () => {
    const server = await serveRoute(
      async (request) => sleep(30 - Number(await request.text()), await echo(request)),
      options,
    );
    const bodies = Array.from({ length: 20 }, (_, index) => `${index + 10}`);
    const client = new RawClient(server, ...bodies.map((body) => post(2) + body));
    expect((await client.until("<29>")).match(/(?<=<)\d+/g)).toEqual(bodies);
    await server.survives();
  });

  test.each([
    ["a WebSocket that is refused", handshake("/nowhere"), "HTTP/1.1 40"],
    ["an offer of another protocol", head("GET /ok", "Connection: Upgrade", "Upgrade: h2c"), "alive."],
    ["a request that expects 100 Continue", post(1, "Expect: 100-continue"), "100 Continue"],
  ])("%s waits for the request before it", async (_case, second, answer) => {
    const server = await serveRoute(async (request) => sleep(50, await echo(request)), options);
    const client = new RawClient(server, post(5), "first", second);
    expect((await client.until(answer)).split(answer)[0]).toContain("<first>");
    client.socket.destroy();
    await server.survives();
  });

  test("behind middleware, neither of two answers waits for a background task", async () => {
    const task = deferred();
    const middleware = [httpMiddleware((request, callNext) => callNext(request))];
    const server = await serveRoute(() => new Response("first.", { background: () => task.promise }), options, {
      middleware,
    });
    const client = new RawClient(server, head("GET /"));
    await client.until("first.");
    client.send(head("GET /ok"));
    await client.until("alive.");
    task.resolve();
    await server.survives();
  });

  test.each([
    ["no HTTP at all", "\x00\x01\x02\r\n\r\n", 400],
    ["no Host", "GET / HTTP/1.1\r\n\r\n", 400],
    ["two lengths", `${post(1, "Transfer-Encoding: chunked")}0\r\n\r\n`, 400],
    ["a broken chunk", `${head("POST /", "Transfer-Encoding: chunked")}zz\r\n`, 400],
    ["huge headers", head("GET /", `Cookie: ${"x".repeat(17_000)}`), 431],
    [
      "no closing boundary",
      post(2_000_000, `Content-Type: ${MULTIPART}`, "Connection: close") + FILE_START.padEnd(2_000_000),
      400,
    ],
  ])("a request with %s is the client's mistake", async (_case, sent, status) => {
    const server = await serveRoute(
      async (request) => new Response(`${await request.form()}${await request.body()}`),
      options,
    );
    expect(statusesIn(await new RawClient(server, sent).closed)).toEqual([status]);
    await server.survives();
  });
});

test.each(ENGINES)("on %s, an unread body that never ends loses its connection", async (_name, engine) => {
  const server = await serveRoute(ignore, { ...engine, keepAliveTimeout: 0, stallTimeout: 200 });
  expect(await new RawClient(server, post(10), "half").closed).toContain("ignored.");
  await server.survives();
});

test.each(ENGINES)("on %s, a TLS handshake that never comes is given up", async (_name, engine) => {
  const server = await serveRoute(echo, { ...engine, ...HTTP2, headersTimeout: 1000 });
  expect(await new RawClient(connect(server.port, "127.0.0.1")).closed).toBe("");
  await server.survives();
});

describe("over HTTP/2", () => {
  test("a stalled body is a 408, and the session goes on", async () => {
    const server = await serveRoute(echo, { ...HTTP2, stallTimeout: 300 });
    const session = openSession(server);
    const stream = session.request({ ":method": "POST" });
    stream.write("half");
    expect((await responseOf(stream)).status).toBe(408);
    expect(await (await fetchOver(session, "/ok")).text()).toBe("alive.");
    session.destroy();
    await server.survives();
  });

  test("a stream that is not read is reset, and the session goes on", async () => {
    const { endpoint, aborted } = largeAnswer();
    const server = await serveRoute(endpoint, { ...HTTP2, stallTimeout: 300 });
    const session = openSession(server);
    const response = await fetchOver(session, "/");
    expect(await aborted).toBe(true);
    await expect(response.arrayBuffer()).rejects.toThrow();
    expect(await (await fetchOver(session, "/ok")).text()).toBe("alive.");
    await server.survives();
  });

  test("an upload is taken in no faster than the app reads", async () => {
    const wanted = deferred();
    const server = await serveRoute((request) => wanted.promise.then(() => echo(request)), HTTP2);
    let sent = 0;
    const body = new ReadableStream({
      pull: (to) => (sent++ < 100 ? to.enqueue(Buffer.alloc(50_000, "x")) : to.close()),
    });
    const response = fetchOver(openSession(server), "/", { method: "POST", body });
    expect(await plateau(() => sent)).toBeLessThan(50);
    wanted.resolve();
    expect(await (await response).text()).toHaveLength(5_000_002);
    await server.survives();
  });

  test("unread bodies do not spoil the session", async () => {
    const server = await serveRoute(ignore, HTTP2);
    const session = openSession(server);
    for (let round = 0; round < 12; round++) {
      const stream = session.request({ ":method": "POST" }).end(new Uint8Array(1_000_000));
      const [[answer]] = await Promise.all([once(stream, "data"), once(stream, "close")]);
      expect(`${answer}`).toBe("ignored.");
    }
    await server.survives();
  });

  test("streams that are reset as soon as they open leave nothing running", async () => {
    const server = await serveRoute(({ signal }) => once(signal, "abort").then(ignore), HTTP2);
    const session = openSession(server);
    await once(session, "connect");
    for (let count = 0; count < 90; count++)
      session
        .request()
        .on("error", () => {})
        .close(8);
    expect(await (await fetchOver(session, "/ok")).text()).toBe("alive.");
    await server.survives();
  });
});
