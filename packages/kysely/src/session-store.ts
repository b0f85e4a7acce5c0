import type { SessionRecord, SessionStore } from "@starlace/types";
import { type KyselyStoreOptions, type Row, Table } from "./table.ts";

const toRow = ({ id, owner, data, expiresAt }: SessionRecord): Row => ({
  id,
  owner,
  value: data,
  expires_at: expiresAt,
});

const toRecord = ({ id, owner, value, expires_at }: Row): SessionRecord => ({
  id,
  owner,
  data: value,
  expiresAt: expires_at as number,
});

/**
 * Server-side sessions in the table `starlace_sessions`, which `migrate` creates.
 *
 * @example
 * ```ts
 * import { KyselySessionStore, migrate } from "@starlace/kysely";
 * import { Kysely, SqliteDialect } from "kysely";
 * import Database from "libsql";
 *
 * const db = new Kysely({ dialect: new SqliteDialect({ database: new Database("app.db") }) });
 * await migrate(db);
 * const store = new KyselySessionStore({ db }); // for sessions({ store })
 * ```
 */
export class KyselySessionStore<Database = unknown> implements SessionStore {
  readonly #table: Table;

  constructor(options: KyselyStoreOptions<Database>) {
    this.#table = new Table("sessions", options);
  }

  async get(id: string): Promise<SessionRecord | undefined> {
    const row = await this.#table.get(id);
    return row && toRecord(row);
  }

  async list(owner: string): Promise<SessionRecord[]> {
    return (await this.#table.select("owner", owner)).map(toRecord);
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
