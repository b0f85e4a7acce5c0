import { hashToken, type UserMapping, type UserProvider } from "@starlace/auth";
import { checkOptions, type Logger } from "@starlace/types";
import { type Expression, type ExpressionBuilder, type Kysely, type Selectable, type SqlBool, sql } from "kysely";
import { codeOf, isStorable, type Watch, watchOutages } from "./errors.ts";
import { checkDatabaseOptions } from "./options.ts";

type Column<Account> = keyof Account & string;

/** Which of your columns holds what. */
export interface UserColumns<Account> {
  /** Default: `"id"`. */
  id?: Column<Account>;
  /** Default: `"username"`. */
  username?: Column<Account>;
  /** Default: `passwordHash`, `password_hash` or `password`, whichever the table has. */
  passwordHash?: Column<Account>;
  /** A column, or a function of the row. Default: as for any user record. */
  displayName?: UserMapping<Account>["displayName"];
  /** A column, or a function of the row. Default: `"scopes"`, if the table has it. */
  scopes?: UserMapping<Account>["scopes"];
  /** Holds `hashToken(token)` of the user's API token. */
  tokenHash?: Column<Account>;
  /** Holds the API token itself, in a table that already does. */
  token?: Column<Account>;
  /** Further columns to keep out of a user's JSON and logs. */
  hidden?: readonly Column<Account>[];
}

export interface KyselyUserProviderOptions<Database, Name extends keyof Database & string> {
  db: Kysely<Database>;
  table: Name;
  columns?: UserColumns<Selectable<Database[Name]>>;
  /** Only rows that meet this are users, such as `(eb) => eb("disabled_at", "is", null)`. */
  where?: (eb: ExpressionBuilder<Database, Name>) => Expression<SqlBool>;
  /** Compares usernames through the database's `lower()`. Where several match, the exact spelling wins. Default: `false`. */
  ignoreCase?: boolean;
  /** Told the cause of an outage, once. Default: `console`. */
  logger?: Logger;
}

type Row = Record<string, unknown>;

const COLUMNS = ["id", "username", "passwordHash", "displayName", "scopes", "tokenHash", "token", "hidden"];
const WHERE_USAGE = 'where is a function that builds a condition in SQL, such as (eb) => eb("disabled", "=", 0).';
const equals = (column: string, value: string) => sql<SqlBool>`${sql.ref(column)} = ${value}`;

/**
 * Finds users in a table of your own. A user has all the columns of its row.
 *
 * @example
 * ```ts
 * import { KyselyUserProvider } from "@starlace/kysely";
 * import { Kysely, SqliteDialect } from "kysely";
 * import Database from "libsql";
 *
 * type Tables = { users: { id: number; email: string; password_hash: string } };
 *
 * const db = new Kysely<Tables>({ dialect: new SqliteDialect({ database: new Database("app.db") }) });
 * const users = new KyselyUserProvider({ db, table: "users", columns: { username: "email" } });
 * ```
 */
export class KyselyUserProvider<Database, Name extends keyof Database & string>
  implements UserProvider<Selectable<Database[Name]>>
{
  readonly mapping: UserMapping<Selectable<Database[Name]>>;
  /** Present when `columns` names `tokenHash` or `token`. */
  readonly findByToken?: (token: string) => Promise<Selectable<Database[Name]> | undefined>;
  readonly #db: Kysely<Record<string, Row>>;
  readonly #table: string;
  readonly #id: string;
  readonly #username: string;
  readonly #where: ((eb: never) => Expression<SqlBool>) | undefined;
  readonly #ignoreCase: boolean;
  readonly #watch: Watch;

  constructor(options: KyselyUserProviderOptions<Database, Name>) {
    const logger = checkDatabaseOptions("KyselyUserProvider", options, ["table", "columns", "where", "ignoreCase"]);
    const { db, table, columns = {}, where, ignoreCase = false } = options;
    if (where && typeof where !== "function") throw new TypeError(WHERE_USAGE);
    if (!table) throw new TypeError(`KyselyUserProvider needs the name of your table, such as table: "users".`);
    checkOptions("columns", columns, COLUMNS);
    const {
      id = "id",
      username = "username",
      passwordHash,
      displayName,
      scopes,
      tokenHash,
      token,
      hidden = [],
    } = columns;
    if (tokenHash && token) throw new TypeError("columns takes tokenHash or token, not both.");
    this.#db = db as never;
    this.#table = table;
    this.#id = id;
    this.#username = username;
    this.#where = where;
    this.#ignoreCase = ignoreCase;
    this.#watch = watchOutages(logger);
    const column = tokenHash ?? token;
    this.mapping = {
      identity: id as Column<Selectable<Database[Name]>>,
      displayName: displayName ?? columns.username,
      scopes,
      passwordHash,
      hidden: [column ?? [], hidden].flat() as Column<Selectable<Database[Name]>>[],
    };
    if (column) this.findByToken = (text) => this.#findExactly(column, tokenHash && text ? hashToken(text) : text);
  }

  findById(identity: string): Promise<Selectable<Database[Name]> | undefined> {
    return this.#findExactly(this.#id, `${identity}`);
  }

  async findByUsername(username: string): Promise<Selectable<Database[Name]> | undefined> {
    const exact = equals(this.#username, username);
    const folded = sql<SqlBool>`lower(${sql.ref(this.#username)}) = lower(${username})`;
    const rows = await (this.#ignoreCase ? this.#find(username, folded, exact) : this.#find(username, exact));
    return only(rows) ?? only(rows.filter((row) => (row as Row)[this.#username] === username));
  }

  async updatePasswordHash(identity: string, hash: string, previous: string): Promise<void> {
    const row: Row | undefined = await this.findById(identity);
    const named = this.mapping.passwordHash;
    const column = typeof named === "string" ? named : Object.keys(row ?? {}).find((name) => row?.[name] === previous);
    if (!row || !column) return;
    const query = this.#db
      .updateTable(this.#table)
      .set({ [column]: hash })
      .where(equals(this.#id, identity))
      .where(equals(column, previous));
    await this.#watch(query.execute());
  }

  /** A database reads "07" as 7, and may ignore case. Each user has one identity and each token one spelling. */
  async #findExactly(column: string, text: string): Promise<Selectable<Database[Name]> | undefined> {
    const row = only(await this.#find(text, equals(column, text)));
    return row && `${(row as Row)[column]}` === text ? row : undefined;
  }

  /** Two rows at most, which is enough to tell that there are several. Those that meet `preferred` come first. */
  async #find(
    text: string,
    condition: Expression<SqlBool>,
    preferred?: Expression<SqlBool>,
  ): Promise<Selectable<Database[Name]>[]> {
    if (!text || !isStorable(text)) return [];
    let query = this.#db.selectFrom(this.#table).selectAll().where(condition).limit(2);
    if (preferred) query = query.orderBy(preferred, "desc");
    const where = this.#where;
    // Without parentheses, an `or` in raw SQL would match users whatever their name or token.
    if (where) query = query.where((eb) => sql<SqlBool>`(${checkCondition(where(eb as never))})`);
    const rows = await this.#watch(query.execute()).catch((error) => {
      // Class 22 is PostgreSQL's answer to text that the column's type cannot hold.
      if (/^22...$/.test(codeOf(error))) return [];
      throw error;
    });
    return rows as Selectable<Database[Name]>[];
  }
}

/** Of two rows that match, either could be the wrong person. */
function only<Account>(rows: Account[]): Account | undefined {
  return rows.length === 1 ? rows[0] : undefined;
}

/** A filter of rows, `(user) => !user.disabled`, would be true for everyone. */
function checkCondition(condition: Expression<SqlBool>): Expression<SqlBool> {
  if (typeof condition?.toOperationNode === "function") return condition;
  throw new TypeError(WHERE_USAGE);
}
