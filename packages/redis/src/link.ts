import { HTTPException } from "@starlace/exceptions";
import { createClient, ErrorReply } from "redis";

/** The part of the library's client that the stores use. */
export interface Client {
  sendCommand<Reply>(command: string[]): Promise<Reply>;
  subscribe(channel: string, listener: (text: string, channel: string) => void): Promise<void>;
  unsubscribe(channel: string): Promise<void>;
  destroy(): void;
}

export interface LinkOptions {
  readonly url: string;
  /** Milliseconds. */
  readonly timeout: number;
  readonly tls: object | undefined;
  readonly report: (error: unknown) => void;
}

interface Attempt {
  readonly client: Client;
  readonly ready: Promise<unknown>;
}

const TICKS = 4;

export function unavailable(cause: unknown): HTTPException {
  return new HTTPException(503, { headers: { "retry-after": "1" }, cause });
}

/**
 * One connection, made by the first call that finds none. The library's own reconnection would hold commands back until
 * Redis returns, and waits for ever on a server that accepts a connection and then says nothing.
 */
export class Link {
  /** Told when a connection, or an attempt at one, has ended. */
  onDrop: ((error: unknown) => void) | undefined;
  readonly #options: LinkOptions;
  readonly #calls = new Set<Promise<unknown>>();
  #current: Attempt | undefined;
  #reported = false;
  #closed = false;

  constructor(options: LinkOptions) {
    this.#options = options;
  }

  get isClosed(): boolean {
    return this.#closed;
  }

  /** Runs `work` on a live client. Whatever goes wrong, and no answer in time, is a 503. */
  async call<T>(work: (client: Client) => Promise<T>): Promise<T> {
    if (this.#closed) throw unavailable(new Error("The RedisConnection is closed."));
    this.#current ??= this.#connect();
    const attempt = this.#current;
    const call = this.#inTime(attempt.ready.then(() => work(attempt.client)));
    this.#calls.add(call);
    try {
      const result = await call;
      this.#reported = false;
      return result;
    } catch (error) {
      // After a failover, only a new connection reaches the new primary.
      if (!(error instanceof ErrorReply) || error.message.includes("READONLY")) this.#drop(attempt.client, error);
      this.report(error);
      throw unavailable(error);
    } finally {
      this.#calls.delete(call);
    }
  }

  /** Logs the first error since the last success, because a 503 is not logged. */
  report(error: unknown): void {
    if (!this.#reported && !this.#closed) this.#options.report(error);
    this.#reported = true;
  }

  /** Lets the calls in flight finish, and refuses later ones. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.allSettled(this.#calls);
    const error = new Error("The RedisConnection is closed.");
    if (this.#current) this.#drop(this.#current.client, error);
    else this.onDrop?.(error);
  }

  #connect(): Attempt {
    const { url, timeout, tls } = this.#options;
    // The library sends no server name, without which a shared TLS endpoint cannot choose its certificate.
    const { hostname } = new URL(url);
    const servername = /^[\d.]+$|^\[/.test(hostname) ? undefined : hostname;
    const client = createClient({
      url,
      // Every server and proxy speaks version 2, in which the server cannot send the client elsewhere.
      RESP: 2,
      disableClientInfo: true,
      disableOfflineQueue: true,
      commandOptions: { timeout: undefined },
      socket: { servername, ...tls, reconnectStrategy: false, connectTimeout: 2 * timeout },
    });
    const drop = (error: unknown) => this.#drop(client, error);
    const ready = client.on("error", drop).connect();
    ready.catch(drop);
    return { client, ready };
  }

  #drop(client: Client, error: unknown): void {
    if (this.#current?.client !== client) return;
    this.#current = undefined;
    client.destroy();
    this.onDrop?.(error);
  }

  /** Counts ticks, so that a stall of this process, with the answer waiting unread, is not blamed on Redis. */
  #inTime<T>(work: Promise<T>): Promise<T> {
    const { timeout } = this.#options;
    let timer: ReturnType<typeof setInterval>;
    const late = new Promise<never>((_, reject) => {
      let ticks = 0;
      timer = setInterval(() => {
        if (++ticks === TICKS) reject(new Error(`Redis did not answer within ${timeout} ms.`));
      }, timeout / TICKS);
    });
    return Promise.race([work, late]).finally(() => clearInterval(timer));
  }
}
