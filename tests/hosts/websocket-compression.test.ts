import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { deferred, Starlace, WebSocketDisconnect, WebSocketRoute } from "starlace";
import { describe, expect, test } from "vitest";
import { ENGINES, handshake, listen, openSocket, plateau, RawClient, statusesIn } from "./network.ts";

const offering = (offer = "permessage-deflate") =>
  handshake().replace(/\r\n$/, `Sec-WebSocket-Extensions: ${offer}\r\n\r\n`);

async function echo(socket) {
  for await (const data of socket) await (typeof data === "string" ? socket.sendText(data) : socket.sendBytes(data));
}

describe.each(ENGINES)("on %s", (_name, engine) => {
  function start(work = echo, limits = {}, options = {}) {
    const route = new WebSocketRoute("/", (socket) => socket.accept().then(() => work(socket)), limits);
    return listen(new Starlace({ routes: [route] }), { ...engine, webSocketCompression: true, ...options });
  }

  test("messages are compressed only with the option, and for a client that offers it", async () => {
    const [plain, compressing] = [await start(echo, {}, { webSocketCompression: undefined }), await start()];
    const sockets = [
      await openSocket(plain),
      await openSocket(compressing, "/", { perMessageDeflate: false }),
      await openSocket(compressing),
    ];
    expect(sockets.map((socket) => socket.extensions)).toEqual(["", "", "permessage-deflate"]);
    for (const socket of sockets) {
      socket.send("日本".repeat(10_000));
      expect(`${(await once(socket, "message"))[0]}`).toBe("日本".repeat(10_000));
    }
  });

  test("a repetitive message takes few bytes on the wire, and the close comes after it", async () => {
    const server = await start((socket) => socket.sendText("a".repeat(100_000)).then(() => socket.close(4000)));
    const received = await new RawClient(server, offering()).until("\x88\x02\x0f\xa0");
    expect(received).toMatch(/permessage-deflate\r\n\r\n\xc1/);
    expect(received.length).toBeLessThan(1000);
  });

  test.each([
    ["that shrinks", (size) => Buffer.alloc(size)],
    ["that grows", (size) => randomBytes(size)],
  ])("the route's limit counts the inflated bytes of a message %s", async (_case, bytes) => {
    const socket = await openSocket(await start(echo, { maxMessageSize: 5000 }));
    socket.send(bytes(5000));
    expect((await once(socket, "message"))[0]).toHaveLength(5000);
    socket.send(bytes(5001));
    expect(await socket.closed).toBe(1009);
  });

  test("inflating stops at the limit, without waiting for the message's end", async () => {
    const failure = deferred();
    const server = await start((socket) => socket.receiveBytes().catch(failure.resolve), { maxMessageSize: 100_000 });
    const socket = await openSocket(server);
    socket.send(Buffer.alloc(5_000_000), { fin: false });
    expect([await socket.closed, await failure.promise]).toEqual([1009, expect.objectContaining({ code: 1009 })]);
  });

  test("a limit above the default one holds too", async () => {
    const size = (socket) => socket.receiveBytes().then(({ length }) => socket.sendJson(length));
    const socket = await openSocket(await start(size, { maxMessageSize: Infinity }));
    socket.send(Buffer.alloc(20_000_000));
    expect(`${(await once(socket, "message"))[0]}`).toBe("20000000");
  });

  test("damaged data closes with 1007, and a malformed offer is a 400", async () => {
    const failure = deferred();
    const server = await start((socket) => socket.receiveBytes().catch(failure.resolve));
    await new RawClient(server, offering(), new Uint8Array([0xc2, 0x82, 0, 0, 0, 0, 0xff, 0xff])).until(
      "\x88\x02\x03\xef",
    );
    expect(await failure.promise).toMatchObject({ code: 1007 });
    expect(statusesIn(await new RawClient(server, offering("permessage-deflate; nonsense")).closed)).toEqual([400]);
  });

  test("sending waits for zlib and for a client that does not read", async () => {
    const [noise, ended] = [randomBytes(200_000), deferred()];
    let sent = 0;
    const server = await start(async (socket) => {
      try {
        while (sent++ < 1000) await socket.sendBytes(noise);
      } catch (error) {
        ended.resolve(error);
      }
    });
    const socket = await openSocket(server);
    socket.pause();
    expect(await plateau(() => sent)).toBeLessThan(500);
    socket.terminate();
    expect(await ended.promise).toBeInstanceOf(WebSocketDisconnect);
  });
});
