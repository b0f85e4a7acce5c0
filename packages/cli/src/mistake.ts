import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";

/** Something for the user to put right. Its message is all that is printed. */
export class Mistake extends Error {
  readonly exitCode: number = 1;
}

/** A mistake in the command line itself. */
export class UsageMistake extends Mistake {
  override readonly exitCode: number = 2;
}

const FRAME = /^\s+at (?:.* \()?(?:async )?((?:file:\/\/|\/|[A-Z]:\\).*):(\d+):\d+\)?$/;

/** The innermost place in the user's own code. */
function placeOf({ stack = "" }: Error): string {
  for (const line of stack.split("\n")) {
    const [, file, row] = FRAME.exec(line) ?? [];
    if (file === undefined || /[\\/]node_modules[\\/]/.test(file)) continue;
    const path = relative(".", file.startsWith("file:") ? fileURLToPath(file) : file);
    if (!path.startsWith("..")) return ` (${path}:${row})`;
  }
  return "";
}

/** Blames `step` for what the user's code threw. */
export function blame(step: string, cause: unknown): Mistake {
  if (!(cause instanceof Error)) return new Mistake(`${step}: ${inspect(cause)}`, { cause });
  // A refused connection to a name with several addresses has its words only in `errors`.
  const message = cause.message || (cause as AggregateError).errors?.[0]?.message || cause.name;
  return new Mistake(`${step}: ${message}${placeOf(cause)}`, { cause });
}

/** An error as the command prints it: one line, and with `traceback` also its cause in full. */
export function describe(error: unknown, traceback: boolean): string {
  const mistake = error instanceof Mistake ? error : blame("Failed", error);
  const line = `starlace: ${mistake.message
    .trim()
    .split("\n")
    .map((each) => each.trim())
    .join(" ")}`;
  return traceback && mistake.cause !== undefined ? `${line}\n${inspect(mistake.cause)}` : line;
}
