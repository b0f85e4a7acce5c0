export interface Frame {
  functionName: string;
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

async function readSource(file: string, line: number): Promise<Frame["source"]> {
  try {
    const { readFile } = await import("node:fs/promises");
    const lines = (await readFile(file, "utf8")).split(/\r?\n/).map((text, index) => ({ number: index + 1, text }));
    return lines.slice(Math.max(line - 1 - CONTEXT_LINES, 0), line + CONTEXT_LINES);
  } catch {
    // Runtime internals, bundles and edge runtimes have no source to show.
    return [];
  }
}

async function readFrames({ stack, message }: Error): Promise<Frame[]> {
  // A message may quote a client, so it is cut off first: text that looks like a frame must not choose a file to show.
  const start = stack?.indexOf(message) ?? -1;
  const lines =
    start === -1
      ? []
      : (stack as string)
          .slice(start + message.length)
          .split("\n")
          .slice(1);
  const matches = lines.map((line) => FRAME.exec(line)).filter((match) => match !== null);
  return Promise.all(
    matches.map(async ([, functionName = "(anonymous)", location = "", line]) => {
      const file = location.startsWith("file:") ? decodeURIComponent(new URL(location).pathname) : location;
      const isLibrary = /^node:|[\\/]node_modules[\\/]/.test(file);
      const source = /\.[cm]?[jt]sx?$/.test(file) ? await readSource(file.replace(/^\/(?=\w:)/, ""), Number(line)) : [];
      return { functionName, file, line: Number(line), isLibrary, source };
    }),
  );
}

/** The error, followed by its causes. */
export function readTracebacks(error: Error): Promise<Traceback[]> {
  const errors = new Set([error]);
  for (const current of errors) {
    for (const next of [current.cause, ...(current instanceof AggregateError ? current.errors : [])]) {
      if (next instanceof Error && errors.size < MAX_ERRORS) errors.add(next);
    }
  }
  return Promise.all(
    [...errors].map(async (each) => ({
      name: each.name === "Error" ? each.constructor.name : each.name,
      message: `${each.message}`,
      frames: await readFrames(each),
    })),
  );
}
