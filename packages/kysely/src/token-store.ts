import type { TokenRecord, TokenStore } from "@starlace/types";
import { type KyselyStoreOptions, type Row, Table } from "./table.ts";

const toRow = ({ id, owner, value, expiresAt }: TokenRecord): Row => ({ id, owner, value, expires_at: expiresAt });

const toRecord = ({ id, owner, value, expires_at }: Row): TokenRecord => ({
  id,
  owner: owner as string,
  value,
  expiresAt: expires_at,
});

/**
 * Tokens, codes, API keys and passkeys in the table `starlace_tokens`, which `migrate` creates.
 *
 * @example
 * ```ts
 * import { KyselyTokenStore, migrate } from "@starlace/kysely";
 * import { Kysely, SqliteDialect } from "kysely";
 * import Database from "libsql";
 *
 * const db = new Kysely({ dialect: new SqliteDialect({ database: new Database("app.db") }) });
 * await migrate(db);
 * const store = new KyselyTokenStore({ db });
 * ```
 */
export class KyselyTokenStore<Database = unknown> implements TokenStore {
  readonly #table: Table;

  constructor(options: KyselyStoreOptions<Database>) {
    this.#table = new Table("tokens", options);
  }

  async get(id: string): Promise<TokenRecord | undefined> {
    const row = await this.#table.get(id);
    return row && toRecord(row);
  }

  async list(owner: string): Promise<TokenRecord[]> {
    return (await this.#table.select("owner", owner)).map(toRecord);
  }

  create(record: TokenRecord): Promise<boolean> {
    return this.#table.insert(toRow(record));
  }

  update(record: TokenRecord, previous: string): Promise<boolean> {
    return this.#table.update(record.id, toRow(record), previous);
  }

  delete(id: string): Promise<boolean> {
    return this.#table.delete("id", id);
  }

  async deleteAll(owner: string): Promise<void> {
    await this.#table.delete("owner", owner);
  }
}
