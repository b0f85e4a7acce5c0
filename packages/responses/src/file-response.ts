import { Headers, MutableHeaders } from "@starlace/datastructures";
import { HTTPException } from "@starlace/exceptions";
import { isStrayPromise, kindOf, warnOnce } from "@starlace/types";
import { allowsContent, type Channel } from "./channel.ts";
import { checkPreconditions, omitContent, rangeStillApplies } from "./conditions.ts";
import { contentDisposition, type DownloadOptions } from "./content-disposition.ts";
import { factsOf } from "./file-facts.ts";
import { type OpenFile, openFile } from "./file-source.ts";
import { type ByteRange, parseRanges } from "./ranges.ts";
import { Response, type ResponseOptions, withCharset } from "./response.ts";

export interface FileResponseOptions extends ResponseOptions, DownloadOptions {}

/** Text to send, or a range of the file. */
type Piece = string | ByteRange;

const CHUNK_SIZE = 256 * 1024;

let loading: Promise<{ default: { getType(path: string): string | null } }> | undefined;

/** The table gives these no type of their own, though clients know one. */
const INSTALLERS: Record<string, string> = {
  exe: "application/x-msdos-program",
  dll: "application/x-msdownload",
  msi: "application/x-msdownload",
  deb: "application/x-debian-package",
  dmg: "application/x-apple-diskimage",
  iso: "application/x-iso9660-image",
};

async function typeOf(name: string): Promise<string> {
  loading ??= import("mime");
  const extension = /[^/\\]\.(\w[^./\\]*)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  if (Object.hasOwn(INSTALLERS, extension)) return INSTALLERS[extension] as string;
  return (await loading).default.getType(extension) ?? "application/octet-stream";
}

/**
 * A file name's `Content-Type`, or `application/octet-stream`. Text is labelled as UTF-8.
 *
 * @category For package authors
 */
export function guessMediaType(name: string): Promise<string>;
/** Text is labelled as UTF-8 only if the file at `path` is. */
export function guessMediaType(name: string, path: string | URL): Promise<string>;
export async function guessMediaType(name: string, path?: string | URL): Promise<string> {
  const type = await typeOf(name);
  if (path === undefined || withCharset(type) === type) return withCharset(type);
  const file = await openFile(path);
  try {
    return (await factsOf(file)).isUtf8 ? withCharset(type) : type;
  } finally {
    await file.close();
  }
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

/**
 * Sends a file, answering conditional and range requests. A file that is not there is a 404.
 *
 * @example
 * ```ts
 * import { FileResponse } from "@starlace/responses";
 *
 * const response = new FileResponse("reports/2026.pdf", { filename: "Annual report.pdf" });
 * ```
 */
export class FileResponse extends Response {
  readonly path: string | URL;
  readonly #filename: string | undefined;
  readonly #mediaType: string | undefined;

  constructor(path: string | URL, options: FileResponseOptions = {}) {
    super(null, options);
    if (typeof path !== "string" && !(path instanceof URL)) {
      const given = isStrayPromise(path) ? "a promise" : kindOf(path);
      throw new TypeError(`FileResponse needs a path or a standard file URL, but got ${given}.`);
    }
    this.path = path;
    this.#filename = options.filename;
    this.#mediaType = options.mediaType;
    if (options.filename !== undefined) {
      this.headers.setDefault(
        "content-disposition",
        contentDisposition(options.filename, options.contentDispositionType),
      );
    }
    if ("root" in options) warnOnce("FileResponse has no option root, and uses its path as given. Use StaticFiles.");
  }

  protected override async transmit(channel: Channel): Promise<void> {
    const headers = MutableHeaders.view(this.headersToSend());
    const file = await openFile(this.path);
    try {
      await this.#describe(file, headers);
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

  /** Adds the file's type and validators to `headers`. */
  async #describe(file: OpenFile, headers: MutableHeaders): Promise<void> {
    const name = this.#filename || (typeof this.path === "string" ? this.path : this.path.pathname);
    const given = headers.get("content-type");
    const type = given === null ? await typeOf(name) : (this.#mediaType ?? given);
    // A charset that the app did not name is claimed only for a file that is in it.
    const isClaimed = withCharset(type) !== type && (given ?? withCharset(type)) === withCharset(type);
    const isChecked = isClaimed && !headers.has("content-encoding");
    const facts = isChecked || !headers.has("etag") ? await factsOf(file) : undefined;
    if (given === null || isClaimed)
      headers.set("content-type", isChecked && !facts?.isUtf8 ? type : withCharset(type));
    headers.setDefault("accept-ranges", "bytes");
    headers.setDefault("last-modified", file.stats.mtime.toUTCString());
    if (facts) headers.setDefault("etag", facts.etag);
  }

  /** Works out which of the file's bytes this request gets. */
  #negotiate(channel: Channel, { stats }: OpenFile, headers: MutableHeaders): { status: number; pieces: Piece[] } {
    const { scope, exchange } = channel;
    const { size } = stats;
    const whole = { status: this.status, pieces: [{ start: 0, end: size }] };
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
