import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { connect, Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { deferred, PlainTextResponse, Response, Route, StreamingResponse } from "starlace";
import { expect, onTestFinished, test, vi } from "vitest";
import { head, listen, plateau, RawClient, statusesIn } from "../../../tests/hosts/network.ts";
import { llhttp } from "./index.ts";
import { loadParsers, Parsers } from "./wasm.ts";

const start = (endpoint) =>
  listen(new Route("/{name:path}", endpoint, { methods: ["GET", "POST"] }), { engine: llhttp });

test("the answers to pipelined requests share a write", async () => {
  const server = await start(() => new PlainTextResponse("hi"));
  const write = vi.spyOn(Socket.prototype, "write");
  onTestFinished(() => write.mockRestore());
  await new RawClient(server, head("GET /").repeat(10), head("GET /", "Connection: close")).closed;
  const answers = write.mock.calls.map(([chunk]) => statusesIn(`${chunk}`).length).filter(Boolean);
  expect(answers).toEqual([11]);
});

test("a long pipeline runs a few requests at a time, each in its own context, and answers all in order", async () => {
  const context = new AsyncLocalStorage();
  const counts = { running: 0, most: 0 };
  const server = await start(({ pathParams }) => {
    const inherited = context.getStore() ?? "";
    return context.run("leaked", async () => {
      counts.most = Math.max(counts.most, ++counts.running);
      await sleep(pathParams.name % 3);
      counts.running--;
      return new PlainTextResponse(`<${pathParams.name}${inherited}>`);
    });
  });
  const names = Array.from({ length: 200 }, (_, index) => `${index}`);
  const client = new RawClient(server, ...names.map((name) => head(`GET /${name}`)));
  expect((await client.until("<199")).match(/(?<=<)\w+/g)).toEqual(names);
  expect(counts.most).toBe(32);
});

test("a store that a request enters does not reach the requests behind it", async () => {
  const context = new AsyncLocalStorage();
  const server = await start(({ pathParams }) => {
    const inherited = context.getStore() ?? "";
    context.enterWith("leaked");
    return new PlainTextResponse(`<${pathParams.name}${inherited}>`);
  });
  const client = new RawClient(server, head("GET /a"), head("GET /b"), head("GET /c"));
  expect((await client.until("<c")).match(/<\w+/g)).toEqual(["<a", "<b", "<c"]);
});

test("a client that pipelines and never reads is not served without end", async () => {
  let served = 0;
  const server = await start(() => new PlainTextResponse(`${++served}`.padEnd(10_000)));
  const client = new RawClient(server, head("GET /").repeat(3000), head("GET /", "Connection: close"));
  client.socket.pause();
  expect(await plateau(() => served)).toBeLessThan(2500);
  client.socket.removeAllListeners("data").resume();
  await client.closed;
  expect(served).toBe(3001);
});

test("a stream behind an unanswered request waits its turn", async () => {
  const release = deferred();
  let pulled = 0;
  function* chunks() {
    while (pulled++ < 100) yield "x".repeat(10_000);
    yield "done.";
  }
  const server = await start(({ pathParams }) =>
    pathParams.name ? release.promise.then(() => new Response("first.")) : new StreamingResponse(chunks()),
  );
  const client = new RawClient(server, head("GET /slow"), head("GET /"));
  expect(await plateau(() => pulled)).toBeLessThan(20);
  release.resolve();
  expect((await client.until("done.")).replace(/2710\r\nx{10000}\r\n/g, "")).toMatch(
    /first\.HTTP.*\r\n\r\n5\r\ndone\./s,
  );
});

test("a body that breaks while it is read is a disconnect to the app and a 400 to the client", async () => {
  const [reading, failure] = [deferred(), deferred()];
  const server = await start(async (request) => {
    reading.resolve();
    return new Response(await request.body().catch(failure.resolve));
  });
  const client = new RawClient(server, head("POST /", "Transfer-Encoding: chunked"), "1\r\na\r\n");
  await reading.promise;
  client.send("zz\r\n");
  expect([statusesIn(await client.closed), (await failure.promise).name]).toEqual([[400], "ClientDisconnect"]);
});

test("every parser is given back, however its connection ends", async () => {
  const [create, free] = [vi.spyOn(Parsers.prototype, "create"), vi.spyOn(Parsers.prototype, "free")];
  onTestFinished(() => vi.restoreAllMocks());
  const server = await start(() => new PlainTextResponse("hi"));
  const sent = ["", "GET / HT", "nonsense\r\n", head("GET /"), head("POST /", "Content-Length: 9")];
  const upgrade = head("GET /", "Connection: Upgrade", "Upgrade: websocket");
  for (const text of [...sent, upgrade]) await once(connect(server.port, "127.0.0.1").end(text).resume(), "close");
  await server.close();
  expect(create).toHaveBeenCalledTimes(6);
  const made = create.mock.results.map(({ value }) => value);
  expect(free.mock.calls.flat().sort()).toEqual(made.sort());
});

test("the parsers' memory grows for many at once, still serves afterwards, and is used again", async () => {
  const parsers = await loadParsers();
  const crowd = () => {
    for (const parser of Array.from({ length: 20_000 }, () => parsers.create())) parsers.free(parser);
    return parsers.memorySize;
  };
  const [before, first, second] = [parsers.memorySize, crowd(), crowd()];
  expect([first > before, second]).toEqual([true, first]);
  await new RawClient(await start(() => new PlainTextResponse("served.")), head("PUT /"), head("GET /")).until(
    "served.",
  );
});
