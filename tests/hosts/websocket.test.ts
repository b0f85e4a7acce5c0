import { once } from "node:events";
import { deferred, PlainTextResponse, Starlace, WebSocketRoute } from "starlace";
import { describe, expect, test } from "vitest";
import { socketHosts } from "./hosts.ts";

const appOf = (endpoint, options = {}) => new Starlace({ routes: [new WebSocketRoute("/", endpoint)], ...options });

async function echo(socket) {
  await socket.accept({ subprotocol: socket.subprotocols.at(-1) });
  for await (const data of socket) await (typeof data === "string" ? socket.sendText(data) : socket.sendBytes(data));
}

describe.each(socketHosts)("a WebSocket on %s", (_name, start) => {
  test("agrees on a subprotocol and carries text and bytes", async () => {
    const socket = await (await start(appOf(echo))).connect("/", ["v1", "v2"]);
    expect(socket.subprotocol).toBe("v2");
    for (const data of ["日本", "", new Uint8Array([0, 255])]) {
      await socket.send(data);
      expect(await socket.next()).toEqual(data);
    }
  });

  test("keeps the order of more messages than its queue holds", async () => {
    const socket = await (await start(appOf(echo))).connect("/");
    const sent = Array.from({ length: 3000 }, (_, index) => `${index}`);
    const sending = (async () => {
      for (const text of sent) await socket.send(text);
    })();
    const received = [];
    while (received.length < sent.length) received.push(await socket.next());
    await sending;
    expect(received).toEqual(sent);
  });

  test("gives the client the app's last message, code and reason", async () => {
    const host = await start(
      appOf(async (socket) => {
        await socket.accept();
        await socket.sendText("bye");
        await socket.close(4000, "done");
      }),
    );
    const socket = await host.connect("/");
    expect([await socket.next(), await socket.next()]).toEqual(["bye", { code: 4000, reason: "done" }]);
  });

  test("gives the app the client's code and reason", async () => {
    const closed = deferred();
    const host = await start(
      appOf(async (socket) => {
        await socket.accept();
        await socket.receiveText().catch(closed.resolve);
      }),
    );
    await (await host.connect("/")).close(4001, "leaving");
    expect(await closed.promise).toMatchObject({ code: 4001, reason: "leaving" });
  });

  test.each([
    ["closes before it accepts", (socket) => socket.close(), 403, ""],
    ["returns before it accepts", () => {}, 403, ""],
    ["denies it", (socket) => socket.sendDenialResponse(new PlainTextResponse("No", { status: 401 })), 401, "No"],
    ["throws before it accepts", () => Promise.reject(new Error("broken")), 500, "Internal Server Error"],
  ])("is refused when the app %s", async (_case, endpoint, status, text) => {
    await expect((await start(appOf(endpoint))).connect("/")).rejects.toEqual({ status, text });
  });

  test("closes with 1000 when the app returns", async () => {
    const socket = await (await start(appOf((socket) => socket.accept()))).connect("/");
    expect(await socket.next()).toMatchObject({ code: 1000 });
  });

  test("closes with 1011 when the app throws, which is logged once", async () => {
    const host = await start(appOf((socket) => socket.accept().then(() => Promise.reject(new Error("broken")))));
    expect(await (await host.connect("/")).next()).toMatchObject({ code: 1011 });
    await host.close();
    expect(host.errors.map((error) => error.message)).toEqual(["broken"]);
  });

  test("takes a message at the limit, and closes with 1009 past it", async () => {
    const socket = await (await start(appOf(echo, { maxMessageSize: 4 }))).connect("/");
    await socket.send("1234");
    expect(await socket.next()).toBe("1234");
    await socket.send("123é");
    expect(await socket.next()).toMatchObject({ code: 1009 });
  });

  test("can say goodbye at a shutdown, before it closes with 1001", async () => {
    const host = await start(
      appOf(async (socket) => {
        const shutdown = once(socket.shutdownSignal, "abort");
        await socket.accept();
        await shutdown;
        await socket.sendText("goodbye");
      }),
    );
    const socket = await host.connect("/");
    const closed = host.close();
    expect([await socket.next(), await socket.next()]).toEqual(["goodbye", expect.objectContaining({ code: 1001 })]);
    await closed;
  });

  test("closes with 1001 when the host does", async () => {
    const host = await start(appOf(echo));
    const socket = await host.connect("/");
    await host.close();
    expect(await socket.next()).toMatchObject({ code: 1001 });
  });
});
