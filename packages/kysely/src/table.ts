import type { Logger } from "@starlace/types";
import type { ExpressionBuilder, Kysely } from "kysely";
import { codeOf, isStorable, messageOf, type Watch, watchOutages } from "./errors.ts";
import { checkDatabaseOptions } from "./options.ts";

export interface KyselyStoreOptions<Database> {
  /** Your Kysely instance, on SQLite or PostgreSQL. */
  db: Kysely<Database>;
  /** What the tables' names begin with. Default: `"starlace_"`. */
  prefix?: string;
  /** Told the cause of an outage, once. Default: `console`. */
  logger?: Logger;
}

/** Sessions and tokens have one shape. */
export interface Row {
  id: string;
  owner: string | null;
  value: string;
  expires_at: number | null;
}

type Tables = Kysely<Record<string, Row>>;

const SWEEP_INTERVAL = 60_000;

const isLive = (is: ExpressionBuilder<Record<string, Row>, string>) =>
  is("expires_at", "is", null).or("expires_at", ">", Date.now());

/** One of the stores' tables. An expired row counts as absent, and is removed by a later insert. */
export class Table {
  readonly db: Tables;
  readonly name: string;
  readonly #watch: Watch;
  #sweptAt = 0;

  constructor(kind: "sessions" | "tokens", options: { db: unknown; prefix?: string; logger?: Logger }) {
    const owner = kind === "tokens" ? "KyselyTokenStore" : "KyselySessionStore";
    const logger = checkDatabaseOptions(owner, options, ["prefix"]);
    const { db, prefix = "starlace_" } = options;
    if (!/^\w{0,40}$/.test(prefix))
      throw new TypeError(`A table prefix is up to 40 letters, digits and "_": ${prefix}`);
    // The application's plugins would rename our columns, or parse a value that must come back as it was.
    this.db = (db as Tables).withoutPlugins();
    this.name = prefix + kind;
    this.#watch = watchOutages(logger);
  }

  async get(id: string): Promise<Row | undefined> {
    return (await this.select("id", id))[0];
  }

  /** The live rows that have `text` in `column`. */
  async select(column: "id" | "owner", text: string): Promise<Row[]> {
    if (!isStorable(text)) return [];
    const rows = await this.#run(
      this.db.selectFrom(this.name).selectAll().where(column, "=", text).where(isLive).execute(),
    );
    // pg reads a bigint as text.
    return rows.map((row) => ({ ...row, expires_at: row.expires_at === null ? null : Number(row.expires_at) }));
  }

  /** Adds the row unless a live one has its id. */
  async insert(given: Row): Promise<boolean> {
    const row = checkRow(given);
    await this.#sweep();
    const result = await this.#run(
      this.db
        .insertInto(this.name)
        .values(row)
        .onConflict((conflict) =>
          conflict.column("id").doUpdateSet(row).where(`${this.name}.expires_at`, "<=", Date.now()),
        )
        .executeTakeFirstOrThrow(),
    );
    return Boolean(result.numInsertedOrUpdatedRows);
  }

  /** Replaces the live row `id`, if it has the value `previous` or that is not given. */
  async update(id: string, row: Row, previous?: string): Promise<boolean> {
    if (!isStorable(id) || !isStorable(previous ?? "")) return false;
    const result = await this.#run(
      this.db
        .updateTable(this.name)
        .set(checkRow(row))
        .where("id", "=", id)
        .where(isLive)
        .$call((query) => (previous === undefined ? query : query.where("value", "=", previous)))
        .executeTakeFirstOrThrow(),
    );
    return result.numUpdatedRows > 0;
  }

  /** Removes the live rows that have `text` in `column`, and tells whether there were any. */
  async delete(column: "id" | "owner", text: string): Promise<boolean> {
    if (!isStorable(text)) return false;
    const result = await this.#run(
      this.db.deleteFrom(this.name).where(column, "=", text).where(isLive).executeTakeFirstOrThrow(),
    );
    return result.numDeletedRows > 0;
  }

  /** Rides on inserts, the only way in which the table grows, so that there is no timer to stop. */
  async #sweep(): Promise<void> {
    if (Date.now() - this.#sweptAt < SWEEP_INTERVAL) return;
    this.#sweptAt = Date.now();
    await this.#run(this.db.deleteFrom(this.name).where("expires_at", "<=", Date.now()).execute());
  }

  #run<Result>(query: Promise<Result>): Promise<Result> {
    return this.#watch(query).catch((cause) => {
      if (codeOf(cause) !== "42P01" && !messageOf(cause).includes("no such table")) throw cause;
      const message = `There is no table ${this.name}. Call await migrate(db) from @starlace/kysely at start-up.`;
      throw new Error(message, { cause });
    });
  }
}

function checkRow(row: Row): Row {
  if (![row.id, row.owner ?? "", row.value].every(isStorable)) {
    throw new TypeError("A record's id, owner and value must be text without NUL characters or lone surrogates.");
  }
  return { ...row, expires_at: row.expires_at === null ? null : Math.min(Math.ceil(row.expires_at), 2 ** 53 - 1) };
}
