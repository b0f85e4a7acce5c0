import type { TokenRecord, TokenStore } from "@starlace/auth";
import type { RedisStoreOptions } from "./connection.ts";
import { Records } from "./records.ts";

/** Remember-me tokens, used codes and recovery codes in Redis. Recovery codes need a Redis that persists its data. */
export class RedisTokenStore implements TokenStore {
  readonly #records: Records;

  constructor(options: RedisStoreOptions) {
    this.#records = new Records("token", options);
  }

  get(id: string): Promise<TokenRecord | undefined> {
    return this.#records.get(id) as Promise<TokenRecord | undefined>;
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
