import { HTTPException } from "@starlace/exceptions";
import type { Logger } from "@starlace/types";

/** The network's codes, SQLite's locks, and PostgreSQL's lost connection, full house, time-out and shutdown. */
const UNAVAILABLE_CODE =
  /^(E(CONN|HOST|NET|NOTFOUND|AI_AGAIN|TIMEDOUT|PIPE|NOENT)|SQLITE_(BUSY|LOCKED)|08...$|53300$|57...$)/;
/** What pg throws without a code. */
const UNAVAILABLE_MESSAGE = /^(Connection terminated|timeout exceeded|Query read timeout|Client has encountered)/;

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | null)?.code);
}

export function messageOf(error: unknown): string {
  return String((error as Error | null)?.message);
}

/** Awaits a query. */
export type Watch = <Result>(query: Promise<Result>) => Promise<Result>;

/** Makes a 503 of a database that cannot be reached. A 503 is not logged, so this logs the cause, once an outage. */
export function watchOutages(logger: Logger): Watch {
  let isDown = false;
  return async (query) => {
    try {
      const result = await query;
      isDown = false;
      return result;
    } catch (cause) {
      if (!UNAVAILABLE_CODE.test(codeOf(cause)) && !UNAVAILABLE_MESSAGE.test(messageOf(cause))) throw cause;
      const detail = "The database is unavailable";
      if (!isDown) logger.error(cause, detail);
      isDown = true;
      throw new HTTPException(503, { detail, cause });
    }
  };
}

/** PostgreSQL refuses a NUL, SQLite's drivers stop reading at one, and neither has a lone surrogate. */
export function isStorable(text: unknown): text is string {
  return typeof text === "string" && !/[\0\p{Cs}]/u.test(text);
}
