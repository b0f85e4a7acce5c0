import { setTimeout as sleep } from "node:timers/promises";
import { deferred, PlainTextResponse, Route, Router, StreamingResponse } from "starlace";
import { describe, expect, test } from "vitest";
import { HTTP1, handshake, head, listen, RawClient, statusesIn } from "./network.ts";

const LINKS = ["</app.css>; rel=preload; as=style", '</wide.png>; rel=preload; as=image; media="(min-width: 600px)"'];

const app = new Router([
  new Route("/echo", async (request) => new PlainTextResponse(`got ${await request.text()}.`), {
    methods: ["POST"],
    maxBodySize: 10,
  }),
  new Route("/ignore", () => new PlainTextResponse("ignored"), { methods: ["POST"] }),
  new Route("/hints", async (request) => {
    await request.sendEarlyHints(request.queryParams.get("link") ?? LINKS);
    return new PlainTextResponse("page");
  }),
  new Route("/broken", () => {
    async function* chunks() {
      yield "half";
      throw new Error("broken");
    }
    return new StreamingResponse(chunks());
  }),
]);

describe.each(HTTP1)("on %s", (_name, options) => {
  test("100 Continue is sent when the body is read", async () => {
    const client = new RawClient(
      await listen(app, options),
      head("POST /echo", "Expect: 100-continue", "Content-Length: 2"),
    );
    await client.until("100 Continue");
    client.send("hi");
    expect(statusesIn(await client.until("got hi."))).toEqual([100, 200]);
  });

  test("a body is whole whether it is asked for before, while or after it arrives", async () => {
    const asked = deferred();
    const late = async (request) => {
      await sleep(20);
      asked.resolve();
      return new PlainTextResponse(`got ${await request.text()}.`);
    };
    const post = head("POST /", "Content-Length: 4");
    const client = new RawClient(await listen(new Route("/", late, { methods: ["POST"] }), options), post, "ab");
    await asked.promise;
    client.send("cd");
    await client.until("got abcd.");
    client.send(post, "efgh");
    await client.until("got efgh.");
    client.send(head("POST /", "Transfer-Encoding: chunked"));
    await sleep(40);
    client.send("2\r\nij\r\n2\r\nkl\r\n0\r\n\r\n");
    expect(statusesIn(await client.until("got ijkl."))).toEqual([200, 200, 200]);
  });

  test("an idle connection is closed after the time that its response announced", async () => {
    const server = await listen(app, { ...options, keepAliveTimeout: 100 });
    const client = new RawClient(server, head("POST /ignore"));
    expect(await client.closed).toMatch(/^HTTP\/1.1 200 .*Keep-Alive: timeout=0.*ignored$/s);
  });

  test.each([
    ["is not read", "/ignore", 200],
    ["is declared too large", "/echo", 413],
  ])("100 Continue is not sent for a body that %s", async (_case, path, status) => {
    const request = head(`POST ${path}`, "Expect: 100-continue", "Content-Length: 11");
    expect(statusesIn(await new RawClient(await listen(app, options), request).closed)).toEqual([status]);
  });

  test("early hints come before the response, one header for each link", async () => {
    const received = await new RawClient(await listen(app, options), head("GET /hints")).until("page");
    expect(received).toContain(
      `HTTP/1.1 103 Early Hints\r\nlink: ${LINKS[0]}\r\nlink: ${LINKS[1]}\r\n\r\nHTTP/1.1 200`,
    );
  });

  test("a hint cannot smuggle in a header", async () => {
    const request = head("GET /hints?link=%3C%0D%0ASet-Cookie:a%3E", "Connection: close");
    const received = await new RawClient(await listen(app, options), request).closed;
    expect(statusesIn(received)).toEqual([500]);
  });

  test("an HTTP/1.0 client gets no hints", async () => {
    const client = new RawClient(await listen(app, options), "GET /hints HTTP/1.0\r\n\r\n");
    expect(statusesIn(await client.closed)).toEqual([200]);
  });

  test("a broken stream to an HTTP/1.0 client ends the connection, and is logged once", async () => {
    const server = await listen(app, options);
    await new RawClient(server, "GET /broken HTTP/1.0\r\n\r\n").closed;
    await server.close();
    expect(server.errors.map((error) => error.message)).toEqual(["broken"]);
  });

  test.each([
    ["a request", head("POST /ignore", "host: other")],
    ["a request that repeats the same one", head("POST /ignore", "Host: localhost")],
    ["a request in HTTP/1.0", head("POST /ignore", "Host: other").replace("1.1", "1.0")],
    ["a request with thousands of headers between them", head("POST /ignore", ...Array(2500).fill("a: b"), "Host: b")],
    ["an offer of h2c", head("POST /ignore", "Host: other", "Connection: Upgrade", "Upgrade: h2c")],
    ["a WebSocket's handshake", handshake().replace("Host:", "Host: other\r\nHost:")],
  ])("two Host headers in %s are a 400", async (_case, sent) => {
    const client = new RawClient(await listen(app, options), sent);
    expect(statusesIn(await client.until("more than one Host"))).toEqual([400]);
  });

  test("trailers never become headers, and the connection goes on", async () => {
    const endpoint = async (request) =>
      new PlainTextResponse(`${await request.text()} ${request.headers.get("x-late")}.`);
    const server = await listen(new Route("/", endpoint, { methods: ["POST"] }), options);
    const chunked = `${head("POST /", "Transfer-Encoding: chunked")}1\r\na\r\n0\r\nX-Late: 1\r\n\r\n`;
    const client = new RawClient(server, chunked, head("POST /", "Content-Length: 1"), "b");
    expect(await client.until("b null.")).toContain("a null.");
  });

  test("an HTTP/1.0 client keeps its connection if it asks to, until a response has no length", async () => {
    const server = await listen(
      new Route("/{kind}", ({ url }) =>
        url.path === "/stream" ? new StreamingResponse(["a", "b"]) : new PlainTextResponse("c"),
      ),
      options,
    );
    const client = new RawClient(
      server,
      ...["/text", "/stream"].map((path) => `GET ${path} HTTP/1.0\r\nConnection: keep-alive\r\n\r\n`),
    );
    expect(await client.closed).toMatch(/Connection: keep-alive.*\r\n\r\ncHTTP.*Connection: close.*\r\n\r\nab$/s);
  });

  test("an app can end the connection, and nothing behind its response is begun", async () => {
    let calls = 0;
    const endpoint = () => new PlainTextResponse(`${++calls}`, { headers: { connection: "close" } });
    const client = new RawClient(await listen(new Route("/", endpoint), options), head("GET /").repeat(2));
    expect([statusesIn(await client.closed), calls]).toEqual([[200], 1]);
  });

  test("an expectation that cannot be met is a 417", async () => {
    await new RawClient(await listen(app, options), head("POST /ignore", "Expect: more")).until("HTTP/1.1 417");
  });

  test("a last response that is streamed reaches a client that is still sending", async () => {
    const client = new RawClient(await listen(new StreamingResponse(["early"]), options));
    client.socket.pause();
    const sent = head("POST /", "Content-Length: 5000000", "Connection: close") + "x".repeat(5_000_000);
    expect(await new Promise((resolve) => client.socket.write(sent, resolve))).toBeFalsy();
    client.socket.resume();
    expect(await client.closed).toMatch(/early\r\n0\r\n\r\n$/);
  });

  test.each([
    ["a line break in a value", ["a", "b\r\nx-smuggled: 1"]],
    ["a bare line feed in a value", ["a", "b\nx-smuggled: 1"]],
    ["a character that Latin-1 would cut to a line feed", ["a", "b\u010d\u010ax-smuggled: 1"]],
    ["a line break in a name", ["a: b\r\nx-smuggled", "1"]],
  ])("%s never reaches the wire", async (_case, header) => {
    const server = await listen(async (scope, _receive, send) => {
      const prefix = scope.type === "websocket" ? "websocket." : "";
      await send({ type: `${prefix}http.response.start`, status: 403, headers: [header] });
      await send({ type: `${prefix}http.response.body` });
    }, options);
    for (const sent of [head("GET /", "Connection: close"), handshake()]) {
      const received = await new RawClient(server, sent).closed;
      expect([statusesIn(received), received.includes("smuggled")]).toEqual([[500], false]);
    }
  });

  const answering = (status: number, headers: string[][], body: unknown) =>
    listen(async (scope, _receive, send) => {
      if (scope.type !== "http") return;
      await send({ type: "http.response.start", status, headers });
      await send({ type: "http.response.body", body });
    }, options);
  const CHUNKED = ["transfer-encoding", "chunked"];

  test.each([
    ["beside a length", [CHUNKED, ["content-length", "2"]], head("GET /", "Connection: close")],
    ["for HTTP/1.0", [CHUNKED], "GET / HTTP/1.0\r\n\r\n"],
  ])("an app's own transfer-encoding is left out %s", async (_case, headers, sent) => {
    const received = await new RawClient(await answering(200, headers, "hi"), sent).closed;
    expect([/transfer-encoding/i.test(received), received.endsWith("\r\n\r\nhi")]).toEqual([false, true]);
  });

  test("a 205 says that it has no content", async () => {
    const client = new RawClient(await answering(205, [], ""), head("GET /"));
    expect(await client.until("\r\n\r\n")).toMatch(/content-length: 0|transfer-encoding: chunked/i);
  });

  test("a file's name in Latin-1 can follow the length", async () => {
    const headers = [
      ["content-length", "2"],
      ["content-disposition", 'attachment; filename="é.txt"'],
    ];
    const client = new RawClient(await answering(200, headers, "hi"), head("GET /", "Connection: close"));
    expect(await client.closed).toContain('filename="é.txt"');
  });

  test("a body whose length is not in bytes never reaches the wire", async () => {
    const server = await answering(200, [], new Uint16Array([0x7e7e]));
    expect(await new RawClient(server, head("GET /", "Connection: close")).closed).not.toContain("~");
    expect(server.errors).toMatchObject([{ message: expect.stringContaining("a string or a Uint8Array") }]);
  });

  test("a target in absolute form is routed by its path", async () => {
    const client = new RawClient(await listen(app, options), head("POST http://localhost/ignore"));
    expect(statusesIn(await client.until("ignored"))).toEqual([200]);
  });

  test("a stream's headers do not wait for its first chunk", async () => {
    const ready = deferred<string>();
    async function* chunks() {
      yield await ready.promise;
    }
    const client = new RawClient(await listen(new StreamingResponse(chunks()), options), head("GET /"));
    expect(await client.until("\r\n\r\n")).toContain("200 OK");
    ready.resolve("late");
    await client.until("late");
  });
});

test("headers with a length go out while the content is still awaited", async () => {
  const seen = deferred();
  const server = await listen(async (scope, _receive, send) => {
    if (scope.type !== "http") return;
    await send({ type: "http.response.start", status: 200, headers: [["content-length", "4"]] });
    await seen.promise;
    await send({ type: "http.response.body", body: "late" });
  });
  const response = await fetch(server.url);
  seen.resolve();
  expect(await response.text()).toBe("late");
});
