import { once } from "node:events";
import { constants } from "node:http2";
import { ClientDisconnect, deferred, JSONResponse, PlainTextResponse, Response, Route, Router } from "starlace";
import { expect, test } from "vitest";
import { fetchOver, listen, openSession, responseOf, tls } from "../../../../tests/hosts/network.ts";

const http2 = { tls, http2: true };
const serving = (endpoint) => new Router([new Route("/{rest:path}", endpoint, { methods: ["GET", "POST"] })]);
const echo = serving(async (request) => new PlainTextResponse(await request.text()));

const pushing = serving(async (request) => {
  // The pushed request tries to push as well, which must come to nothing.
  await request.sendPushPromise("/café.css?v=1");
  return new JSONResponse({ url: request.url, headers: request.headers.raw });
});

test("a request looks as it would over HTTP/1.1", async () => {
  const server = await listen(
    serving(({ url, scope }) => new JSONResponse([url, scope.httpVersion, scope.headers])),
    http2,
  );
  const stream = openSession(server).request({ ":path": "/a?b", "x-tag": ["1", "2"], cookie: ["a=1", "b=2"] });
  const headers = [
    ["host", `127.0.0.1:${server.port}`],
    ["x-tag", "1"],
    ["x-tag", "2"],
    ["cookie", "a=1; b=2"],
  ];
  expect(await (await responseOf(stream)).json()).toEqual([`${server.url}/a?b`, "2", headers]);
});

test("a Host that differs from :authority is a 400", async () => {
  const session = openSession(await listen(echo, http2));
  const ask = async (host) => (await responseOf(session.request({ ":authority": "localhost", host }))).status;
  expect([await ask("LOCALHOST"), await ask("other")]).toEqual([200, 400]);
});

test("headers that HTTP/2 or Node would refuse do not break a response", async () => {
  const headers = [
    ["connection", "keep-alive"],
    ["content-language", "en"],
    ["content-language", "fr"],
  ];
  const response = await fetchOver(openSession(await listen(new Response("ok", { headers }), http2)), "/");
  expect([response.headers.get("connection"), response.headers.get("content-language")]).toEqual([null, "en, fr"]);
});

test("without the option, HTTP/2 is not offered", async () => {
  const [error] = await once(openSession(await listen(echo, { tls })), "error");
  expect(error.code).toMatch(/PROTOCOL|HTTP2/);
});

test("a push is served by the app, with the request's negotiation headers and no others", async () => {
  const server = await listen(pushing, http2);
  const session = openSession(server);
  const pushes: Promise<globalThis.Response>[] = [];
  session.on("stream", (stream) => pushes.push(responseOf(stream, "push")));
  await (await fetchOver(session, "/", { headers: { "accept-language": "fr", cookie: "sid=1" } })).text();
  expect(await (await pushes[0]).json()).toEqual({
    url: `${server.url}/caf%C3%A9.css?v=1`,
    headers: [
      ["host", `127.0.0.1:${server.port}`],
      ["accept-language", "fr"],
    ],
  });
  await server.close();
  expect([pushes.length, server.errors]).toEqual([1, []]);
});

test("a client that forbids pushes, or refuses one, still gets its answer", async () => {
  const server = await listen(pushing, http2);
  const forbidding = openSession(server, { settings: { enablePush: false } });
  const refusing = openSession(server).on("stream", (stream) => {
    stream.on("error", () => {}).close(constants.NGHTTP2_REFUSED_STREAM);
  });
  for (const session of [forbidding, refusing]) expect(await (await fetchOver(session, "/")).text()).toContain("url");
  await server.close();
  expect(server.errors).toEqual([]);
});

test("early hints arrive while the endpoint is still at work", async () => {
  const hinted = deferred();
  const app = serving(async (request) => {
    await request.sendEarlyHints(["</a.css>; rel=preload", "</b.js>; rel=preload"]);
    return new JSONResponse(await hinted.promise);
  });
  const stream = openSession(await listen(app, http2))
    .request()
    .on("headers", hinted.resolve);
  expect(await (await responseOf(stream)).json()).toEqual({
    ":status": 103,
    link: "</a.css>; rel=preload, </b.js>; rel=preload",
  });
});

test.each([
  ["is read", echo, 1],
  ["is not read", new PlainTextResponse("hi"), 0],
])("100 Continue depends on whether the body %s", async (_case, app, expected) => {
  const stream = openSession(await listen(app, http2)).request({ ":method": "POST", expect: "100-continue" });
  let continues = 0;
  stream.on("continue", () => stream.end("hi", () => {}) && continues++);
  expect([await (await responseOf(stream)).text(), continues]).toEqual(["hi", expected]);
});

test("a reset upload is a disconnect, not a short body, and other streams go on", async () => {
  const [reading, failure] = [deferred(), deferred()];
  const app = serving(async (request) => {
    try {
      for await (const _ of request.stream()) reading.resolve();
    } catch (error) {
      failure.resolve(error);
    }
    return new PlainTextResponse("done");
  });
  const session = openSession(await listen(app, http2));
  const stream = session.request({ ":method": "POST" }).on("error", () => {});
  stream.write("half");
  await reading.promise;
  stream.destroy();
  expect(await failure.promise).toBeInstanceOf(ClientDisconnect);
  expect(await (await fetchOver(session, "/")).text()).toBe("done");
});

test("a large response that nobody reads does not hold up other streams", async () => {
  const app = serving(({ url }) => new Response(url.path === "/large" ? new Uint8Array(100_000_000) : "small"));
  const session = openSession(await listen(app, http2));
  const large = await fetchOver(session, "/large");
  expect(await (await fetchOver(session, "/small")).text()).toBe("small");
  await large.body.cancel();
});

test("after many cancelled downloads a client is asked to reconnect, and none is refused", async () => {
  const session = openSession(await listen(new Response(new Uint8Array(1_000_000)), http2));
  const goaway = once(session, "goaway");
  while (!session.closed) {
    const stream = session.request().on("error", () => {});
    await Promise.race([once(stream, "response"), goaway]);
    stream.resume().close(constants.NGHTTP2_CANCEL);
  }
  expect((await goaway)[0]).toBe(constants.NGHTTP2_NO_ERROR);
});

test("more requests than a session allows at once are all served", async () => {
  const session = openSession(await listen(echo, http2));
  await once(session, "remoteSettings");
  const bodies = Array.from({ length: 250 }, (_, index) => `${index}`);
  const ask = async (body) => (await fetchOver(session, "/", { method: "POST", body })).text();
  expect(await Promise.all(bodies.map(ask))).toEqual(bodies);
});

test("CONNECT is refused", async () => {
  const stream = openSession(await listen(echo, http2)).request({ ":method": "CONNECT", ":authority": "localhost" });
  expect((await responseOf(stream)).status).toBe(501);
});

test("a session is closed when it never asks, or stops asking", async () => {
  const silent = openSession(await listen(echo, { ...http2, headersTimeout: 1000 }));
  await new Promise((resolve) => silent.once("close", resolve));
  const idle = openSession(await listen(echo, { ...http2, keepAliveTimeout: 50 }));
  const goaway = once(idle, "goaway");
  await (await fetchOver(idle, "/")).text();
  expect((await goaway)[0]).toBe(constants.NGHTTP2_NO_ERROR);
});
