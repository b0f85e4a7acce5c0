import { deferred } from "@starlace/types";
import { pause } from "../runtime.ts";
import type { BunSocket, Link } from "./bun-handler.ts";
import type { Upgrade } from "./upgraded.ts";

interface BunServer {
  upgrade(request: Request, options: { data: Link; headers: Headers }): boolean;
}

export const bun: Upgrade = (hosted, extra, { request, env }) => {
  let socket: BunSocket | undefined;
  /** Resolved when the socket opens, drains or closes. */
  let ready = deferred();
  const opened = ready.promise;
  const link: Link = {
    wake(woken) {
      socket = woken;
      ready.resolve();
      ready = deferred();
    },
    push: (data) => hosted.push(data),
    close(closed, code, reason) {
      hosted.disconnect(code, reason);
      link.wake(closed);
    },
  };
  const headers = new Headers(extra);
  // Bun would otherwise agree to the first subprotocol on offer.
  if (!headers.has("sec-websocket-protocol")) request.headers.delete("sec-websocket-protocol");
  if (!(env as BunServer).upgrade(request, { data: link, headers })) {
    hosted.disconnect(1006);
    return { response: new Response(null, { status: 400 }), send() {}, close() {} };
  }
  return {
    response: new Response(),
    opened,
    send(data) {
      const sent = socket?.send(data);
      if (sent === -1) return ready.promise;
      if (sent === 0 && data.length > 0) return pause(1);
    },
    close: (code, reason) => socket?.close(code, reason),
  };
};
