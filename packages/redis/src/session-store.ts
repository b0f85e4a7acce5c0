import type { SessionRecord, SessionStore } from "@starlace/sessions";
import type { RedisStoreOptions } from "./connection.ts";
import { Records } from "./records.ts";

/** Server-side sessions in Redis, which drops each when it expires. */
export class RedisSessionStore implements SessionStore {
  readonly #records: Records;

  constructor(options: RedisStoreOptions) {
    this.#records = new Records("session", options);
  }

  async get(id: string): Promise<SessionRecord | undefined> {
    const record = await this.#records.get(id);
    return record && { id, owner: record.owner, data: record.value, expiresAt: record.expiresAt as number };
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
