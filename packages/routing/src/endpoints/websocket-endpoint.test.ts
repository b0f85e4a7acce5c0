import { HTTPException, WebSocketEndpoint, WebSocketRoute } from "starlace";
import { TestClient } from "starlace/testclient";
import { expect, test } from "vitest";

function serve(overrides) {
  const codes = [];
  class Echo extends WebSocketEndpoint {
    constructor() {
      super();
      Object.assign(this, overrides);
    }
    onReceive(socket, data) {
      return socket.sendJson(data instanceof Uint8Array ? [...data] : data);
    }
    onDisconnect(_socket, code) {
      codes.push(code);
    }
  }
  return { codes, client: new TestClient(new WebSocketRoute("/", Echo), { raiseServerExceptions: false }) };
}

const fail = () => {
  throw new Error("broken");
};

test("it accepts, hands over text and bytes as they come, and reports the client's close code", async () => {
  const { client, codes } = serve();
  const socket = await client.websocketConnect("/");
  await socket.sendText("a");
  await socket.sendBytes(new Uint8Array([1]));
  expect([await socket.receiveJson(), await socket.receiveJson()]).toEqual(["a", [1]]);
  await socket.close(4001);
  expect(codes).toEqual([4001]);
});

test.each([
  ["invalid JSON", { encoding: "json" }, 1007],
  ["text in place of bytes", { encoding: "bytes" }, 1003],
  ["an error in onReceive", { onReceive: fail }, 1011],
  ["a refusal in onReceive", { onReceive: () => Promise.reject(new HTTPException(403)) }, 1008],
  ["closing in onReceive", { onReceive: (socket) => socket.close(4002) }, 4002],
])("%s closes the socket, and onDisconnect runs once", async (_, overrides, code) => {
  const { client, codes } = serve(overrides);
  const socket = await client.websocketConnect("/");
  await socket.sendText("{");
  await expect(socket.receiveData()).rejects.toMatchObject({ code });
  await client.close();
  expect(codes).toEqual([code]);
});

test("onDisconnect runs when onConnect fails after accepting", async () => {
  const { client, codes } = serve({ onConnect: (socket) => socket.accept().then(fail) });
  await client.websocketConnect("/");
  await client.close();
  expect(codes).toEqual([1011]);
});

test("a socket that was refused never disconnects", async () => {
  const { client, codes } = serve({ onConnect: (socket) => socket.close() });
  await expect(client.websocketConnect("/")).rejects.toMatchObject({ status: 403 });
  await client.close();
  expect(codes).toEqual([]);
});
