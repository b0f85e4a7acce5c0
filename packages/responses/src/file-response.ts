import { Headers, MutableHeaders } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import { kindOf } from "@starlace/types";
import { allowsContent, type Channel } from "./channel.ts";
import { checkPreconditions, omitContent, rangeStillApplies } from "./conditions.ts";
import { contentDisposition, type DownloadOptions } from "./content-disposition.ts";
import { type OpenFile, openFile } from "./file-source.ts";
import { type ByteRange, parseRanges } from "./ranges.ts";
import { Response, type ResponseOptions, withCharset } from "./response.ts";

export interface FileResponseOptions extends ResponseOptions, DownloadOptions {}

/** Text to send, or a range of the file. */
type Piece = string | ByteRange;

const CHUNK_SIZE = 256 * 1024;

let loading: Promise<(name: string) => string | false> | undefined;

/** A file name's `Content-Type`, or `application/octet-stream`. */
export async function guessMediaType(name: string): Promise<string> {
  loading ??= import("mime-types").then((module) => module.default.lookup);
  const lookup = await loading;
  // A name without a dot has no extension, though `lookup` would take it for one.
  return withCharset(lookup(`/${name}`) || "application/octet-stream");
}

/** Sets the headers of a 206, and returns its content. */
function selectRanges(ranges: ByteRange[], size: number, headers: MutableHeaders): Piece[] {
  const contentRange = ({ start, end }: ByteRange) => `bytes ${start}-${end - 1}/${size}`;
  if (ranges.length === 1) {
    headers.set("content-range", contentRange(ranges[0] as ByteRange));
    return ranges;
  }
  const boundary = crypto.randomUUID();
  const partHead = `--${boundary}\r\nContent-Type: ${headers.get("content-type")}\r\nContent-Range: `;
  headers.set("content-type", `multipart/byteranges; boundary=${boundary}`);
  return [
    ...ranges.flatMap((range) => [`${partHead}${contentRange(range)}\r\n\r\n`, range, "\r\n"]),
    `--${boundary}--\r\n`,
  ];
}

function sizeOf(piece: Piece): number {
  return typeof piece === "string" ? Buffer.byteLength(piece) : piece.end - piece.start;
}

function* inChunks(pieces: Piece[]): Generator<Piece> {
  for (const piece of pieces) {
    if (typeof piece === "string") yield piece;
    else {
      for (let { start } = piece; start < piece.end; start += CHUNK_SIZE) {
        yield { start, end: Math.min(start + CHUNK_SIZE, piece.end) };
      }
    }
  }
}

/** Sends a file, answering conditional and range requests. A file that is not there is a 404. */
export class FileResponse extends Response {
  readonly path: string | URL;
  readonly #filename: string | undefined;

  constructor(path: string | URL, options: FileResponseOptions = {}) {
    super(null, options);
    if (typeof path !== "string" && !(path instanceof URL)) {
      throw new TypeError(`FileResponse needs a path or a standard file URL, but got ${kindOf(path)}.`);
    }
    this.path = path;
    this.#filename = options.filename;
    if (options.filename !== undefined) {
      const disposition = contentDisposition(options.filename, options.contentDispositionType, { fallback: false });
      this.headers.setDefault("content-disposition", disposition);
    }
  }

  protected override async transmit(channel: Channel): Promise<void> {
    const headers = MutableHeaders.view(this.headersToSend());
    if (!headers.has("content-type")) {
      const name = this.#filename || (typeof this.path === "string" ? this.path : this.path.pathname);
      headers.append("content-type", await guessMediaType(name));
    }
    const file = await openFile(this.path);
    try {
      const { status, pieces } = this.#negotiate(channel, file, headers);
      let remaining = pieces.reduce((size, piece) => size + sizeOf(piece), 0);
      if (allowsContent(status)) headers.set("content-length", remaining);
      await channel.start(status, headers.raw, this.error);
      if (remaining === 0 || !channel.allowsContent(status)) return await channel.body("");
      for (const piece of inChunks(pieces)) {
        if (channel.exchange.disconnected) return;
        remaining -= sizeOf(piece);
        await channel.body(typeof piece === "string" ? piece : await file.read(piece), remaining > 0);
      }
    } finally {
      await file.close();
    }
  }

  /** Adds the file's validators to `headers`, and works out which of its bytes this request gets. */
  #negotiate(channel: Channel, { stats }: OpenFile, headers: MutableHeaders): { status: number; pieces: Piece[] } {
    const { scope, exchange } = channel;
    const { size, mtimeMs, mtime } = stats;
    const whole = { status: this.status, pieces: [{ start: 0, end: size }] };
    headers.setDefault("accept-ranges", "bytes");
    headers.setDefault("last-modified", mtime.toUTCString());
    headers.setDefault("etag", `"${Math.round(mtimeMs * 1000).toString(16)}-${size.toString(16)}"`);
    const method = scope.type === "http" ? scope.method : undefined;
    if (this.status !== 200 || (method !== "GET" && method !== "HEAD")) return whole;

    const request = Headers.view(scope.headers);
    const verdict = checkPreconditions(request, headers);
    if (verdict === 412) throw new HTTPException(412);
    if (verdict === 304) {
      omitContent(exchange, headers, size);
      return { status: 304, pieces: [] };
    }

    const range = method === "GET" ? request.get("range") : null;
    if (range === null || !rangeStillApplies(request, headers)) return whole;
    const ranges = parseRanges(range, size, exchange.limits.maxRanges);
    return ranges ? { status: 206, pieces: selectRanges(ranges, size, headers) } : whole;
  }
}
