// No server at all: it answers whatever arrives with the same bytes. Nothing on node:net can cost less.
import { once } from "node:events";
import { createServer } from "node:net";

const ANSWER =
  "HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: 17\r\n" +
  `Date: ${new Date().toUTCString()}\r\nConnection: keep-alive\r\nKeep-Alive: timeout=65\r\n\r\n{"hello":"world"}`;

export async function start() {
  const server = createServer({ noDelay: true }, (socket) =>
    socket.on("data", () => socket.write(ANSWER, "latin1")).on("error", () => {}),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}
