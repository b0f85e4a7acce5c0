import { AsyncLocalStorage } from "node:async_hooks";
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { PlainTextResponse, Route } from "starlace";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ENGINES, head, listen, RawClient, statusesIn } from "../../../../tests/hosts/network.ts";

const post = (name, size = 1) => head(`POST /${name}`, `Content-Length: ${size}`) + "x".repeat(size);

/** Clients whose connections have served a request. What they send in one go reaches the server in one turn. */
async function regulars(count, options) {
  const context = new AsyncLocalStorage();
  const started = [];
  const endpoint = async (request) => {
    const { name } = request.pathParams;
    started.push(name);
    context.enterWith(name);
    const { length } = await request.body();
    return new PlainTextResponse(`[${context.getStore()} ${length}]`);
  };
  const server = await listen(new Route("/{name}", endpoint, { methods: ["POST"] }), options);
  const clients = Array.from({ length: count }, () => new RawClient(server, post("hello")));
  await Promise.all(clients.map((client) => client.until("[hello 1]")));
  started.length = 0;
  return { server, clients, started };
}

describe.each([
  ...ENGINES,
  ...ENGINES.map(([name, engine]) => [`${name} without batching`, { ...engine, batchRequests: false }]),
])("on %s", (_name, options) => {
  test("requests that arrive together keep their bodies, their contexts and their order", async () => {
    const sizes = [0, 1, 500, 70_000, 1_000_000, 3];
    const { clients, started } = await regulars(sizes.length, options);
    for (const [index, client] of clients.entries()) client.send(post(`a${index}`, sizes[index]), post(`b${index}`));
    for (const [index, client] of clients.entries()) {
      const answers = (await client.until(`[b${index} 1]`)).match(/\[.*?\]/g);
      expect(answers).toEqual(["[hello 1]", `[a${index} ${sizes[index]}]`, `[b${index} 1]`]);
      expect(started.indexOf(`a${index}`)).toBeLessThan(started.indexOf(`b${index}`));
    }
  });

  test("requests that arrive together with a shutdown are all answered", async () => {
    const { server, clients } = await regulars(5, options);
    for (const client of clients) client.send(post("last"));
    await server.close();
    for (const client of clients) expect(statusesIn(await client.closed)).toEqual([200, 200]);
  });

  test("a client that leaves as its request arrives troubles no other", async () => {
    const { server, clients } = await regulars(3, options);
    for (const client of clients) client.send(post("again"));
    clients[1].socket.resetAndDestroy();
    await Promise.all([clients[0].until("[again 1]"), clients[2].until("[again 1]")]);
    await server.close();
    expect(server.errors).toEqual([]);
  });

  test("a user's fake timers hold no request back", async () => {
    const { clients } = await regulars(3, options);
    vi.useFakeTimers();
    onTestFinished(() => void vi.useRealTimers());
    for (const client of clients) client.send(post("again"));
    for (const client of clients) expect(statusesIn(await client.until("[again 1]"))).toEqual([200, 200]);
  }, 5000);

  test("batchRequests decides whether all waiting requests are read before the second starts", async () => {
    const bytesRead = [];
    const sockets = [];
    const onAccept = ({ socket }) => sockets.push(socket);
    subscribe("net.server.socket", onAccept);
    onTestFinished(() => void unsubscribe("net.server.socket", onAccept));
    const endpoint = ({ url }) => {
      bytesRead.push(sockets.reduce((sum, socket) => sum + socket.bytesRead, 0) / head("GET /a").length);
      return new PlainTextResponse(`at ${url.path}`);
    };
    const server = await listen(new Route("/{name}", endpoint), options);
    const clients = [1, 2, 3].map(() => new RawClient(server, head("GET /a")));
    await Promise.all(clients.map((client) => client.until("at /a")));
    for (const client of clients) client.send(head("GET /b"));
    await Promise.all(clients.map((client) => client.until("at /b")));
    expect(bytesRead.slice(3)).toEqual(options.batchRequests === false ? [4, 5, 6] : [4, 6, 6]);
  });
});
