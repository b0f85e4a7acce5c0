import type { BroadcastBackend, BroadcastListener } from "@starlace/types";
import { type Internals, internalsOf, type RedisStoreOptions } from "./connection.ts";
import { type Client, type Link, unavailable } from "./link.ts";

export interface RedisBroadcastOptions extends RedisStoreOptions {
  /**
   * Whether subscriptions outlast an outage, missing what is published until they are back. If not, each ends with a
   * 503 `HTTPException`, so that its client can reload. Default: `true`.
   */
  resubscribe?: boolean;
}

const RETRY_INTERVAL = 100;
/** A connection that only listens would never learn that its server has gone silent. */
const PING_INTERVAL = 2000;

/**
 * Carries a `Broadcast` between processes, on Redis's publish and subscribe.
 *
 * @example
 * ```ts
 * import { RedisBroadcastBackend, RedisConnection } from "@starlace/redis";
 *
 * const redis = new RedisConnection({ url: "redis://localhost:6379" });
 * const backend = new RedisBroadcastBackend({ redis }); // for new Broadcast({ backend })
 * ```
 */
export class RedisBroadcastBackend implements BroadcastBackend {
  readonly #redis: Internals;
  readonly #link: Link;
  readonly #prefix: string;
  readonly #resubscribe: boolean;
  readonly #listeners = new Map<string, Set<BroadcastListener>>();
  readonly #changes = new Map<string, Promise<void>>();
  #interrupted = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(options: RedisBroadcastOptions) {
    this.#redis = internalsOf(options, "resubscribe");
    this.#prefix = `${this.#redis.prefix}broadcast:`;
    this.#resubscribe = options.resubscribe ?? true;
    this.#link = this.#redis.addLink();
    this.#link.onDrop = (error) => this.#dropped(error);
  }

  async publish(channel: string, text: string): Promise<void> {
    // Otherwise the first message after an outage could pass this process's own subscribers by.
    if (this.#interrupted && this.#listeners.size > 0) await this.#check();
    await this.#redis.send("PUBLISH", this.#prefix + channel, text);
  }

  async subscribe(name: string, listener: BroadcastListener): Promise<() => Promise<void>> {
    const channel = this.#prefix + name;
    const listeners = this.#listeners.get(channel) ?? new Set();
    this.#listeners.set(channel, listeners.add(listener));
    const forget = () => listeners.delete(listener) && listeners.size === 0 && this.#listeners.delete(channel);
    const reconcile = () => this.#link.call((client) => this.#reconcile(client, channel));
    try {
      await reconcile();
    } catch (error) {
      forget();
      throw error;
    }
    if (!this.#timer) this.#watch();
    return async () => {
      // A connection that fails here takes its subscriptions with it.
      if (forget()) await reconcile().catch(() => {});
    };
  }

  /** Subscribes or unsubscribes, as the listeners need. In turn, since the library loses a subscribe that overlaps an unsubscribe. */
  #reconcile(client: Client, channel: string): Promise<void> {
    const run = () =>
      this.#listeners.has(channel) ? client.subscribe(channel, this.#relay) : client.unsubscribe(channel);
    const change = (this.#changes.get(channel)?.then(run, run) ?? run()).finally(() => {
      if (this.#changes.get(channel) === change) this.#changes.delete(channel);
    });
    this.#changes.set(channel, change);
    return change;
  }

  readonly #relay = (text: string, channel: string): void => {
    for (const listener of this.#listeners.get(channel) ?? []) listener.message(text);
  };

  #dropped(error: unknown): void {
    this.#changes.clear();
    if (this.#listeners.size > 0) this.#link.report(error);
    if (this.#resubscribe && !this.#link.isClosed) {
      this.#interrupted = true;
    } else {
      const all = [...this.#listeners.values()];
      this.#listeners.clear();
      for (const listeners of all) {
        for (const listener of listeners) {
          listeners.delete(listener);
          listener.fail(unavailable(error));
        }
      }
    }
    this.#watch();
  }

  /** Restores the subscriptions after an outage, and otherwise asks for a sign of life. */
  #check(): Promise<void> {
    return this.#link.call(async (client) => {
      if (this.#interrupted)
        await Promise.all([...this.#listeners.keys()].map((each) => this.#reconcile(client, each)));
      else await client.sendCommand(["PING"]);
      this.#interrupted = false;
    });
  }

  #watch(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#listeners.size === 0 || this.#link.isClosed) return;
    const check = async () => {
      // The link has logged a failure, and the next round tries again.
      if (this.#listeners.size > 0) await this.#check().catch(() => {});
      this.#watch();
    };
    this.#timer = setTimeout(check, this.#interrupted ? RETRY_INTERVAL : PING_INTERVAL);
  }
}
