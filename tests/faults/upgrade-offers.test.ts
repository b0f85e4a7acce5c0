import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { setTimeout as sleep } from "node:timers/promises";
import { ClientDisconnect, deferred, PlainTextResponse, Route, Router } from "starlace";
import { toConnect } from "starlace/connect";
import { NodeHost } from "starlace/server";
import { describe, expect, onTestFinished, test } from "vitest";
import { HTTP1, handshake, head, listen, RawClient, statusesIn, tls } from "../hosts/network.ts";
import { checkForLeaks } from "./leaks.ts";

checkForLeaks();

const H2C = ["Connection: Upgrade, HTTP2-Settings", "Upgrade: h2c", "HTTP2-Settings: AAEAAEAA"];
const offer = (...headers: string[]) => head("POST /", ...H2C, ...headers);
const serving = (endpoint) => new Router([new Route("/", endpoint, { methods: ["GET", "POST"] })]);
const echo = serving(async (request) => new PlainTextResponse(`<${await request.text()}>`));

async function existing(server, host, scheme = "http") {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => host.close().then(() => server.close().closeAllConnections()));
  const { port } = server.address();
  return { url: `${scheme}://127.0.0.1:${port}`, port };
}

function onNodeHost(app, server = createServer(), scheme = "http") {
  const host = new NodeHost(app);
  server.on("request", (request, response) => host.handleRequest(request, response));
  server.on("upgrade", (request, socket, head) => host.handleUpgrade(request, socket, head));
  return existing(server, host, scheme);
}

function attached(app) {
  const handler = toConnect(app);
  const server = createServer(handler);
  handler.attach(server);
  return existing(server, handler);
}

const keepingAlive = [
  ...HTTP1.map(([name, options]) => [name, (app) => listen(app, options)] as const),
  ["attach", attached],
] as const;

describe.each([
  ...keepingAlive,
  ["a NodeHost", (app) => onNodeHost(app)],
  ["a NodeHost with TLS", (app) => onNodeHost(app, createSecureServer(tls), "https")],
])("on %s", (_name, start) => {
  test.each([
    ["no body", [head("GET /", ...H2C)], ""],
    ["a body in the same packet", [`${offer("Content-Length: 2")}hi`], "hi"],
    ["a body that follows", [offer("Content-Length: 2"), "h", "i"], "hi"],
    ["a chunked body", [offer("Transfer-Encoding: chunked"), "1\r\nh\r\n", "1\r\ni\r\n0\r\n\r\n"], "hi"],
    ["an empty chunked body", [`${offer("Transfer-Encoding: chunked")}0\r\n\r\n`], ""],
    ["a large body", [offer("Content-Length: 3000000") + "x".repeat(3_000_000)], "x".repeat(3_000_000)],
    [
      "a WebSocket's headers and a body",
      [handshake().replace("\r\n\r\n", "\r\nContent-Length: 2\r\n\r\n"), "hi"],
      "hi",
    ],
  ])("an offer with %s is served as HTTP/1.1", async (_case, parts, body) => {
    const client = new RawClient(await start(echo));
    for (const part of parts) client.send(await sleep(10, part));
    const received = await client.until(">");
    expect([statusesIn(received), received.endsWith(`<${body}>`)]).toEqual([[200], true]);
  });

  test.each(["gzip", "chunked\t"])("the body of an offer with the coding %j is never a request", async (coding) => {
    const methods: string[] = [];
    const server = await start(
      serving(async (request) => {
        methods.push(request.method);
        return sleep(50, new PlainTextResponse(await request.text()));
      }),
    );
    const client = new RawClient(server, offer(`Transfer-Encoding: ${coding}`));
    client.send(await sleep(10, head("GET /", "Connection: close")));
    const statuses = statusesIn(await client.closed);
    expect(methods).not.toContain("GET");
    if (coding === "gzip") expect(statuses).toEqual([400]);
  });

  test("an offer that expects 100 Continue gets it", async () => {
    const client = new RawClient(await start(echo), offer("Content-Length: 2", "Expect: 100-continue"));
    await client.until("100 Continue");
    client.send("hi");
    expect(statusesIn(await client.until("<hi>"))).toEqual([100, 200]);
  });

  test("an offer waits for the answer before it", async () => {
    const slow = serving(async (request) => sleep(30, new PlainTextResponse(`<${await request.text()}>`)));
    const first = `${head("POST /", "Content-Length: 1")}a`;
    const client = new RawClient(await start(slow), first, offer("Content-Length: 1"), "b");
    expect((await client.until("<b>")).match(/<\w>/g)).toEqual(["<a>", "<b>"]);
  });

  test.each(["destroy", "end"])("a body that is cut short by %s is a disconnect", async (leave) => {
    const [reading, failure] = [deferred(), deferred()];
    const server = await start(
      serving(async (request) => {
        reading.resolve();
        return new PlainTextResponse(await request.text().catch((error) => `${failure.resolve(error)}`));
      }),
    );
    const client = new RawClient(server, offer("Content-Length: 10"), "half");
    await reading.promise;
    client.socket[leave]();
    expect(await failure.promise).toBeInstanceOf(ClientDisconnect);
  });

  test("a CONNECT with half a body only ends its connection", async () => {
    const server = await start(echo);
    expect(await new RawClient(server, head("CONNECT localhost:1", "Content-Length: 9"), "half").closed).toBe("");
    expect(statusesIn(await new RawClient(server, head("GET /")).until("<>"))).toEqual([200]);
  });
});

test.each(keepingAlive)("on %s, one connection serves offer after offer", async (_name, start) => {
  const client = new RawClient(await start(echo));
  for (let count = 10; count < 25; count++) {
    client.send(offer("Content-Length: 2"), `${count}`);
    await client.until(`<${count}>`);
  }
  client.send(head("GET /", ...H2C), head("POST /", "Content-Length: 4"), "last");
  expect(statusesIn(await client.until("<last>"))).toEqual(Array(17).fill(200));
});

test("a body's length counts behind thousands of other headers", async () => {
  const many = Array(2500).fill("a: b");
  const client = new RawClient(await listen(echo), offer(...many, "Content-Length: 2"), "hi");
  expect(statusesIn(await client.until("<hi>"))).toEqual([200]);
  expect(await new RawClient(await onNodeHost(echo), offer(...many, "Content-Length: 2"), "hi").closed).not.toContain(
    "<",
  );
});
