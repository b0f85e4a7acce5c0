import type { Readable } from "node:stream";
import { HTTPException } from "@starlace/exceptions";

/** A part's head. Text holds one byte per character. */
export interface Part {
  readonly name: string;
  readonly headers: Record<string, string[]>;
}

export interface PartListener {
  /** `isCut` says that the value is longer than allowed, and incomplete. */
  field(part: Part, value: string, isCut: boolean): void;
  /** Returns what takes the file's bytes. `isDecoded` says that the name came from `filename*`, as real text. */
  file(part: Part, filename: string, isDecoded: boolean): (chunk: Uint8Array) => void;
}

/** Calls its listener before `write` returns, and throws what the listener throws. */
export interface PartParser {
  write(chunk: Uint8Array): void;
  end(): void;
}

/**
 * What we use of busboy 1.6.0 beyond its API, which is why that version is pinned. By itself it hides a part's
 * headers, and with them its charset; drops a part that it cannot read without a word; and may parse the epilogue.
 */
interface Internals {
  _complete: boolean;
  _bparser: { _cb(isDelimiter: boolean, ...data: unknown[]): void };
  _hparser: { cb(headers: Part["headers"]): void } | null;
}

const BOUNDARY = /;\s*boundary\s*=\s*(?:"([^"]{1,256})"|([^\s";]{1,256})(?![^\s;]))/i;
const QUOTED = /"(?:[^"\\]|\\.)*"?/g;
/** As the HTML standard writes it: a backslash is itself, where busboy would take it for an escape. */
const AS_BROWSERS_WRITE = /^form-data; name="[^"]*"(?:; filename="[^"]*")?$/;

let loading: Promise<typeof import("./busboy.inlined.ts")> | undefined;

function malformed(problem: string, cause?: unknown): HTTPException {
  return new HTTPException(400, { detail: `The multipart body is malformed: ${problem}.`, cause });
}

/** Calls `adapt` with each part's headers, and gives busboy the ones that it returns. */
function interceptHeaders(parser: Internals, adapt: (headers: Part["headers"]) => Part["headers"]): void {
  let current: Internals["_hparser"] = null;
  let isWrapped = false;
  Object.defineProperty(parser, "_hparser", {
    get: () => current,
    set(next: Internals["_hparser"]) {
      current = next;
      if (!next || isWrapped) return;
      isWrapped = true;
      const { cb } = next;
      next.cb = (headers) => cb(adapt(headers));
    },
  });
}

/** Calls `listener` after each delimiter, and hides from busboy whatever follows the closing one. */
function interceptDelimiters(parser: Internals, listener: () => void): void {
  const { _cb } = parser._bparser;
  parser._bparser._cb = (isDelimiter, ...data) => {
    if (!parser._complete) _cb(isDelimiter, ...data);
    if (!parser._complete && isDelimiter) listener();
  };
}

/** Splits a multipart body into parts with busboy, so that every part is either reported whole or refused. */
export async function createPartParser(
  contentType: string,
  maxFieldSize: number,
  listener: PartListener,
): Promise<PartParser> {
  // busboy refuses some unquoted boundaries that clients do send, such as ----=_Part_0.
  const [, quoted, boundary = quoted] = BOUNDARY.exec(contentType) ?? [];
  if (boundary === undefined) throw malformed("Content-Type has no valid boundary");
  loading ??= import("./busboy.inlined.ts");
  const parser = (await loading).default({
    headers: { "content-type": `multipart/form-data; boundary="${boundary.replaceAll("\\", "\\\\")}"` },
    // Text is taken byte for byte and decoded afterwards, since busboy knows few charsets.
    defCharset: "latin1",
    defParamCharset: "latin1",
    preservePath: true,
    // A field counts as cut on reaching the limit, so it is allowed the one byte that shows the excess.
    limits: { fieldSize: maxFieldSize + 1 },
    // The caller sets the pace, so a file stream never needs to push back.
    fileHwm: Number.MAX_SAFE_INTEGER,
  });
  const internals = parser as unknown as Internals;
  let headers: Part["headers"] = {};
  let parameters = "";
  let file: Readable | undefined;
  // Every delimiter but the last opens a part, which must have been reported by the time of the next.
  let isPartOpen = false;
  const flushFile = () => {
    while (file?.read());
  };

  interceptHeaders(internals, (sent) => {
    headers = sent;
    let disposition = sent["content-disposition"]?.[0]?.trimEnd().replace(/;$/, "") ?? "";
    if (AS_BROWSERS_WRITE.test(disposition)) disposition = disposition.replaceAll("\\", "\\\\");
    parameters = disposition.replace(QUOTED, "");
    if (!/;\s*name=/i.test(parameters)) throw malformed("a part has no Content-Disposition with a name");
    // The type is all that makes busboy see a file when its name is empty.
    const type = /;\s*filename\*?=/i.test(parameters) ? "application/octet-stream" : "text/plain";
    return { "content-disposition": [disposition], "content-type": [type] };
  });
  interceptDelimiters(internals, () => {
    if (isPartOpen) throw malformed("a boundary is not followed by a part with a valid Content-Disposition");
    isPartOpen = true;
    flushFile();
  });
  parser.on("field", (name = "", value, { valueTruncated }) => {
    isPartOpen = false;
    listener.field({ name, headers }, value, valueTruncated);
  });
  parser.on("file", (name = "", stream, { filename = "" }) => {
    isPartOpen = false;
    file = stream.on("data", listener.file({ name, headers }, filename, /;\s*filename\*=/i.test(parameters)));
  });
  // busboy emits this from inside `write`. It is never ended or destroyed, so it has no later errors.
  parser.on("error", (cause: Error) => {
    throw malformed("a part has an invalid header", cause);
  });

  return {
    write(chunk) {
      parser.write(chunk);
      flushFile();
    },
    end() {
      if (!internals._complete) throw malformed("it ends before its closing boundary");
    },
  };
}
