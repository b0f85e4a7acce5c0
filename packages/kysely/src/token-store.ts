import type { TokenRecord, TokenStore } from "@starlace/auth";
import { type KyselyStoreOptions, type Row, Table } from "./table.ts";

const toRow = ({ id, owner, value, expiresAt }: TokenRecord): Row => ({ id, owner, value, expires_at: expiresAt });

/** Remember-me tokens, used codes and recovery codes in the table `starlace_tokens`, which `migrate` creates. */
export class KyselyTokenStore<Database = unknown> implements TokenStore {
  readonly #table: Table;

  constructor(options: KyselyStoreOptions<Database>) {
    this.#table = new Table("tokens", options);
  }

  async get(id: string): Promise<TokenRecord | undefined> {
    const row = await this.#table.get(id);
    return row && { id, owner: row.owner as string, value: row.value, expiresAt: row.expires_at };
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
