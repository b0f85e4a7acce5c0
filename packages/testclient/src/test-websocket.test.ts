import { deferred, Router, StreamingResponse, WebSocketDisconnect, WebSocketRoute } from "starlace";
import { expect, test } from "vitest";
import { TestClient, WebSocketDenied } from "./index.ts";

const clientOf = (endpoint, options = {}) => new TestClient(new Router([new WebSocketRoute("/", endpoint)]), options);

test("the handshake carries the URL, params and cookies, and its answer sets cookies", async () => {
  const client = clientOf(
    async (socket) => {
      await socket.accept({ headers: { "set-cookie": "b=2" } });
      await socket.sendJson([socket.url, socket.cookies.a, await socket.receiveJson()]);
    },
    { baseUrl: "https://testserver", cookies: { a: "1" } },
  );
  await using socket = await client.websocketConnect("/", { params: { q: 1 } });
  await socket.sendJson({ ok: true }, { mode: "binary" });
  expect(await socket.receiveJson()).toEqual(["wss://testserver/?q=1", "1", { ok: true }]);
  expect(client.cookies.get("b")).toBe("2");
  await expect(socket.receiveText()).rejects.toBeInstanceOf(WebSocketDisconnect);
});

test("iteration ends at the close, and a reused buffer changes no message", async () => {
  const socket = await clientOf(async (socket) => {
    await socket.accept();
    const buffer = Buffer.alloc(1);
    for (const byte of [1, 2]) await socket.sendBytes(buffer.fill(byte));
  }).websocketConnect("/");
  const messages = [];
  for await (const data of socket) messages.push(data);
  expect(messages).toEqual([new Uint8Array([1]), new Uint8Array([2])]);
});

test("a refusal is a WebSocketDenied", async () => {
  await expect(clientOf((socket) => socket.close()).websocketConnect("/")).rejects.toBeInstanceOf(WebSocketDenied);
});

test("a refusal whose body breaks never looks whole", async () => {
  const refused = deferred();
  async function* chunks() {
    yield "half";
    await refused.promise;
    throw new Error("broken");
  }
  const client = clientOf((socket) => socket.sendDenialResponse(new StreamingResponse(chunks(), { status: 401 })));
  const { response } = await client.websocketConnect("/").catch((error) => error);
  refused.resolve();
  await expect(response.text()).rejects.toThrow("broken");
});

test("the app's error is thrown in place of the refusal or the close", async () => {
  const fail = () => Promise.reject(new Error("broken"));
  await expect(clientOf(fail).websocketConnect("/")).rejects.toThrow("broken");
  const socket = await clientOf((socket) => socket.accept().then(fail)).websocketConnect("/");
  await expect(socket.receiveText()).rejects.toThrow("broken");
});

test("an endless sender waits for the test, and ends when it closes", async () => {
  let sent = 0;
  const socket = await clientOf(async (socket) => {
    await socket.accept();
    for (;;) await socket.sendText(`${sent++}`);
  }).websocketConnect("/");
  expect(await socket.receiveText()).toBe("0");
  await new Promise(setImmediate);
  await socket.close();
  expect(sent).toBeLessThan(1000);
});

test("closing settles where the endpoint never reads, and so does closing the client", async () => {
  const client = clientOf((socket) => socket.accept().then(() => new Promise(() => {})), { shutdownTimeout: 1e6 });
  const socket = await client.websocketConnect("/");
  await expect(socket.close()).resolves.toBeUndefined();
  await expect(client.close()).resolves.toBeUndefined();
});

test("closing waits for an endpoint that has seen the close, even when it is slow", async () => {
  let hasEnded = false;
  const client = clientOf(async (socket) => {
    await socket.accept();
    await socket.receive();
    await new Promise((resolve) => setTimeout(resolve, 1200));
    hasEnded = true;
  });
  await (await client.websocketConnect("/")).close();
  expect(hasEnded).toBe(true);
});

test("an endpoint that watches shutdownSignal says goodbye, and its socket then closes with 1001", async () => {
  const client = clientOf(async (socket) => {
    await socket.accept();
    await new Promise((resolve) => socket.shutdownSignal.addEventListener("abort", resolve));
    await socket.sendText("Goodbye");
  });
  const socket = await client.websocketConnect("/");
  await new Promise(setImmediate);
  await client.close();
  expect(await socket.receiveText()).toBe("Goodbye");
  await expect(socket.receiveText()).rejects.toMatchObject({ code: 1001 });
});
