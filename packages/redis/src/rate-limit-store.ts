import { createHash } from "node:crypto";
import type { RateLimitCount, RateLimitStore } from "@starlace/types";
import { type Internals, internalsOf, type RedisStoreOptions } from "./connection.ts";

const INCREMENT = `
local count = redis.call("INCR", KEYS[1])
if redis.call("PTTL", KEYS[1]) < 0 then redis.call("PEXPIRE", KEYS[1], ARGV[1]) end
return { count, redis.call("PTTL", KEYS[1]) }`;

/**
 * Counts hits in Redis, so that a limit holds across processes.
 *
 * @example
 * ```ts
 * import { RedisConnection, RedisRateLimitStore } from "@starlace/redis";
 *
 * const redis = new RedisConnection({ url: "redis://localhost:6379" });
 * const store = new RedisRateLimitStore({ redis }); // for rateLimit({ limit, store })
 * ```
 */
export class RedisRateLimitStore implements RateLimitStore {
  readonly #redis: Internals;

  constructor(options: RedisStoreOptions) {
    this.#redis = internalsOf(options);
  }

  async increment(key: string, window: number): Promise<RateLimitCount> {
    const lifetime = `${Math.ceil(window * 1000)}`;
    const [count, left] = await this.#redis.send<[number, number]>("EVAL", INCREMENT, "1", this.#keyOf(key), lifetime);
    return { count, resetIn: Math.max(left, 1) / 1000 };
  }

  async reset(key: string): Promise<void> {
    await this.#redis.send("DEL", this.#keyOf(key));
  }

  /** Keys come from clients: they can be huge, and a "username" is often a password typed in the wrong box. */
  #keyOf(key: string): string {
    return `${this.#redis.prefix}rate:${createHash("sha256").update(key).digest("base64url")}`;
  }
}
