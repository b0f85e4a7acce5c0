import { Kysely, PostgresDialect, SqliteDialect } from "kysely";
import Database from "libsql";
import pg from "pg";

/** A Kysely on a PostgreSQL URL or a SQLite path, set up as the manual says. */
export function openDatabase(address, plugins = []) {
  if (address.startsWith("postgres")) {
    const pool = new pg.Pool({ connectionString: address, connectionTimeoutMillis: 20_000 }).on("error", () => {});
    pool.on("connect", (client) => client.on("error", () => {}));
    return new Kysely({ dialect: new PostgresDialect({ pool }), plugins });
  }
  const database = new Database(address);
  database.exec("pragma busy_timeout = 5000");
  return new Kysely({ dialect: new SqliteDialect({ database }), plugins });
}
