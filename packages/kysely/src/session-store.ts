import type { SessionRecord, SessionStore } from "@starlace/sessions";
import { type KyselyStoreOptions, type Row, Table } from "./table.ts";

const toRow = ({ id, owner, data, expiresAt }: SessionRecord): Row => ({
  id,
  owner,
  value: data,
  expires_at: expiresAt,
});

/** Server-side sessions in the table `starlace_sessions`, which `migrate` creates. */
export class KyselySessionStore<Database = unknown> implements SessionStore {
  readonly #table: Table;

  constructor(options: KyselyStoreOptions<Database>) {
    this.#table = new Table("sessions", options);
  }

  async get(id: string): Promise<SessionRecord | undefined> {
    const row = await this.#table.get(id);
    return row && { id, owner: row.owner, data: row.value, expiresAt: row.expires_at as number };
  }

  async create(record: SessionRecord): Promise<void> {
    await this.#table.insert(toRow(record));
  }

  update(id: string, record: SessionRecord): Promise<boolean> {
    return this.#table.update(id, toRow(record));
  }

  async delete(id: string): Promise<void> {
    await this.#table.delete("id", id);
  }

  async deleteAll(owner: string): Promise<void> {
    await this.#table.delete("owner", owner);
  }
}
