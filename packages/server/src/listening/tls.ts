import type { Server } from "node:net";
import type { TLSSocket, TlsOptions } from "node:tls";
import type { Connections } from "../connections/connections.ts";
import { Http2Connection } from "../http2/http2-connection.ts";
import type { Settings } from "../options.ts";

const MAX_STREAMS = 100;
/** In MB. It has room for a slice of every stream's response. */
const MAX_SESSION_MEMORY = 64;

/** The options for an engine's TLS server, checked. */
export async function tlsOptionsOf({ tls, http2, headersTimeout }: Settings): Promise<TlsOptions | undefined> {
  if (!tls) return undefined;
  const { createSecureContext } = await import("node:tls");
  try {
    createSecureContext(tls);
  } catch (cause) {
    const advice = "key and cert must be the contents of a matching pair of PEM files, not their paths";
    throw new Error(`The tls options cannot be used (${(cause as Error).message}): ${advice}.`, { cause });
  }
  const ALPNProtocols = http2 ? ["h2", "http/1.1"] : ["http/1.1", "http/1.0"];
  return { handshakeTimeout: headersTimeout, ALPNProtocols, ...tls };
}

/**
 * Sends the clients that ask for HTTP/2 to a `node:http2` server that never listens, and the rest on to the engine.
 * Node's own fallback, allowHTTP1, would ignore the timeouts of `node:http` and its check of Host.
 */
export async function offerHttp2(server: Server, connections: Connections): Promise<void> {
  const sessions = (await import("node:http2")).createServer({
    maxSessionMemory: MAX_SESSION_MEMORY,
    settings: { maxConcurrentStreams: MAX_STREAMS },
  });
  const engineListeners = server.listeners("secureConnection");
  server.removeAllListeners("secureConnection").on("secureConnection", (socket: TLSSocket) => {
    if (socket.alpnProtocol !== "h2") for (const listener of engineListeners) listener.call(server, socket);
    else {
      sessions.once("session", (session) => connections.add(new Http2Connection(socket, connections, session)));
      sessions.emit("connection", socket);
    }
  });
}
