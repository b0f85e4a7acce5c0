import { kindOf } from "@starlace/types";
import { isError } from "../errors/to-error.ts";

export interface Frame {
  functionName: string;
  /** Relative to the working directory, where it lies below that. */
  file: string;
  line: number;
  /** Whether the frame is in the runtime or a dependency. */
  isLibrary: boolean;
  source: { number: number; text: string }[];
}

export interface Traceback {
  name: string;
  message: string;
  frames: Frame[];
}

const FRAME = /^\s+at (?:async )?(?:(.*?) \()?(.+?):(\d+):\d+\)?$/;
const CONTEXT_LINES = 4;
const MAX_ERRORS = 8;
/** A minified bundle is one long line. */
const MAX_LINE_LENGTH = 500;

async function readSource(file: string, line: number): Promise<Frame["source"]> {
  if (!/\.[cm]?[jt]sx?$/.test(file)) return [];
  try {
    const { readFile } = await import("node:fs/promises");
    const first = Math.max(line - CONTEXT_LINES, 1);
    const lines = (await readFile(file, "utf8"))
      .trimEnd()
      .split(/\r?\n/)
      .slice(first - 1, line + CONTEXT_LINES);
    return lines.map((text, index) => ({ number: first + index, text: text.slice(0, MAX_LINE_LENGTH) }));
  } catch {
    // Runtime internals, bundles and edge runtimes have no source to show.
    return [];
  }
}

function toPath(location: string): string {
  try {
    return location.startsWith("file:")
      ? decodeURIComponent(new URL(location).pathname).replace(/^\/(?=\w:)/, "")
      : location;
  } catch {
    return location;
  }
}

function shorten(path: string): string {
  const directory = `${globalThis.process?.cwd?.()}/`;
  return path.startsWith(directory) ? path.slice(directory.length) : path;
}

async function readFrames({ stack, message }: Error): Promise<Frame[]> {
  // A message may quote a client, so it is cut off first: text that looks like a frame must not choose a file to show.
  // If the message has changed since the stack was taken, its end cannot be found, and no file is shown.
  const start = `${stack}`.indexOf(`: ${message}\n`);
  const isTrusted = start !== -1 && !`${stack}`.slice(0, start).includes("\n");
  const lines = `${stack}`.slice(isTrusted ? start + `: ${message}`.length : 0).split("\n");
  const showsSource = isTrusted || (!message && !lines[0]?.includes(":"));
  const matches = lines.slice(1).map((line) => FRAME.exec(line.slice(0, 2 * MAX_LINE_LENGTH)));
  return Promise.all(
    matches
      .filter((match) => match !== null)
      .map(async ([, functionName = "(anonymous)", location = "", digits]) => {
        const [path, line] = [toPath(location), Number(digits)];
        const isLibrary = /^node:|[\\/]node_modules[\\/]/.test(path);
        const source = showsSource ? await readSource(path, line) : [];
        return { functionName, file: shorten(path), line, isLibrary, source };
      }),
  );
}

async function readTraceback(error: unknown): Promise<Traceback> {
  if (!isError(error)) {
    return { name: kindOf(error), message: typeof error === "object" ? "" : String(error), frames: [] };
  }
  const name = error.name === "Error" ? error.constructor.name : `${error.name}`;
  return { name, message: `${error.message}`, frames: await readFrames(error) };
}

/** The error, followed by its causes. */
export function readTracebacks(error: Error): Promise<Traceback[]> {
  const errors = new Set<unknown>([error]);
  for (const current of errors) {
    if (!isError(current)) continue;
    for (const next of [current.cause, ...(current instanceof AggregateError ? current.errors : [])]) {
      if (next !== undefined && errors.size < MAX_ERRORS) errors.add(next);
    }
  }
  return Promise.all([...errors].map(readTraceback));
}
