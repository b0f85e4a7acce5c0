import { once } from "node:events";
import { createServer } from "node:http";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { httpMiddleware, Route, Starlace, toResponse } from "starlace";
import { serve } from "starlace/server";
import { expect, onTestFinished, test, vi } from "vitest";

const TEXT = "hello ".repeat(100);

/** Fetches through an endpoint that returns what it fetched from a server with these headers and this content. */
async function proxied(headers, content, method = "GET") {
  const upstream = createServer((_, response) =>
    response.writeHead(200, { ...headers, "content-length": content.length }).end(content),
  );
  await once(upstream.listen(0, "127.0.0.1"), "listening");
  const stamp = httpMiddleware(async (request, callNext) => {
    const response = await callNext(request);
    response.headers.set("x-stamp", "1");
    return response;
  });
  const routes = [new Route("/", () => fetch(`http://127.0.0.1:${upstream.address().port}`, { method }))];
  const server = await serve(new Starlace({ routes, middleware: [stamp] }), { port: 0 });
  onTestFinished(async () => {
    await server.close();
    upstream.close().closeAllConnections();
  });
  return fetch(server.url, { method });
}

test.each([
  ["gzip", gzipSync(TEXT)],
  ["br", brotliCompressSync(TEXT)],
  ["gzip, br", brotliCompressSync(gzipSync(TEXT))],
])("a fetch result that was %s loses the headers that are no longer true", async (coding, content) => {
  const response = await proxied({ "content-encoding": coding }, content);
  expect(["content-encoding", "content-length", "x-stamp"].map((name) => response.headers.get(name))).toEqual([
    null,
    null,
    "1",
  ]);
  expect(await response.text()).toBe(TEXT);
});

test.each(["GET", "HEAD"])(
  "a fetch result for %s keeps its true headers, and drops the connection's",
  async (method) => {
    const sent = { "content-encoding": "custom", "set-cookie": ["a=1", "b=2"], connection: "x-hop", "x-hop": "1" };
    const { headers } = await proxied(sent, TEXT, method);
    expect(["content-encoding", "content-length", "x-hop"].map((name) => headers.get(name))).toEqual([
      "custom",
      "600",
      null,
    ]);
    expect(headers.getSetCookie()).toEqual(["a=1", "b=2"]);
  },
);

test("a standard Response that the endpoint encoded itself keeps its encoding", () => {
  const standard = new Response(gzipSync(TEXT), { status: 201, headers: { "content-encoding": "gzip" } });
  const { status, headers } = toResponse(standard);
  expect([status, headers.get("content-encoding")]).toEqual([201, "gzip"]);
});

test("a response from another copy of the package is recognised", async () => {
  vi.resetModules();
  const theirs = new (await import("@starlace/responses")).JSONResponse(1);
  expect(toResponse(theirs)).toBe(theirs);
});

test("anything else is an error that blames its source and gives the fix", async () => {
  expect(() => toResponse(undefined, "The route /x")).toThrow(
    /^The route \/x returned undefined.*Is a return missing\?/,
  );
  expect(() => toResponse("hi")).toThrow("new PlainTextResponse(value)");
  expect(() => toResponse({ a: 1 })).toThrow("new JSONResponse(value)");
  const read = new Response("hi");
  await read.text();
  expect(() => toResponse(read)).toThrow("already read");
});
