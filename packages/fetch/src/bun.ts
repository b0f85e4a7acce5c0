import { type Chunk, type Deferred, deferred } from "@starlace/types";
import type { HostedWebSocket } from "@starlace/websockets";
import { pause, type Runtime } from "./runtime.ts";

interface BunServer {
  requestIP(request: Request): { address: string; port: number } | null;
  timeout(request: Request, seconds: number): void;
  upgrade(request: Request, options: { data: Link; headers: Headers }): boolean;
}

interface BunSocket {
  readonly data: unknown;
  /** Gives -1 when the message had to be queued, and 0 when nothing was sent. */
  send(data: Chunk): number;
  close(code: number, reason: string): void;
}

/** The `websocket` option of `Bun.serve`. */
export interface BunWebSocketHandler {
  readonly closeOnBackpressureLimit: boolean;
  open(socket: BunSocket): void;
  message(socket: BunSocket, data: Chunk): void;
  drain(socket: BunSocket): void;
  close(socket: BunSocket, code: number, reason: string): void;
}

/** Bun has one handler for all sockets, which finds each one's app through this. */
interface Link {
  readonly hosted: HostedWebSocket;
  socket?: BunSocket;
  /** Resolved when the socket opens, drains or closes. */
  ready: Deferred<void>;
}

function wake(socket: BunSocket): void {
  const link = socket.data as Link;
  link.socket = socket;
  link.ready.resolve();
  link.ready = deferred();
}

export const bunWebSocketHandler: BunWebSocketHandler = {
  // Bun would otherwise drop messages without a word.
  closeOnBackpressureLimit: true,
  open: wake,
  drain: wake,
  message: (socket, data) => (socket.data as Link).hosted.push(data),
  close(socket, code, reason) {
    (socket.data as Link).hosted.disconnect(code, reason);
    wake(socket);
  },
};

export function onBun(request: Request, second: unknown): Runtime | undefined {
  const server = second as BunServer | undefined;
  if (typeof server?.requestIP !== "function") return undefined;
  const peer = server.requestIP(request);
  return {
    client: peer && [peer.address, peer.port],
    prepare(response, isStream) {
      // Bun drops a connection after ten quiet seconds, which is ordinary for an event stream.
      if (isStream && response.headers.get("content-type")?.startsWith("text/event-stream")) server.timeout(request, 0);
      return response;
    },
    upgrade(hosted, extra) {
      const link: Link = { hosted, ready: deferred() };
      const opened = link.ready.promise;
      const headers = new Headers(extra);
      // Bun would otherwise agree to the first subprotocol on offer.
      if (!headers.has("sec-websocket-protocol")) request.headers.delete("sec-websocket-protocol");
      if (!server.upgrade(request, { data: link, headers })) {
        hosted.disconnect(1006);
        return { response: new Response(null, { status: 400 }), send() {}, close() {} };
      }
      return {
        response: new Response(),
        opened,
        send(data) {
          const sent = link.socket?.send(data);
          if (sent === -1) return link.ready.promise;
          if (sent === 0 && data.length > 0) return pause(1);
        },
        close: (code, reason) => link.socket?.close(code, reason),
      };
    },
  };
}
