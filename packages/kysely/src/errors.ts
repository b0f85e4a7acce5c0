import { HTTPException } from "@starlace/exceptions";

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

/** Throws what a driver threw, as a 503 if it means that the database cannot be reached. */
export function rethrow(cause: unknown): never {
  if (!UNAVAILABLE_CODE.test(codeOf(cause)) && !UNAVAILABLE_MESSAGE.test(messageOf(cause))) throw cause;
  throw new HTTPException(503, { detail: "The database is unavailable", cause });
}

/** PostgreSQL refuses a NUL, SQLite's drivers stop reading at one, and neither has a lone surrogate. */
export function isStorable(text: unknown): text is string {
  return typeof text === "string" && !/[\0\p{Cs}]/u.test(text);
}
