import { setTimeout as sleep } from "node:timers/promises";
import { deferred, PlainTextResponse, Route, Router, StreamingResponse } from "starlace";
import { describe, expect, test } from "vitest";
import { HTTP1, head, listen, RawClient, statusesIn } from "./network.ts";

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
