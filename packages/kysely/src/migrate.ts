import { warnOnce } from "@starlace/types";
import type { Kysely } from "kysely";
import { codeOf } from "./errors.ts";
import { isDatabase } from "./options.ts";
import { Table } from "./table.ts";

/** What the loser of a race gets: PostgreSQL's `if not exists` is not atomic, and SQLite has one writer. */
const LOST_RACE = /^(23505|42P07|42710|SQLITE_BUSY)/;
const ATTEMPTS = 50;

/**
 * Creates the tables of the session and token stores, or brings them up to date. Call it at every start: each step can
 * be repeated, also by several instances at once, so it needs no history table that could collide with yours.
 *
 * @example
 * ```ts
 * import { migrate } from "@starlace/kysely";
 * import { Kysely, SqliteDialect } from "kysely";
 * import Database from "libsql";
 *
 * const db = new Kysely({ dialect: new SqliteDialect({ database: new Database("app.db") }) });
 * await migrate(db);
 * ```
 */
export async function migrate<Database>(db: Kysely<Database>, options: { prefix?: string } = {}): Promise<void> {
  if (!isDatabase(db)) throw new TypeError("migrate takes your Kysely instance first. Write await migrate(db).");
  const { prefix, ...others } = options;
  if (Object.keys(others).length > 0)
    warnOnce('migrate has one option, prefix. Write migrate(db, { prefix: "app_" }).');
  for (const kind of ["sessions", "tokens"] as const) {
    const { db: plain, name } = new Table(kind, { db, prefix });
    const steps = [
      plain.schema
        .createTable(name)
        .ifNotExists()
        .addColumn("id", "text", (column) => column.primaryKey().notNull())
        .addColumn("owner", "text")
        .addColumn("value", "text", (column) => column.notNull())
        .addColumn("expires_at", "bigint"),
      plain.schema.createIndex(`${name}_owner`).ifNotExists().on(name).column("owner"),
      plain.schema.createIndex(`${name}_expires_at`).ifNotExists().on(name).column("expires_at"),
    ];
    // An error ends a transaction, so nothing can be tried again inside one.
    for (const step of steps) await persist(step, db.isTransaction ? 1 : ATTEMPTS);
  }
}

async function persist(step: { execute(): Promise<void> }, attempts: number): Promise<void> {
  try {
    await step.execute();
  } catch (error) {
    if (attempts === 1 || !LOST_RACE.test(codeOf(error))) throw error;
    await new Promise((resolve) => setTimeout(resolve, 100));
    await persist(step, attempts - 1);
  }
}
