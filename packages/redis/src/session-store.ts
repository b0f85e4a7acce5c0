import type { SessionRecord, SessionStore } from "@starlace/types";
import type { RedisStoreOptions } from "./connection.ts";
import { Records, type StoredRecord } from "./records.ts";

const toSession = ({ id, owner, value, expiresAt }: StoredRecord): SessionRecord => ({
  id,
  owner,
  data: value,
  expiresAt: expiresAt as number,
});

/**
 * Server-side sessions in Redis, which drops each when it expires.
 *
 * @example
 * ```ts
 * import { RedisConnection, RedisSessionStore } from "@starlace/redis";
 *
 * const redis = new RedisConnection({ url: "redis://localhost:6379" });
 * const store = new RedisSessionStore({ redis }); // for sessions({ store })
 * ```
 */
export class RedisSessionStore implements SessionStore {
  readonly #records: Records;

  constructor(options: RedisStoreOptions) {
    this.#records = new Records("session", options);
  }

  async get(id: string): Promise<SessionRecord | undefined> {
    const record = await this.#records.get(id);
    return record && toSession(record);
  }

  async list(owner: string): Promise<SessionRecord[]> {
    return (await this.#records.list(owner)).map(toSession);
  }

  async create(record: SessionRecord): Promise<void> {
    await this.#records.create({ ...record, value: record.data });
  }

  update(id: string, record: SessionRecord): Promise<boolean> {
    return this.#records.update(id, { ...record, value: record.data });
  }

  async delete(id: string): Promise<void> {
    await this.#records.delete(id);
  }

  deleteAll(owner: string): Promise<void> {
    return this.#records.deleteAll(owner);
  }
}
