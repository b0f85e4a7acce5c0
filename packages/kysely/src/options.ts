import { checkOptions, kindOf, type Logger, warnOnce } from "@starlace/types";

export function isDatabase(db: unknown): boolean {
  return typeof (db as { selectFrom?: unknown } | undefined)?.selectFrom === "function";
}

/** Checks the options of a class that takes `{ db, logger }` and `more`, and gives the logger to use. */
export function checkDatabaseOptions(owner: string, options: { db: unknown; logger?: Logger }, more: string[]): Logger {
  if (!isDatabase(options?.db)) {
    const fix = isDatabase(options) ? `Write new ${owner}({ db }).` : `It is ${kindOf(options?.db)}.`;
    throw new TypeError(`db must be a Kysely instance, such as new Kysely({ dialect }). ${fix}`);
  }
  const { logger = console } = checkOptions(owner, options, ["db", ...more, "logger"]);
  if (typeof logger?.error === "function") return logger;
  warnOnce(`The logger of ${owner} needs an error method, as console has. The console is used instead.`);
  return console;
}
