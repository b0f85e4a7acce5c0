import { deferred } from "@starlace/types";
import { pause } from "../runtime.ts";
import { forwardEvents, type StandardSocket, type Upgrade } from "./upgraded.ts";

interface DenoSocket extends StandardSocket {
  readonly readyState: number;
  readonly bufferedAmount: number;
}

declare const Deno: { upgradeWebSocket(request: Request): { socket: DenoSocket; response: Response } };

const OPEN = 1;
const HIGH_WATER = 64 * 1024;

/** A standard socket has no event for a drained buffer. */
async function drained(socket: DenoSocket): Promise<void> {
  let wait = 1;
  do {
    await pause(wait);
    wait = Math.min(wait * 2, 100);
  } while (socket.readyState === OPEN && socket.bufferedAmount > HIGH_WATER);
}

export const deno: Upgrade = (hosted, headers, { request }) => {
  // Not its `protocol` option, which refuses an offer that has no space after its commas.
  const { socket, response } = Deno.upgradeWebSocket(request);
  for (const [name, value] of headers) response.headers.append(name, value);
  const opened = deferred();
  forwardEvents(socket, hosted);
  socket.addEventListener("open", () => opened.resolve());
  hosted.exchange.onDisconnect(opened.resolve);
  return {
    response,
    opened: opened.promise,
    send(data) {
      if (socket.readyState === OPEN) socket.send(data);
      if (socket.readyState !== OPEN || socket.bufferedAmount > HIGH_WATER) return drained(socket);
    },
    close: (code, reason) => socket.close(code, reason),
  };
};
