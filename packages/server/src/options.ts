import type { TlsOptions } from "node:tls";
import { HOST_OPTIONS, type HostOptions } from "@starlace/host";
import { checkInteger, kindOf, type Logger } from "@starlace/types";
import type { Engine } from "./engine.ts";

/** Times are milliseconds. */
export interface NodeHostOptions {
  /** The prefix under which a proxy publishes the app. */
  rootPath?: string;
  /**
   * Whether the proxy removes `rootPath` from the paths that it passes on. With `false`, a path outside `rootPath` is
   * a 404. Left out, the prefix counts as removed unless the path starts with it.
   */
  proxyStripsRootPath?: boolean;
  /** Gets each unexpected error, once. Default: `console`. */
  logger?: Logger;
  /**
   * How long `close()` waits for requests and background tasks before it aborts them. The lifespan's clean-up then gets
   * as long again, and at least 2,000. Default: 10,000.
   */
  shutdownTimeout?: number;
  /** How long a client may stall while its body is awaited, or its response is waiting. 0 is off. Default: 60,000. */
  stallTimeout?: number;
  /** How often a WebSocket is pinged. One that has not answered by the next ping is dropped. 0 is off. Default: 30,000. */
  pingInterval?: number;
  /** Compresses WebSocket messages for the clients that offer permessage-deflate. Default: `false`. */
  webSocketCompression?: boolean;
}

/** Times are milliseconds. */
export interface ServeOptions extends NodeHostOptions {
  /** Default: `"127.0.0.1"`. */
  host?: string;
  /** 0 picks a free one. Default: 8000. */
  port?: number;
  /** The path of a Unix socket to listen on, in place of `host` and `port`. */
  unixSocket?: string;
  /** Serves HTTPS. These are Node's options, such as `{ key, cert }` with the files' contents. */
  tls?: TlsOptions;
  /** Offers HTTP/2 beside HTTP/1.1. It needs `tls`. Default: `false`. */
  http2?: boolean;
  /** Closes the server and ends the process on SIGTERM or SIGINT. Default: `false`. */
  signals?: boolean;
  /** How long an idle connection is kept. It should outlast a proxy's own. 0 is for ever. Default: 65,000. */
  keepAliveTimeout?: number;
  /** How long a client may take over the TLS handshake, and over its headers. 0 is off. Default: 30,000. */
  headersTimeout?: number;
  /** What speaks HTTP/1, such as `llhttp` from `@starlace/llhttp`. Default: `node:http`. */
  engine?: Engine;
  /** Reads all the requests that are waiting before it starts them, which serves more of them. Default: `true`. */
  batchRequests?: boolean;
}

type Optional = "tls" | "unixSocket" | "engine";

/** The options that are the server's own, with their defaults. The `Host` keeps the rest. */
export type Settings = Required<Omit<ServeOptions, Optional | keyof HostOptions>> & Pick<ServeOptions, Optional>;

const DEFAULT_TIMES = {
  keepAliveTimeout: 65_000,
  headersTimeout: 30_000,
  stallTimeout: 60_000,
  pingInterval: 30_000,
};

export const NODE_HOST_OPTIONS: readonly string[] = [
  ...HOST_OPTIONS,
  "stallTimeout",
  "pingInterval",
  "webSocketCompression",
];
export const SERVE_OPTIONS: readonly string[] = [
  ...["host", "port", "unixSocket", "tls", "http2", "signals", "keepAliveTimeout", "headersTimeout"],
  ...["engine", "batchRequests", ...NODE_HOST_OPTIONS],
];

/** Node's longest timer. */
const LONGEST_TIMER = 2 ** 31 - 1;
const LONGEST_SOCKET_PATH = process.platform === "linux" ? 107 : process.platform === "win32" ? 256 : 103;

export function toSettings(options: ServeOptions): Settings {
  const { host = "127.0.0.1", port = 8000, logger = console, signals = false, http2 = false } = options;
  const { tls, unixSocket, engine, batchRequests = true, webSocketCompression = false } = options;
  checkInteger("port", port, 0, 65535);
  // Node takes an empty host to mean every interface.
  if (!host) throw new TypeError('host is empty. Leave it out for this machine only, or use "0.0.0.0" for everyone.');
  if (typeof logger?.error !== "function") throw new TypeError("logger needs an error method, as console has.");
  if (engine !== undefined && typeof engine?.createServer !== "function") {
    const advice = 'Write import { llhttp } from "@starlace/llhttp", and then engine: llhttp';
    throw new TypeError(`engine must be an engine, but got ${kindOf(engine)}. ${advice}.`);
  }
  for (const [name, value] of Object.entries({ batchRequests, webSocketCompression })) {
    if (typeof value !== "boolean") throw new TypeError(`${name} must be true or false, but got ${kindOf(value)}.`);
  }
  if (http2 && !tls) throw new TypeError("http2 needs tls, as browsers do. Add tls: { key, cert }.");
  if (tls && !(tls.key && tls.cert) && !tls.pfx && !tls.SNICallback && !tls.pskCallback) {
    throw new TypeError("tls needs both key and cert, or pfx.");
  }
  // Node would cut a longer path short, and listen somewhere else.
  if (unixSocket === "" || Buffer.byteLength(unixSocket ?? "") > LONGEST_SOCKET_PATH) {
    throw new TypeError(`unixSocket must be a path of 1 to ${LONGEST_SOCKET_PATH} bytes, but got "${unixSocket}".`);
  }
  const times = { ...DEFAULT_TIMES };
  for (const name of Object.keys(times) as (keyof typeof times)[]) {
    const time = options[name] ?? times[name];
    if (typeof time !== "number" || !(time >= 0)) {
      throw new TypeError(`${name} must be milliseconds from 0, but got ${time}.`);
    }
    times[name] = Math.min(Math.ceil(time), LONGEST_TIMER);
  }
  return { host, port, unixSocket, tls, http2, signals, engine, batchRequests, webSocketCompression, ...times };
}
