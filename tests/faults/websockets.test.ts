import { once } from "node:events";
import { deferred, WebSocketDisconnect, WebSocketRoute } from "starlace";
import { describe, expect, test } from "vitest";
import { handshake, openSocket, plateau, RawClient, statusesIn } from "../hosts/network.ts";
import { HTTP1, serveRoute } from "./harness.ts";
import { checkForLeaks } from "./leaks.ts";

checkForLeaks();

/** Serves an endpoint that accepts and then does `work`. `ended` has what that threw. */
async function serveSocket(options, work = (socket) => socket.receiveData()) {
  const ended = deferred();
  const route = new WebSocketRoute("/", async (socket) => {
    await socket.accept();
    await work(socket).catch(ended.resolve);
  });
  return { ...(await serveRoute(route, options)), ended: ended.promise };
}

const MASK = [0, 0, 0, 0];

describe.each(HTTP1)("over %s", (_name, options) => {
  test.each([
    ["no mask", [0x81, 1, 97], 1002],
    ["an unknown opcode", [0x83, 0x80, ...MASK], 1002],
    ["a reserved bit", [0xc1, 0x80, ...MASK], 1002],
    ["a continuation of nothing", [0x80, 0x80, ...MASK], 1002],
    ["a ping in pieces", [0x09, 0x80, ...MASK], 1002],
    ["a forbidden close code", [0x88, 0x82, ...MASK, 3, 237], 1002],
    ["text that is not UTF-8", [0x81, 0x81, ...MASK, 0xff], 1007],
    ["a length of a terabyte", [0x82, 0xff, 0, 0, 1, 0, 0, 0, 0, 0, ...MASK], 1009],
  ])("a frame with %s closes the socket, and the app sees the same code", async (_case, frame, code) => {
    const server = await serveSocket(options);
    const received = await new RawClient(server, handshake(), new Uint8Array(frame)).closed;
    expect([...Buffer.from(received.slice(-4), "latin1")]).toEqual([0x88, 2, code >> 8, code & 255]);
    expect(await server.ended).toMatchObject({ code });
    await server.survives();
  });

  test.each([
    ["a bad key", "AAAA", "!"],
    ["an unknown version", "Version: 13", "Version: 1"],
  ])("a handshake with %s is a 400", async (_case, good, bad) => {
    const server = await serveSocket(options);
    expect(statusesIn(await new RawClient(server, handshake().replace(good, bad)).closed)).toEqual([400]);
    await server.survives();
  });

  test("a message in endless tiny fragments closes the socket with 1008", async () => {
    const server = await serveSocket(options);
    const fragments = Buffer.alloc(7 * 200_000, new Uint8Array([0x00, 0x81, ...MASK, 97]));
    new RawClient(server, handshake(), new Uint8Array([0x01, 0x81, ...MASK, 97]), fragments);
    expect(await server.ended).toMatchObject({ code: 1008 });
    await server.survives();
  });

  test("a client that leaves before the accept aborts the signal", async () => {
    const failure = deferred();
    const route = new WebSocketRoute("/", async (socket) => {
      client.socket.destroy();
      await once(socket.signal, "abort");
      await socket.accept().catch(failure.resolve);
    });
    const server = await serveRoute(route, options);
    const client = new RawClient(server, handshake());
    expect(await failure.promise).toBeInstanceOf(WebSocketDisconnect);
    await server.survives();
  });

  test("a client that vanishes in mid-frame is a 1006", async () => {
    const server = await serveSocket(options);
    const client = new RawClient(server, handshake(), new Uint8Array([0x81, 0x85, ...MASK, 97]));
    await client.until("101");
    client.socket.destroy();
    expect(await server.ended).toMatchObject({ code: 1006 });
    await server.survives();
  });

  test("a client that answers no ping is dropped", async () => {
    const server = await serveSocket({ ...options, pingInterval: 30 });
    expect(await (await openSocket(server, "/", { autoPong: false })).closed).toBe(1006);
    await server.survives();
  });

  test("sending waits for a client that does not read, and ends when it leaves", async () => {
    let sent = 0;
    const server = await serveSocket(options, async (socket) => {
      while (sent++ < 2000) await socket.sendBytes(new Uint8Array(65536));
    });
    const client = await openSocket(server);
    client.pause();
    expect(await plateau(() => sent)).toBeLessThan(1000);
    client.terminate();
    expect(await server.ended).toBeInstanceOf(WebSocketDisconnect);
    await server.survives();
  });

  test("a client that keeps sending and never reads is dropped", async () => {
    const server = await serveSocket({ ...options, stallTimeout: 100 }, async (socket) => {
      for (;;) await socket.sendBytes(Buffer.alloc(500_000, await socket.receiveText()));
    });
    const client = await openSocket(server);
    client.pause();
    for (let count = 0; count < 500; count++) client.send("x");
    expect(await server.ended).toMatchObject({ code: 1006 });
    await server.survives();
  });

  test("reading waits for an app that does not receive, and loses nothing", async () => {
    const wanted = deferred();
    const server = await serveSocket(options, async (socket) => {
      await wanted.promise;
      for (let count = 0; count < 128; count++) await socket.receiveBytes();
      await socket.close(4000);
    });
    const client = await openSocket(server);
    let sent = 0;
    const sendNext = () => sent++ < 128 && client.send(new Uint8Array(500_000), sendNext);
    sendNext();
    expect(await plateau(() => sent)).toBeLessThan(100);
    wanted.resolve();
    expect(await client.closed).toBe(4000);
    await server.survives();
  });

  test("a loop of small sends lets other work run", async () => {
    const turned = deferred<number>();
    const server = await serveSocket(options, async (socket) => {
      let sent = 0;
      setImmediate(() => turned.resolve(sent));
      while (sent++ < 5000) await socket.sendText("x");
    });
    await openSocket(server);
    expect(await turned.promise).toBeLessThan(5000);
    await server.survives();
  });
});
