import { normalizeRootPath } from "@starlace/datastructures";
import type { Logger } from "@starlace/types";

/** Times are milliseconds. */
export interface ServeOptions {
  /** Default: `"127.0.0.1"`. */
  host?: string;
  /** 0 picks a free one. Default: 8000. */
  port?: number;
  /** The prefix under which a proxy publishes the app, whether or not it strips it. */
  rootPath?: string;
  /** Gets each unexpected error, once. Default: `console`. */
  logger?: Logger;
  /** Closes the server and ends the process on SIGTERM or SIGINT. Default: `false`. */
  signals?: boolean;
  /** How long `close()` waits for requests and background tasks before it aborts them. Default: 10,000. */
  shutdownTimeout?: number;
  /** How long an idle connection is kept. It should outlast a proxy's own. Default: 65,000. */
  keepAliveTimeout?: number;
  /** How long a client may take to send its headers. Default: 30,000. */
  headersTimeout?: number;
  /** How long a client may stall while its body is awaited, or its response is waiting. 0 is off. Default: 60,000. */
  stallTimeout?: number;
  /** How often a WebSocket is pinged. One that has not answered by the next ping is dropped. 0 is off. Default: 30,000. */
  pingInterval?: number;
}

export type Settings = Required<ServeOptions>;

const DEFAULT_TIMES = {
  shutdownTimeout: 10_000,
  keepAliveTimeout: 65_000,
  headersTimeout: 30_000,
  stallTimeout: 60_000,
  pingInterval: 30_000,
};

const LONGEST_TIMER = 2 ** 31 - 1;

export function toSettings(options: ServeOptions): Settings {
  const { host = "127.0.0.1", port = 8000, logger = console, signals = false } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65535) {
    throw new TypeError(`port must be a number from 0 to 65535, but got ${JSON.stringify(port)}.`);
  }
  const times = { ...DEFAULT_TIMES };
  for (const name of Object.keys(times) as (keyof typeof times)[]) {
    const time = options[name] ?? times[name];
    if (typeof time !== "number" || !(time >= 0))
      throw new TypeError(`${name} must be milliseconds from 0, but got ${time}.`);
    times[name] = Math.min(Math.ceil(time), LONGEST_TIMER);
  }
  return { host, port, logger, signals, rootPath: normalizeRootPath(options.rootPath), ...times };
}
