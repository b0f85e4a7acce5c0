import { type Kysely, type Migration, Migrator, SqliteAdapter, sql } from "kysely";
import type { Tables } from "./tables.ts";

const isSqlite = (db: Kysely<Tables>) => db.getExecutor().adapter instanceof SqliteAdapter;

/** Add to these, and never change one: each runs once for a database, in the order of their names. */
const migrations: Record<string, Migration> = {
  "001-accounts-and-tasks": {
    async up(db) {
      const id = isSqlite(db) ? "id integer primary key autoincrement" : "id bigserial primary key";
      const statements = [
        `create table users (${id}, username text not null unique, password_hash text not null, role text not null,
          totp_secret text)`,
        `create table api_tokens (${id}, user_id bigint not null references users on delete cascade,
          name text not null, hash text not null unique, created_at text not null)`,
        `create table tasks (${id}, user_id bigint not null references users on delete cascade, title text not null,
          notes text not null, priority text not null, done integer not null, created_at text not null)`,
        `create table attachments (${id}, task_id bigint not null references tasks on delete cascade,
          filename text not null, size integer not null, content ${isSqlite(db) ? "blob" : "bytea"} not null)`,
        "create index users_by_name on users (lower(username))",
        "create index api_tokens_by_user on api_tokens (user_id)",
        "create index tasks_by_user on tasks (user_id, id)",
        "create index attachments_by_task on attachments (task_id)",
      ];
      for (const statement of statements) await sql.raw(statement).execute(db);
    },
  },
  "002-addresses-and-identities": {
    async up(db) {
      const statements = [
        "alter table users add column email text",
        "alter table users add column new_email text",
        "create unique index users_by_email on users (email)",
        `create table identities (issuer text not null, subject text not null,
          user_id bigint not null references users on delete cascade, label text not null, primary key (issuer, subject))`,
        "create index identities_by_user on identities (user_id)",
      ];
      for (const statement of statements) await sql.raw(statement).execute(db);
    },
  },
};

export async function migrateToLatest(db: Kysely<Tables>): Promise<void> {
  // On PostgreSQL Kysely takes a lock and a transaction itself. SQLite needs both too, for instances that start together.
  if (isSqlite(db)) await sql`begin immediate`.execute(db);
  const { error } = await new Migrator({ db, provider: { getMigrations: async () => migrations } }).migrateToLatest();
  if (isSqlite(db)) await sql.raw(error ? "rollback" : "commit").execute(db);
  if (error) throw error;
}
