// No framework: node:http alone, and ws alone.
import { once } from "node:events";
import { createServer } from "node:http";

const create = {
  json: () =>
    createServer((_request, response) => {
      const body = JSON.stringify({ hello: "world" });
      response.writeHead(200, { "content-type": "application/json", "content-length": Buffer.byteLength(body) });
      response.end(body);
    }),

  async websocket() {
    const { WebSocketServer } = await import("ws");
    const server = createServer();
    new WebSocketServer({ server }).on("connection", (socket) => {
      socket.on("message", (data) => socket.send(data.toString()));
    });
    return server;
  },
};

export async function start(scenario) {
  const server = (await create[scenario]()).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server.address().port;
}
