import { parseHost } from "@starlace/datastructures";
import type { Address } from "@starlace/types";
import { forwardEvents, pause, type Runtime, type StandardSocket } from "./runtime.ts";

declare const WebSocketPair: (new () => { 0: unknown; 1: StandardSocket & { accept(): void } }) | undefined;
declare const FixedLengthStream: new (length: number) => TransformStream<Uint8Array, Uint8Array>;

/** workerd does not say when a client is behind, so a run of sends gives the event loop a turn this often. */
const SENDS_PER_TURN = 64;

/** A generator whose client has left closes at its next yield, so its `finally` needs the request kept alive. */
const LINGER = 20_000;

/** A workerd of your own knows the peer. At Cloudflare, the edge sets a header that no client can. */
function clientOf(request: Request): Address | null {
  const peer = parseHost((request as { cf?: { clientIp?: string } }).cf?.clientIp ?? null);
  if (peer) return [peer.hostname, peer.port];
  const address = request.headers.get("cf-connecting-ip");
  return address ? [address, null] : null;
}

function prepare(response: Response, isStream: boolean): Response {
  const { status, headers } = response;
  const length = isStream ? headers.get("content-length") : null;
  if (length === null && !headers.has("content-encoding")) return response;
  // workerd takes a length only from the stream, and would compress a compressed body again.
  const body = length === null ? response.body : response.body?.pipeThrough(new FixedLengthStream(Number(length)));
  return new Response(body, { status, headers, encodeBody: "manual" } as ResponseInit);
}

export function onWorkerd(request: Request): Runtime | undefined {
  if (typeof WebSocketPair === "undefined") return undefined;
  return {
    client: clientOf(request),
    prepare,
    linger: () => pause(LINGER),
    upgrade(hosted, headers) {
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
    },
  };
}
