import { mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { type Dialect, PostgresDialect, SqliteDialect } from "kysely";

function postgres(connectionString: string): Dialect {
  return new PostgresDialect({
    async pool() {
      const { Pool, TypeOverrides, types } = await import("pg");
      const overrides = new TypeOverrides();
      overrides.setTypeParser(types.builtins.INT8, Number);
      const pool = new Pool({
        connectionString,
        types: overrides,
        connectionTimeoutMillis: 5000,
        query_timeout: 10_000,
      });
      // Without these listeners a lost connection ends the process. A query that was using it fails by itself.
      pool.on("connect", (client) => client.on("error", () => {}));
      return pool.on("error", (error) => console.error(`PostgreSQL: ${error.message}`));
    },
  });
}

function sqlite(path: string): Dialect {
  return new SqliteDialect({
    async database() {
      const { default: Database } = await import("libsql");
      await mkdir(dirname(path), { recursive: true });
      const database = new Database(path);
      database.exec("pragma busy_timeout = 5000; pragma foreign_keys = on");
      try {
        database.exec("pragma journal_mode = wal");
      } catch (error) {
        // Another instance is making the same change, which holds for the whole file.
        if ((error as { code?: string }).code !== "SQLITE_BUSY") throw error;
      }
      return database;
    },
  });
}

/** Nothing is opened until the first query. */
export function dialectFor(url: string): Dialect {
  if (/^postgres(ql)?:/.test(url)) return postgres(url);
  if (url.startsWith("file://")) return sqlite(fileURLToPath(url));
  const path = url.replace(/^(sqlite|file):(\/\/)?/, "");
  if (!path.includes("://")) return sqlite(path);
  throw new Error("DATABASE_URL must be the path of an SQLite file, or start with postgres://.");
}
