import type { ServerOptions } from "node:http";
import type { ServerHttp2Session } from "node:http2";
import type { Server } from "node:https";
import type { TLSSocket } from "node:tls";
import type { Settings } from "./options.ts";

const MAX_STREAMS = 100;
/** In MB. It has room for a slice of every stream's response. */
const MAX_SESSION_MEMORY = 64;

/** An HTTPS server. With `http2`, a client that asks for it is handed to `onSession`. */
export async function createSecureServer(
  { tls, http2, headersTimeout }: Settings,
  options: ServerOptions,
  onSession: (socket: TLSSocket, session: ServerHttp2Session) => void,
): Promise<Server> {
  const { createServer } = await import("node:https");
  const ALPNProtocols = http2 ? ["h2", "http/1.1"] : ["http/1.1", "http/1.0"];
  let server: Server;
  try {
    server = createServer({ ...options, handshakeTimeout: headersTimeout, ALPNProtocols, ...tls });
  } catch (cause) {
    const advice = "key and cert must be the contents of a matching pair of PEM files, not their paths";
    throw new Error(`The tls options cannot be used (${(cause as Error).message}): ${advice}.`, { cause });
  }
  if (!http2) return server;

  // Node's own fallback, allowHTTP1, ignores node:http's timeouts and its check of Host. So HTTP/1.1 keeps its real
  // server, and HTTP/2 gets one that never listens.
  const sessions = (await import("node:http2")).createServer({
    maxSessionMemory: MAX_SESSION_MEMORY,
    settings: { maxConcurrentStreams: MAX_STREAMS },
  });
  const [serveHttp1] = server.listeners("secureConnection");
  return server.removeAllListeners("secureConnection").on("secureConnection", (socket) => {
    if (socket.alpnProtocol !== "h2") return serveHttp1?.call(server, socket);
    sessions.once("session", (session) => onSession(socket, session)).emit("connection", socket);
  });
}
