import type { ConnectionOptions } from "node:tls";
import { checkOptions, type Logger, warnOnce } from "@starlace/types";
import { Link } from "./link.ts";

export interface RedisConnectionOptions {
  /** `redis://[user:password@]host[:port][/database]`, or `rediss://` for TLS. */
  url: string | { reveal(): string };
  /** What every key and channel begins with. Default: `"starlace:"`. */
  prefix?: string;
  /** The seconds that a call waits, connecting included, before it fails with 503. Default: 1. */
  timeout?: number;
  /** For `rediss://`: a private `ca`, a client certificate and the like. */
  tls?: ConnectionOptions;
  /** Told the cause of an outage, once. Default: `console`. */
  logger?: Logger;
}

export interface RedisStoreOptions {
  redis: RedisConnection;
}

/** What the stores need of a connection, kept out of its public face. */
export interface Internals {
  readonly prefix: string;
  send<Reply>(...command: string[]): Promise<Reply>;
  /** A further link, which closes with the connection. One that has subscribed can do nothing else. */
  addLink(): Link;
}

const internals = new WeakMap<RedisConnection, Internals>();

/** Checks a store's options, which are `redis` and `more`. */
export function internalsOf(options: RedisStoreOptions, ...more: string[]): Internals {
  const found = internals.get(options?.redis);
  if (!found) throw new TypeError("A Redis store takes { redis }, where redis is new RedisConnection({ url }).");
  const ignored = Object.keys(options).find((name) => name !== "redis" && !more.includes(name));
  if (ignored) {
    warnOnce(
      `A Redis store ignores the option "${ignored}". Give prefix, timeout and logger to RedisConnection, and ` +
        "lifetimes to what uses the store, such as sessions({ maxAge }).",
    );
  }
  return found;
}

function checkLogger(logger: Logger = console): Logger {
  if (typeof logger?.error === "function") return logger;
  warnOnce("The logger of RedisConnection needs an error method, as console has. The console is used instead.");
  return console;
}

function checkUrl(url: string, needsTls: boolean): void {
  const { protocol, hostname, pathname, username, password } = URL.parse(url) ?? {};
  const isEscaped = !/%(?![\da-f]{2})/i.test(`${username}:${password}`);
  // The URL stays out of the message, since it may hold a password.
  if (!/^rediss?:$/.test(`${protocol}`) || !hostname || !/^\/?\d*$/.test(`${pathname}`) || !isEscaped) {
    throw new TypeError('RedisConnection needs { url: "redis://host:6379/0" }, with any password percent-encoded.');
  }
  if (needsTls && protocol !== "rediss:") throw new TypeError("The tls option needs a URL that begins with rediss://.");
}

/**
 * The connection that the Redis stores share. It connects when it is first needed, and again after an outage.
 *
 * @example
 * ```ts
 * import { RedisConnection } from "@starlace/redis";
 *
 * const redis = new RedisConnection({ url: "redis://localhost:6379" });
 * await redis.ping();
 * await redis.close();
 * ```
 */
export class RedisConnection implements AsyncDisposable {
  readonly #links: Link[] = [];
  #closed = false;

  constructor(options: RedisConnectionOptions) {
    checkOptions("RedisConnection", options, ["url", "prefix", "timeout", "tls", "logger"]);
    const { url: given, prefix = "starlace:", timeout = 1, tls } = options;
    const logger = checkLogger(options.logger);
    const url = typeof given === "string" || given instanceof URL ? `${given}` : given?.reveal?.();
    checkUrl(url, tls !== undefined);
    if (!(timeout > 0 && timeout <= 60)) {
      throw new RangeError(`timeout must be a number of seconds, up to 60, but is ${timeout}.`);
    }
    const report = (error: unknown) => logger.error(error, "Redis is unavailable");
    const addLink = () => {
      const link = new Link({ url, timeout: timeout * 1000, tls, report });
      this.#links.push(link);
      if (this.#closed) void link.close();
      return link;
    };
    const main = addLink();
    internals.set(this, { prefix, addLink, send: (...command) => main.call((client) => client.sendCommand(command)) });
  }

  /** Throws a 503 `HTTPException` unless Redis answers. For a health check, or to refuse to start without it. */
  async ping(): Promise<void> {
    await internalsOf({ redis: this }).send("PING");
  }

  /** Waits for the calls in flight, then disconnects for good. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.#links.map((link) => link.close()));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
