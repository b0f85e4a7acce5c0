import { setImmediate as nextTurn } from "node:timers/promises";
import { deferred, JSONResponse, WebSocketDisconnect, WebSocketRoute } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";

const clientOf = (handler, options) => new TestClient(new WebSocketRoute("/", handler, options));
const accepted = (handler, options) => clientOf((socket) => socket.accept().then(() => handler(socket)), options);

test("accept picks a subprotocol and adds headers", async () => {
  await using client = clientOf((socket) =>
    socket.accept({ subprotocol: socket.subprotocols[1], headers: { "X-Room": "a" } }),
  );
  const socket = await client.websocketConnect("/", { subprotocols: ["v1", "v2"] });
  expect([socket.subprotocol, socket.headers.get("x-room")]).toEqual(["v2", "a"]);
});

test("a subprotocol of null, as from a missing header, is none", async () => {
  await using client = clientOf((socket) =>
    socket.accept({ subprotocol: socket.headers.get("sec-websocket-protocol") }),
  );
  expect((await client.websocketConnect("/")).subprotocol).toBeUndefined();
});

test("text, bytes and JSON go both ways", async () => {
  await using client = accepted(async (socket) => {
    await socket.sendText(await socket.receiveText());
    await socket.sendBytes((await socket.receiveBytes()).buffer);
    await socket.sendJson(await socket.receiveJson(), { mode: "binary" });
  });
  const socket = await client.websocketConnect("/");
  await socket.sendText("");
  await socket.sendBytes(new Uint8Array([0, 255]));
  await socket.sendJson({ a: "é" }, { mode: "binary" });
  expect([await socket.receiveText(), await socket.receiveBytes(), await socket.receiveJson()]).toEqual([
    "",
    new Uint8Array([0, 255]),
    { a: "é" },
  ]);
  await expect(socket.receiveData()).rejects.toMatchObject({ code: 1000 });
});

test("a loop gets every message that came before the disconnect, and then ends", async () => {
  const [seen, gate] = [[], deferred()];
  await using client = accepted(async (socket) => {
    await gate.promise;
    for await (const value of socket.iterJson()) seen.push(value);
    seen.push(socket.readyState, socket.signal.aborted);
  });
  const socket = await client.websocketConnect("/");
  for (const value of [1, 2, 3]) await socket.sendJson(value);
  const closed = socket.close();
  gate.resolve();
  await closed;
  expect(seen).toEqual([1, 2, 3, "closed", true]);
});

test("receiving throws the client's code and reason, which is no error when left uncaught", async () => {
  let thrown: unknown;
  await using client = accepted((socket) =>
    socket.receiveText().catch((error) => {
      thrown = error;
      throw error;
    }),
  );
  await (await client.websocketConnect("/")).close(4001, "Bye");
  expect(thrown).toBeInstanceOf(WebSocketDisconnect);
  expect(thrown).toMatchObject({ code: 4001, reason: "Bye" });
});

test("closing ends a waiting loop and aborts the signal, and closing again does nothing", async () => {
  const ended = deferred();
  await using client = accepted(async (socket) => {
    const next = socket.iterText().next();
    await socket.close({ code: 4000, reason: "é".repeat(100) });
    await socket.close();
    ended.resolve([(await next).done, socket.signal.aborted]);
  });
  await expect((await client.websocketConnect("/")).receiveData()).rejects.toMatchObject({
    code: 4000,
    reason: "é".repeat(61),
  });
  expect(await ended.promise).toEqual([true, true]);
});

test("a send to a closed socket rejects, but does not end the process when nobody awaits it", async () => {
  const kept = deferred();
  await using client = accepted((socket) => socket.receiveData().finally(() => kept.resolve(socket)));
  await (await client.websocketConnect("/")).close();
  const socket = await kept.promise;
  socket.sendJson({ unawaited: true });
  await nextTurn();
  await expect(socket.sendText("a")).rejects.toThrow(WebSocketDisconnect);
});

test("another client's closed socket is an error in the endpoint that sent to it", async () => {
  const client = accepted(() => Promise.reject(new WebSocketDisconnect(1001)));
  await expect(client.websocketConnect("/").then((socket) => socket.receiveData())).rejects.toMatchObject({
    code: 1001,
  });
});

test.each([
  ["receiveText", new Uint8Array([1]), {}, 1003],
  ["receiveBytes", "text", {}, 1003],
  ["receiveJson", "{", {}, 1007],
  ["receiveJson", new Uint8Array([34, 255, 34]), {}, 1007],
  ["receiveJson", "[[[]]]", { maxJsonDepth: 2 }, 1007],
  ["receiveText", "ééé", { maxMessageSize: 5 }, 1009],
])("%s of %j with %j closes with %i", async (method, data, limits, code) => {
  await using client = accepted((socket) => socket[method](), limits);
  const socket = await client.websocketConnect("/");
  await (typeof data === "string" ? socket.sendText(data) : socket.sendBytes(data));
  await expect(socket.receiveData()).rejects.toMatchObject({ code, reason: expect.stringMatching(/\w/) });
});

test.each([
  ["closing", (socket) => socket.close()],
  ["returning", () => {}],
])("%s before accept is a 403", async (_, handler) => {
  await expect(clientOf(handler).websocketConnect("/")).rejects.toMatchObject({ status: 403 });
});

test.each([
  ["a Starlace", new JSONResponse({ why: "no" }, { status: 401 })],
  ["a standard", Response.json({ why: "no" }, { status: 401 })],
])("%s response can be the denial", async (_, denial) => {
  await using client = clientOf((socket) => socket.sendDenialResponse(denial));
  const { response } = await client.websocketConnect("/").catch((error) => error);
  expect([response.status, await response.json()]).toEqual([401, { why: "no" }]);
});

test.each([
  [(socket) => socket.sendText("a"), /Call await socket.accept\(\) first/],
  [(socket) => socket.receiveText(), /Call await socket.accept\(\) first/],
  [(socket) => socket.accept({ subprotocol: "v9" }), /did not offer the subprotocol "v9"/],
  [(socket) => socket.accept().then(() => socket.accept()), /already accepted/],
  [(socket) => socket.accept().then(() => socket.sendDenialResponse(new JSONResponse(1))), /already accepted/],
  [(socket) => socket.accept().then(() => socket.sendText({})), /sendText got a plain object/],
  [(socket) => socket.accept().then(() => socket.sendBytes("a")), /sendBytes got a string/],
  [(socket) => socket.accept().then(() => socket.send("a")), /send got a string. Use sendText/],
  [(socket) => socket.accept("v1"), /socket.accept takes an object of options/],
  [(socket) => socket.accept().then(() => socket.close(1005)), /1005 is not a close code/],
])("%s is an error that says what to do", async (handler, message) => {
  await expect(
    clientOf(handler)
      .websocketConnect("/")
      .then((socket) => socket.close()),
  ).rejects.toThrow(message);
});
