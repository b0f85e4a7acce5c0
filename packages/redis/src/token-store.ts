import type { TokenRecord, TokenStore } from "@starlace/types";
import type { RedisStoreOptions } from "./connection.ts";
import { Records } from "./records.ts";

/**
 * Tokens, codes, API keys and passkeys in Redis. Those that last need a Redis that persists its data.
 *
 * @example
 * ```ts
 * import { RedisConnection, RedisTokenStore } from "@starlace/redis";
 *
 * const redis = new RedisConnection({ url: "redis://localhost:6379" });
 * const store = new RedisTokenStore({ redis });
 * ```
 */
export class RedisTokenStore implements TokenStore {
  readonly #records: Records;

  constructor(options: RedisStoreOptions) {
    this.#records = new Records("token", options);
  }

  get(id: string): Promise<TokenRecord | undefined> {
    return this.#records.get(id) as Promise<TokenRecord | undefined>;
  }

  list(owner: string): Promise<TokenRecord[]> {
    return this.#records.list(owner) as Promise<TokenRecord[]>;
  }

  create(record: TokenRecord): Promise<boolean> {
    return this.#records.create(record);
  }

  update(record: TokenRecord, previous: string): Promise<boolean> {
    return this.#records.update(record.id, record, previous);
  }

  delete(id: string): Promise<boolean> {
    return this.#records.delete(id);
  }

  deleteAll(owner: string): Promise<void> {
    return this.#records.deleteAll(owner);
  }
}
