import { pause } from "../runtime.ts";
import { forwardEvents, type StandardSocket, type Upgrade } from "./upgraded.ts";

declare const WebSocketPair: new () => { 0: unknown; 1: StandardSocket & { accept(): void } };

/** workerd does not say when a client is behind, so a run of sends gives the event loop a turn this often. */
const SENDS_PER_TURN = 64;

export const workerd: Upgrade = (hosted, headers) => {
  const { 0: webSocket, 1: socket } = new WebSocketPair();
  let sends = 0;
  forwardEvents(socket, hosted);
  // Under older compatibility dates, workerd leaves the client's close frame unanswered.
  socket.addEventListener("close", ({ code }) => socket.close(code === 1005 || code === 1006 ? 1000 : code));
  socket.accept();
  return {
    response: new Response(null, { status: 101, headers, webSocket } as ResponseInit),
    send(data) {
      socket.send(data);
      if (++sends % SENDS_PER_TURN === 0) return pause(0);
    },
    close: (code, reason) => socket.close(code, reason),
  };
};
